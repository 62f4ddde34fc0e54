import type { CheckContext } from '../../contract/context.js';
import type { BrokenSchema, Reference, Resource, Unavailable } from '../../contract/resources.js';
import { decode, type Decoded } from '../../files/decode.js';
import type { Problem } from '../../findings/problem.js';
import { locate } from '../locate.js';
import { scanXml } from '../reader/scan.js';
import { getOrMake, once } from '../../memo.js';
import type { StartTag } from '../reader/events.js';
import { readProlog } from '../reader/prolog.js';
import { readTree, type Tree } from '../document/element.js';

type Origin = Pick<Resource, 'url' | 'name' | 'trusted'>;

/** One file of a schema. */
export interface SchemaFile {
  origin: Origin;
  /** What findings count in. */
  text: string;
  /** The same without a DOCTYPE. The tags of the tree count in this. */
  source: string;
  root: StartTag | undefined;
  /** Read on first need: a sound schema of one file is never scanned. */
  tree(): Tree;
  /** Why it cannot be read at all. */
  problem?: Problem;
  dependencies: string[];
}

export const targetNamespaceOf = ({ root }: SchemaFile): string =>
  root?.attributes.find(({ name }) => name === 'targetNamespace')?.value.trim() ?? '';

export function brokenAt(
  file: SchemaFile,
  { message, help, span }: Omit<Problem, 'rule'>,
  kind: BrokenSchema['kind'] = 'invalid',
): BrokenSchema {
  return { kind, resource: file.origin, text: file.text, span, message, help };
}

export async function readSchemaFile(
  origin: Origin,
  { text, problem }: Decoded,
  context: CheckContext,
): Promise<SchemaFile> {
  const prolog = readProlog(text);
  const { limits } = context.session;
  let tree: Tree | undefined;
  const file = { origin, text, source: text, root: prolog.root, problem, dependencies: [] };
  if (!prolog.doctype || !prolog.root || problem) return { ...file, tree: () => (tree ??= readTree(text, limits)) };

  // An external subset, such as XMLSchema.dtd, only describes the schema language. Entities of the file's own count.
  const { readDoctype } = await import('../dtd/read-doctype.js');
  const scan = scanXml(text, {}, { limits });
  const { document, problems } = await readDoctype({ ...origin, text }, prolog, scan, { subset: 'skip' }, context);
  const expanded = await (await import('../dtd/expanded-tree.js')).expandedTree(document);
  const root = expanded.elements[0]?.tag ?? prolog.root;
  return {
    ...file,
    source: expanded.text,
    root,
    tree: () => expanded,
    problem: problems[0],
    dependencies: document.dependencies,
  };
}

const filesOf = once(() => new Map<string, Promise<SchemaFile>>());

export const keyOf = ({ url, trusted }: Origin): string => `${trusted} ${url}`;

export function schemaFileOf(resource: Resource, context: CheckContext): Promise<SchemaFile> {
  return getOrMake(filesOf(context.session), keyOf(resource), () =>
    readSchemaFile(resource, decode(resource.bytes, { xml: true }), context),
  );
}

export async function openSchemaFile(reference: Reference, context: CheckContext): Promise<SchemaFile | Unavailable> {
  const resource = await locate(reference, context.session);
  return resource.found ? schemaFileOf(resource, context) : resource;
}
