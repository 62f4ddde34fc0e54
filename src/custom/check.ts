/** One of the config's `checks`. Each node that `forbid` selects is a finding of the rule `custom/<id>`. */
export interface Check {
  /** A glob or a list of them. `!glob` leaves some out. */
  files: string | string[];
  /** XPath for XML, or JSONPath, which starts with `$`, for JSON, YAML and TOML. */
  forbid: string;
  message: string;
  help?: string;
  /** The namespaces of XPath's prefixes, where the files do not declare them. */
  namespaces?: Record<string, string>;
}

/** By id. */
export type Checks = Record<string, Check>;

/** Why a selector cannot be used: a clause in which "it" is the selector. */
export interface SelectorMistake {
  mistake: string;
  /** Where in the selector, if that is known. */
  offset?: number;
  help?: string;
}
