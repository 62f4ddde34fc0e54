import type { Cache } from '../files/cache.js';
import type { Decoded } from '../files/decode.js';
import type { Syntax, SyntaxName } from '../files/syntax.js';
import type { Limits } from '../findings/limits.js';
import type { RuleId } from '../findings/rule.js';
import type { Referrer, Resources } from './resources.js';
import type { XmlOptions } from './xml-settings.js';

/** A file under check. As a referrer it is never trusted. */
export interface CheckedFile extends Decoded, Referrer {
  /** Absolute. */
  path: string;
  syntax: Syntax;
  /** The syntax as the config sets it, which no dialect overrides. */
  givenSyntax?: SyntaxName;
}

/** What lives as long as a thread's part in a run. Validators key their compiled schemas by this object. */
export interface Session {
  resources: Resources;
  cache: Cache;
  limits: Limits;
  xml: XmlOptions;
  /** Whether files come from the git index rather than the disk. */
  staged: boolean;
  /** The kind of run to tune V8 for. Absent in the library, which leaves its host's flags alone. */
  tuning?: 'short' | 'long';
}

export interface CheckContext {
  session: Session;
  /** The config's `fetch.strict`: a schema that the catalog chose counts like one that the user named. */
  isCatalogStrict?: boolean;
  /** Whether the config leaves this rule on for this document. Only needed to skip work: the pipeline filters too. */
  isOn(rule: RuleId): boolean;
  /**
   * Runs work whose time a schema can blow up. Past the limit it is cut off wherever it stands, with no `finally`,
   * and this rejects with `LimitExceeded`. `onCutOff` is then called, to discard shared state that may be half changed.
   */
  withinTime<Result>(work: () => Result, onCutOff?: () => void): Promise<Result>;
}
