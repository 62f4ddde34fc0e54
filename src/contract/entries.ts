import type { Format } from '../files/syntax.js';
import type { RuleTable } from '../findings/rule.js';
import type { LanguageSigns, ParsedFile } from './parsed-file.js';
import type { Validator } from './validator.js';

interface Entry<Parsed extends ParsedFile = ParsedFile> {
  name: string;
  format: Format;
  rules?: RuleTable;
  load: () => Promise<Validator<Parsed>>;
}

/** A schema that ships with the tool, as the registry lists it. */
export interface BuiltinEntry<Parsed extends ParsedFile = ParsedFile> extends Entry<Parsed> {
  kind: 'builtin';
  /** Finishes the sentence "It is recognised by …". */
  sign: string;
  /** Matches the file's path, written with forward slashes. */
  path?: RegExp;
  /** For a file that no built-in takes by its path. */
  recognises?(parsed: Parsed): boolean;
  /** For a file that `path` matches: whether it is another tool's, and goes on as if this built-in did not exist. */
  declines?(parsed: Parsed): boolean;
  /** A schema that the file names takes this one's place, provided that it is there. A DOCTYPE never does. */
  yieldsToHints?: true;
}

/** A language for users' schemas, as the registry lists it. */
export interface LanguageEntry<Parsed extends ParsedFile = ParsedFile> extends Entry<Parsed>, LanguageSigns {
  kind: 'language';
  /** Its schemas add to a built-in's checks, and never take their place. */
  isSupplement?: true;
  /** For an `ending` that other tools use too: whether such a file is a schema. */
  isSchema?(parsed: Parsed): boolean;
  /** The validator of checked files that are themselves schemas, going by `ending`. */
  loadSchemaCheck?: () => Promise<Validator<Parsed>>;
}
