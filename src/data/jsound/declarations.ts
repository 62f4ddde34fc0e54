import type { Problem, Span } from '../../findings/problem.js';
import { quote } from '../../findings/wording.js';
import type { DataDocument, DataPath } from '../document/document.js';
import { found } from '../json-schema/explain/phrases.js';
import type { Kind } from './vocabulary.js';

/** A value in the schema, with its place. */
export interface Written<Value = unknown> {
  value: Value;
  path: DataPath;
  /** It is the key at that path. */
  isKey?: boolean;
  /** It is only a part of the string at that path. */
  isPart?: boolean;
}

export interface FieldDeclaration {
  name: string;
  type: TypeUse;
  required?: Written<boolean>;
  isUnique?: boolean;
  fallback?: Written;
}

/** A type as either syntax declares it, with its names not yet resolved. */
export interface Declaration {
  /** Absent where a mistake leaves the type unknown. */
  kind?: Kind;
  path: DataPath;
  base?: Written<string>;
  facets?: Map<string, Written>;
  enumeration?: Written<unknown[]>;
  fields?: FieldDeclaration[];
  closed?: Written<boolean>;
  /** The members of a union, or the item type of an array. */
  content?: TypeUse[];
}

export type TypeUse = Declaration | Written<string>;

export interface NamedType {
  name: Written<string>;
  type: TypeUse;
}

/** A schema's file, and the problems that have been found in it. */
export class SchemaFile {
  readonly problems: Problem[] = [];

  constructor(
    readonly document: DataDocument,
    readonly text: string,
    readonly syntax: string,
  ) {}

  spanOf({ value, path, isKey, isPart }: Partial<Written> & { path: DataPath }): Span {
    const span = this.document.locate(path)[isKey ? 'head' : 'value'];
    const part = isPart ? String(value) : '';
    const at = part ? this.text.slice(span.start, span.end).lastIndexOf(part) : -1;
    return at < 0 ? span : { start: span.start + at, end: span.start + at + part.length };
  }

  report(at: Partial<Written> & { path: DataPath }, message: string, help?: string, more?: Partial<Problem>): void {
    this.problems.push({ rule: 'schema/invalid', message, help, span: this.spanOf(at), ...more });
  }

  /** Reports a value of the wrong kind. */
  misshapen({ value, path }: Written, expected: string, help?: string): void {
    const step = path.at(-1) ?? '';
    const subject = typeof step === 'number' ? 'This item' : path.length > 0 ? quote(step) : 'A JSound schema';
    this.report({ path }, `${subject} must be ${expected}, but is ${found(value, true)}`, help);
  }
}
