import type { CheckContext, CheckedFile } from '../contract/context.js';
import type { Hint, LanguageSigns, ParsedFile, SchemaLocation, SyntaxResult } from '../contract/parsed-file.js';
import type { Reference, SchemaFailure } from '../contract/resources.js';
import { syntaxError } from '../contract/validator.js';
import type { Problem, Span } from '../findings/problem.js';
import { once } from '../memo.js';
import type { DoctypeReading } from './dtd/read-doctype.js';
import { missingDoctype, notStandalone } from './dtd/doctype-rules.js';
import { doctypeHint, findHints, isForSchematron } from './hints.js';
import type { XmlHandler } from './reader/events.js';
import { readProlog, type Prolog } from './reader/prolog.js';
import { scanXml, type ScanResult } from './reader/scan.js';

/** The DTD that a document is read with. */
export interface DtdRequest {
  /** The external subset: the one that the DOCTYPE names, or one that the user gave. */
  subset: 'own' | Reference;
  /** `declared` validates if the DTD declares any element. */
  validate: 'always' | 'declared';
}

const loadLanguages = once(() => import('./schema/language.js'));
const loadDoctype = once(() => import('./dtd/read-doctype.js'));

const unheard: XmlHandler = { ignoresSpace: true };

function broadcast(handlers: XmlHandler[]): XmlHandler {
  if (handlers.length < 2) return handlers[0] ?? unheard;
  return {
    declaration: (...event) => handlers.forEach((each) => each.declaration?.(...event)),
    doctype: (...event) => handlers.forEach((each) => each.doctype?.(...event)),
    start: (...event) => handlers.forEach((each) => each.start?.(...event)),
    end: (...event) => handlers.forEach((each) => each.end?.(...event)),
    text: (...event) => handlers.forEach((each) => each.text?.(...event)),
    cdata: (...event) => handlers.forEach((each) => each.cdata?.(...event)),
    comment: (...event) => handlers.forEach((each) => each.comment?.(...event)),
    instruction: (...event) => handlers.forEach((each) => each.instruction?.(...event)),
  };
}

/**
 * An XML file. Our reader passes over it once and decides whether it is well-formed, whichever schema follows. Only
 * the declarations of a DTD are left to libxml2.
 */
export class ParsedXml implements ParsedFile {
  /** Validators add to these six before the pass. */
  readonly handlers: XmlHandler[] = [];
  /** Each adapts the syntax problems to a consumer that is known to be laxer or stricter. */
  readonly reviews: ((problems: Problem[], scan: ScanResult) => Problem[])[] = [];
  dtd?: DtdRequest;
  /** A validator needs the text with its entities replaced and its default attributes added. */
  needsExpansion = false;
  /** An XSD or a RELAX NG schema says what the file may hold. */
  hasGrammar = false;
  /** A handler does work whose time a schema can blow up. */
  needsTimeLimit = false;

  /** Known after the pass. */
  isWellFormed = false;
  /** Why no schema can be applied, if it is not well-formed. */
  whyUnread = syntaxError;
  scan?: ScanResult;
  doctype?: DoctypeReading;

  private knownProlog?: Prolog;
  /** The file is left to name its own schema. */
  private followsHints = false;
  private readonly remarks: Problem[] = [];

  constructor(
    readonly file: CheckedFile,
    private readonly context: CheckContext,
  ) {}

  get prolog(): Prolog {
    return (this.knownProlog ??= readProlog(this.file.text));
  }

  /** Spares most files the reading of their prolog. */
  get hasDoctype(): boolean {
    return (this.knownProlog !== undefined || this.file.text.includes('!DOCTYPE')) && this.prolog.doctype !== undefined;
  }

  hints(): Hint[] {
    const { hints, problems } = findHints(this.prolog, this.file);
    this.remarks.push(...problems);
    this.followsHints = true;
    return this.hasDoctype && this.context.session.xml.dtd !== 'never' ? [...hints, doctypeHint] : hints;
  }

  mandatoryHints(): Hint[] {
    return this.context.session.xml.dtd === 'always' && this.hasDoctype ? [doctypeHint] : [];
  }

  supplementHints(): Hint[] {
    if (!this.file.text.includes('?xml-model')) return [];
    return findHints(this.prolog, this.file).hints.filter(isForSchematron);
  }

  namesItsSchema(): boolean {
    return this.hasDoctype || findHints(this.prolog, this.file).hints.length > 0;
  }

  async identify<Language extends LanguageSigns>(
    location: SchemaLocation,
    languages: readonly Language[],
  ): Promise<{ language: Language; name: string } | SchemaFailure> {
    return (await loadLanguages()).identify(location, languages, this.context);
  }

  async finish(schemas: readonly { locations: SchemaLocation[] }[]): Promise<SyntaxResult> {
    const { file, context } = this;
    // Taken out, or their trees would live as long as the slowest file of the batch.
    const pass = (): ScanResult => scanXml(file.text, broadcast(this.handlers.splice(0)), context.session);
    const scan = (this.scan = this.needsTimeLimit ? await context.withinTime(pass) : pass());
    if (this.hasDoctype || (this.dtd && this.prolog.root)) this.doctype = await this.readWith(this.dtd, scan);
    let problems = this.doctype?.problems ?? scan.problems;
    this.isWellFormed = problems.length === 0;
    if (!this.isWellFormed) {
      if (problems.every(({ rule }) => rule === 'xml/unavailable-entity')) this.whyUnread = 'an entity is not here';
      problems = (await import('./dialects.js')).inDialect(file, this.prolog, problems);
    }
    for (const review of this.reviews) problems = review(problems, scan);
    if (this.doctype) this.remarks.push(...notStandalone(this.prolog, file.text, context));
    const { dtd, catalogs } = context.session.xml;
    if (dtd === 'always' && this.followsHints && schemas.length === 0)
      this.remarks.push(...missingDoctype(this.prolog));
    const usesCatalogs = catalogs.length > 0 && (this.doctype ?? schemas.find(({ locations }) => locations.length > 0));
    return {
      problems: problems.concat(this.remarks),
      dependencies: [...(usesCatalogs ? catalogs : []), ...(this.doctype?.document.dependencies ?? [])],
      failures: usesCatalogs ? await (await import('./locate.js')).catalogFailures(context.session) : undefined,
    };
  }

  async readWith(dtd: DtdRequest | undefined, scan: ScanResult): Promise<DoctypeReading> {
    const { readDoctype } = await loadDoctype();
    const subset = dtd?.subset ?? (this.needsExpansion ? 'own' : 'skip');
    const request = { subset, validate: dtd?.validate, expands: this.needsExpansion } as const;
    return readDoctype(this.file, this.prolog, scan, request, this.context);
  }

  commentsWith(word: string): Promise<Span[]> {
    const { text } = this.file;
    const comments: Span[] = [];
    const comment: XmlHandler['comment'] = (value, start, end) => {
      // One that comes out of an entity is not written here.
      if (value.includes(word) && text[start] === '<') comments.push({ start, end });
    };
    scanXml(text, { comment, ignoresSpace: true }, this.context.session);
    return Promise.resolve(comments);
  }

  async pathsAt(offsets: readonly number[]): Promise<(string | undefined)[]> {
    return (await import('./document/paths.js')).pathsAt(this.file.text, offsets, this.context.session.limits);
  }
}
