import type { CheckContext, CheckedFile, Session } from '../contract/context.js';
import type { Hint, LanguageSigns, ParsedFile, SchemaLocation, SyntaxResult } from '../contract/parsed-file.js';
import { syntaxError, type SchemaRequest } from '../contract/validator.js';
import type { DataSyntax } from '../files/syntax.js';
import { startOfFile, type Span } from '../findings/problem.js';
import { getOrMake, once } from '../memo.js';
import { consumerProblems } from './consumers.js';
import { opaque, pointerOf, type DataDocument, type ParsedData } from './document/document.js';
import { documentOf } from './document/nodes.js';
import { parseData } from './parse.js';

export type DataFile = CheckedFile & { syntax: DataSyntax };

const loadLanguages = once(() => import('./schema-language.js'));

/** A JSON, YAML or TOML file, with its documents. */
export class ParsedDataFile implements ParsedFile {
  private constructor(
    readonly file: DataFile,
    readonly data: ParsedData,
    /** The schemas that the unreadable parts of the file seem to name. The file still depends on them. */
    private readonly guessed: string[],
    private readonly session: Session,
  ) {}

  static async parse(file: CheckedFile, { session }: Pick<CheckContext, 'session'>): Promise<ParsedDataFile> {
    const { text, syntax } = file;
    if (syntax === 'xml') throw new Error(`${file.path} is XML`);
    let data = await parseData(text, file.givenSyntax === 'yaml-1.1' ? 'yaml-1.1' : syntax, session.limits);
    if (data.problems.length > 0)
      data = await (await import('./dialects/read.js')).inDialect(file as DataFile, data, session);
    const guessed = data.isWhole ? [] : (await import('./guess-hints.js')).guessHints(text, syntax);
    return new ParsedDataFile(file as DataFile, data, guessed, session);
  }

  hints(): Hint[] {
    const hints = new Map<string, Hint>();
    const add = (kind: string, target: string, locate?: SchemaLocation['locate']): Hint =>
      getOrMake(hints, target, () => ({ kind, locations: [{ reference: { target, from: this.file }, locate }] }));
    for (const { hint } of this.data.documents) if (hint) add(hint.kind, hint.target, () => hint.locate());
    for (const target of this.guessed) add('a part that has a syntax error', target);
    return [...hints.values()];
  }

  supplementHints(): Hint[] {
    return [];
  }

  mandatoryHints(): Hint[] {
    return [];
  }

  namesItsSchema(): boolean {
    const { documents } = this.data;
    return documents.length + this.guessed.length > 0 && documents.every(({ hint }) => hint);
  }

  async identify<Language extends LanguageSigns>(
    { reference }: SchemaLocation,
    languages: readonly Language[],
  ): Promise<{ language: Language }> {
    const name = await (await loadLanguages()).languageOf(reference, this.session);
    const language = languages.find((each) => each.name === name);
    if (!language) throw new Error(`${name} is not registered`);
    return { language };
  }

  async finish(): Promise<SyntaxResult> {
    const { problems, unlisted } = this.data;
    return { problems: problems.concat(await consumerProblems(this.file)), unlisted };
  }

  /** The documents that a schema is meant for: those that name it, or for the catalog's those that name none. */
  documentsFor({ chosenBy, locations: [location] }: SchemaRequest): DataDocument[] {
    const { documents, isWhole } = this.data;
    if (chosenBy === 'hint') return documents.filter(({ hint }) => hint?.target === location?.reference.target);
    if (chosenBy === 'catalog') return documents.filter(({ hint }) => !hint);
    // YAML readers give null for a file that has only comments, and a schema file that the user chose gets to judge that.
    const isNull = location && isWhole && documents.length === 0 && this.file.syntax === 'yaml';
    return isNull ? [documentOf(null, () => ({ ...startOfFile }))] : documents;
  }

  /** Why validating these documents does not cover the file, if it does not. */
  whyUnread(documents: DataDocument[]): string | null {
    if (!this.data.isWhole) return syntaxError;
    return documents.some(({ value }) => value === opaque) ? 'a whole document is a placeholder or has a tag' : null;
  }

  async commentsWith(word: string): Promise<Span[]> {
    return (await import('./comments.js')).commentsWith(word, this.file.text, this.file.syntax, this.data);
  }

  async pathsAt(offsets: readonly number[]): Promise<(string | undefined)[]> {
    const { pathAt } = await import('./document/path-at.js');
    return offsets.map((offset) => pathAt(this.data, offset)).map((path) => path && pointerOf(path));
  }
}
