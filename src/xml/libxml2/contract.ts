import type { Limits } from '../../findings/limits.js';

/** An error in libxml2's own words. Its warnings are left out. */
export interface Message {
  /** `syntax` is about well-formedness; `validity` about a DTD or a schema. */
  kind: 'syntax' | 'validity';
  text: string;
  /** The name of the file at fault; absent for the document. */
  file?: string;
  line: number;
  column: number;
  /** From a validator: the index of the element at fault among all elements, in document order. */
  element?: number;
}

/**
 * An engine reads nothing by itself. Each reference in the texts that it gets has been replaced by a plain name, and
 * this gives the text behind a name, once it is loaded.
 */
export type Files = (name: string) => string | undefined;

export interface ParseRequest {
  text: string;
  files: Files;
  /** Validate against the DTD. */
  validate?: boolean;
  output?: 'root' | 'document' | 'canonical';
}

export interface Parsed {
  messages: Message[];
  /** The names that were asked of `files`, answered or not. */
  requested: string[];
  /** With entities replaced and default attributes added. Absent when it cannot be made. */
  output?: string;
  /** Why the engine would not parse the document at all. */
  refusal?: string;
}

export interface EngineSchema {
  /** The document has no DOCTYPE. One that is not well-formed gets only `syntax` messages. */
  validate(text: string): Message[];
  dispose(): void;
}

export type SchemaLanguage = 'xsd' | 'relaxng';

export interface SchemaSources {
  language: SchemaLanguage;
  main: string;
  /** The texts by name. None has a DOCTYPE. */
  texts: ReadonlyMap<string, string>;
}

/** A binding of libxml2. Every call may throw `LimitExceeded`. */
export interface Engine {
  parse(request: ParseRequest): Parsed;
  compile(sources: SchemaSources): EngineSchema | Message[];
  /** Drops all state after a call was cut off. Compiled schemas stay usable. */
  reset(): void;
}

export type EngineLimits = Pick<Limits, 'depth' | 'expansion'>;
