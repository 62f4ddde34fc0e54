import type { XmlSettings } from '../contract/xml-settings.js';
import type { Checks } from '../custom/check.js';
import type { SyntaxName } from '../files/syntax.js';
import type { Limits } from '../findings/limits.js';
import type { RuleLevel } from '../findings/rule.js';

/** By rule id, or by family as in `android/*`. */
export type RuleLevels = Record<string, RuleLevel>;

export interface FileOptions {
  /** A path, a URL, the name of a built-in schema, or `none`. Of a list, all apply. */
  schema?: string | string[];
  syntax?: SyntaxName;
  rules?: RuleLevels;
}

interface FetchSettings {
  /** A URL or a path in place of SchemaStore's catalog, or false for none. */
  catalog?: string | false;
  /** Hosts that a checked file may name although their addresses are private. */
  allowHosts?: string[];
  /** How many seconds a server may stay silent. */
  timeout?: number;
  /** Makes all findings of a schema that the catalog chose errors, not only clear slips. */
  strict?: boolean;
}

/** A config as it is written. Paths and globs are relative to the project root. */
export interface Config {
  schemas?: Record<string, string | string[] | FileOptions>;
  checks?: Checks;
  ignore?: string[];
  rules?: RuleLevels;
  locations?: Record<string, string>;
  xml?: Partial<XmlSettings>;
  fetch?: FetchSettings;
  limits?: Partial<Limits>;
}

export const optionsOf = (value: string | string[] | FileOptions): FileOptions =>
  typeof value === 'string' || Array.isArray(value) ? { schema: value } : value;

/** A key of the config that says which files something is for: a glob, or the id of a check. */
export interface MatcherName {
  section: 'schemas' | 'checks';
  key: string;
}

export interface LoadedConfig {
  config: Config;
  /** Absolute. */
  file: string;
  /** The files that `$import` merged in. Absolute. */
  imports: string[];
  /** Each glob under `schemas` and each check, with the file that it is written in. */
  matchers: (MatcherName & { file: string })[];
  /** The project root that it marks. */
  root: string;
}
