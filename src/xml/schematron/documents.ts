import type { CheckContext } from '../../contract/context.js';
import type { Reference, Unavailable } from '../../contract/resources.js';
import { once } from '../../memo.js';
import { absoluteUrl } from '../locate.js';
import { openSchemaFile, type SchemaFile } from '../schema/schema-file.js';
import { XPathError } from '../xpath/error.js';
import { documentNode, type XPathNode } from '../xpath/nodes.js';

const nodeOf = once((file: SchemaFile) => documentNode(file.tree().nodes, file.origin.url));

export class MissingDocument extends XPathError {
  constructor(
    clause: string,
    readonly help?: string,
  ) {
    super(clause);
  }
}

const keyOf = (reference: Reference): string => `${reference.from.trusted} ${absoluteUrl(reference)}`;

/**
 * The other documents that a schema reads for one file. An expression cannot wait for one, so a pass notes those that
 * it lacks, and is repeated once they are loaded.
 */
export class Documents {
  readonly dependencies = new Set<string>();
  private readonly loaded = new Map<string, SchemaFile | Unavailable>();
  private readonly wanted = new Map<string, Reference>();

  constructor(private readonly context: CheckContext) {}

  /** Undefined until it is loaded. */
  private file(reference: Reference): SchemaFile | Unavailable | undefined {
    const key = keyOf(reference);
    if (!this.loaded.has(key)) this.wanted.set(key, reference);
    return this.loaded.get(key);
  }

  /** Undefined until it is loaded. */
  get(reference: Reference): XPathNode | MissingDocument | undefined {
    const file = this.file(reference);
    if (!file) return undefined;
    if ('found' in file) return new MissingDocument(`${file.name} ${file.reason}`, file.help);
    const problem = file.problem ?? file.tree().problems[0];
    return problem
      ? new MissingDocument(`${file.origin.name} is not well-formed XML`, `${problem.message}.`)
      : nodeOf(file);
  }

  /** How messages call a document that was loaded. */
  nameOf({ input }: XPathNode): string | undefined {
    for (const file of this.loaded.values())
      if ('origin' in file && file.origin.url === input.fileUrl) return file.origin.name;
    return undefined;
  }

  /** Loads these and all that was asked for, and returns whether there was any. */
  async load(references: readonly Reference[] = []): Promise<boolean> {
    for (const reference of references) this.file(reference);
    const wanted = [...this.wanted];
    this.wanted.clear();
    const files = await Promise.all(wanted.map(([, reference]) => openSchemaFile(reference, this.context)));
    for (const [at, [key]] of wanted.entries()) {
      const file = files[at] as SchemaFile | Unavailable;
      this.loaded.set(key, file);
      for (const url of 'found' in file ? [file.url] : [file.origin.url, ...file.dependencies])
        this.dependencies.add(url);
    }
    return wanted.length > 0;
  }
}
