import type { CheckContext } from '../../contract/context.js';
import type { Reference, Referrer } from '../../contract/resources.js';
import type { Span } from '../../findings/problem.js';
import type { Parsed, ParseRequest } from '../libxml2/contract.js';
import { withEngine } from '../libxml2/index.js';
import { withLineFeeds, withoutControlReferences } from '../libxml2/source-text.js';
import type { Doctype } from '../reader/events.js';
import type { Prolog } from '../reader/prolog.js';
import { externalFilesOf, holdsDeclarations, withSubset, type External, type ExternalFiles } from './external-files.js';

interface ParseOptions extends Pick<ParseRequest, 'output'> {
  /** Asked anew whenever more of the DTD has been loaded. */
  validate?: () => boolean;
  /** Parsed in place of the document. */
  text?: string;
  adapt?: (source: string, external: External) => string;
}

/** The external subset: the one that the DOCTYPE names, none, or one that the user gave. */
export type SubsetChoice = 'own' | 'skip' | Reference;

/** No file has this name. */
const skipped = '0';

const unparsedEntityName = /(?<=<!ENTITY\s+)[^\s%]+(?=\s[^>]*\sNDATA\s)/g;

/** A document with a DOCTYPE, or with a DTD given for it, and the external files that parsing it has called for. */
export class DtdDocument {
  readonly used = new Set<External>();
  readonly doctype: Doctype;
  readonly subset: External | undefined;
  /** The prolog up to the end of the DOCTYPE, as the engine gets it. */
  readonly head: string;
  readonly body: string;
  private readonly files: ExternalFiles;
  /** Ids that were put together from parameter entities, and so reached the engine as written. */
  private readonly assembled = new Map<string, External>();
  private unparsed?: Set<string>;

  private constructor(
    readonly source: Referrer & { text: string },
    prolog: Prolog,
    readonly choice: SubsetChoice,
    readonly context: CheckContext,
    isLocalOnly: boolean,
  ) {
    const at = prolog.root?.start ?? 0;
    const doctype = prolog.doctype ?? { name: prolog.root?.name ?? '', declaresElements: false, start: at, end: at };
    const { systemId, publicId, start, end } = doctype;
    const from = { url: source.url, trusted: source.trusted };
    const own =
      systemId === undefined
        ? undefined
        : { target: systemId, publicId: publicId?.replace(/\s+/g, ' ').trim(), from, isLocalOnly };
    const reference = choice === 'own' ? own : choice === 'skip' ? undefined : choice;
    this.files = externalFilesOf(context.session);
    this.doctype = doctype;
    this.subset = reference && this.files.register(reference);

    const text = withLineFeeds(withoutControlReferences(source.text, true));
    const written = this.files.withNumbers(text.slice(start, end), from) || `<!DOCTYPE ${doctype.name}>`;
    this.head = text.slice(0, start) + (reference || own ? withSubset(written, this.subset?.name ?? skipped) : written);
    this.body = text.slice(end);
  }

  static async open(
    source: Referrer & { text: string },
    prolog: Prolog,
    choice: SubsetChoice,
    context: CheckContext,
    isLocalOnly = false,
  ): Promise<DtdDocument> {
    const document = new DtdDocument(source, prolog, choice, context, isLocalOnly);
    if (document.subset) {
      document.used.add(document.subset);
      await document.files.load(document.subset);
    }
    return document;
  }

  get dependencies(): string[] {
    return [...this.used].flatMap(({ resource }) => resource?.url ?? []);
  }

  /** Whether every declaration could be read. If not, an entity or an element may be declared in what is missing. */
  get isComplete(): boolean {
    if (this.choice === 'skip' && this.doctype.systemId !== undefined) return false;
    return [...this.used].every((external) => external.resource?.found || !holdsDeclarations(external));
  }

  get declaresElements(): boolean {
    return this.doctype.declaresElements || [...this.used].some(({ declaresElements }) => declaresElements);
  }

  /** The texts of all parts of the DTD that have been loaded. */
  get declarations(): string[] {
    return [this.head, ...[...this.used].filter(holdsDeclarations).map(({ source = '' }) => source)];
  }

  declaresUnparsedEntity(name: string): boolean {
    this.unparsed ??= new Set(this.declarations.flatMap((text) => text.match(unparsedEntityName) ?? []));
    return this.unparsed.has(name);
  }

  external(name: string): External | undefined {
    return this.files.named(name) ?? this.assembled.get(name);
  }

  /** Where the document calls for an external file; if it does so only through others, the DOCTYPE. */
  placeOf(external: External | undefined): Span {
    const { start, end, internalSubset } = this.doctype;
    const call = external?.call ?? '';
    const at = call ? this.source.text.indexOf(call, call.startsWith('&') ? end : start) : -1;
    if (at >= 0) return { start: at, end: at + call.length };
    const head = this.source.text.slice(start, internalSubset ? internalSubset.start - 1 : end).trimEnd();
    return { start, end: start + head.length };
  }

  /** Parses, loads what was missed, and parses again until nothing new is called for. */
  async parse({ validate = () => false, output, text = this.head + this.body, adapt }: ParseOptions): Promise<Parsed> {
    const files = (name: string): string | undefined => {
      const external = this.external(name);
      return external?.source !== undefined && adapt ? adapt(external.source, external) : external?.source;
    };
    for (;;) {
      const request = { text, files, output, validate: validate() };
      const missed = new Set<string>();
      const parsed = await withEngine(this.context, (engine) => {
        const result = engine.parse(request);
        for (const name of result.requested) if (!this.external(name)?.resource) missed.add(name);
        return result;
      });
      missed.delete(skipped);
      for (const name of parsed.requested) {
        if (name !== skipped) this.used.add(this.external(name) ?? this.assemble(name));
      }
      await Promise.all([...this.used].map((external) => this.files.load(external)));
      if (![...missed].some((name) => files(name) !== undefined) && request.validate === validate()) return parsed;
    }
  }

  /** Whatever the document declares may have gone into such an id, so with an internal subset it is not trusted. */
  private assemble(target: string): External {
    const holder = this.subset?.resource?.found ? this.subset.resource : this.source;
    const from = { url: holder.url, trusted: holder.trusted && (this.source.trusted || !this.doctype.internalSubset) };
    const external = this.files.register({ target, from }, `%${target};`);
    this.assembled.set(target, external);
    return external;
  }
}
