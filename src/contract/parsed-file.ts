import type { Problems } from '../findings/problem-list.js';
import type { Span } from '../findings/problem.js';
import type { CheckedFile } from './context.js';
import type { Reference, SchemaFailure } from './resources.js';

export interface SchemaLocation {
  reference: Reference;
  /** Where the file names it, if the file does. Working that out may take a second parse. */
  locate?(): Span;
  /** The XML namespace that the file says it is the schema of. */
  namespace?: string;
  /** The namespace of the language that the file says it is in. */
  language?: string;
  /** The part of a Schematron schema that the file asks for. */
  phase?: string;
}

/** A file's own word on its schema. */
export interface Hint {
  /** Finishes the sentence "The file names it in …". */
  kind: string;
  /** Several form one schema together. */
  locations: SchemaLocation[];
  /** The name of its language, where the kind of hint settles that. */
  language?: string;
}

/** What the registry knows of a schema language without loading its validator. */
export interface LanguageSigns {
  name: string;
  /** Matches the usual names of such schemas. */
  ending: RegExp;
  /** The root element of such a schema, if it is written in XML. */
  root?: { namespace: string; local?: string };
  /** Matches the start of a schema that has no root element. */
  content?: RegExp;
}

export interface SyntaxResult extends Problems {
  /** The URLs of the files that the parse read or looked for, such as external entities. */
  dependencies?: readonly string[];
  /** What keeps every schema of the file from being found, such as a broken XML catalog. */
  failures?: SchemaFailure[];
}

/** A file as its format reads it. Each format extends this with what its validators work on. */
export interface ParsedFile {
  readonly file: CheckedFile;
  /** The schemas that the file names. Asking for them adds the mistakes in them to the syntax problems. */
  hints(): Hint[];
  /** Those that are followed beside a schema that the user chose, too. */
  mandatoryHints(): Hint[];
  /** Those that only add rules, and so are followed beside any built-in. */
  supplementHints(): Hint[];
  /** Whether every document in the file names its schema, so that a catalog has no say. */
  namesItsSchema(): boolean;
  /** Which of the format's languages a schema is in, with the name of its file; or why it cannot be used. */
  identify<Language extends LanguageSigns>(
    location: SchemaLocation,
    languages: readonly Language[],
  ): Promise<{ language: Language; name?: string } | SchemaFailure>;
  /** Ends the parse, and gives its problems. It is called once, when the validators of `schemas` are prepared. */
  finish(schemas: readonly { locations: SchemaLocation[] }[]): Promise<SyntaxResult>;
  /** The comments that hold a word, each with its delimiters. */
  commentsWith(word: string): Promise<Span[]>;
  /** The path in the document of the node at each offset. */
  pathsAt(offsets: readonly number[]): Promise<(string | undefined)[]>;
}
