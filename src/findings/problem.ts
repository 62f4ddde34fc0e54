import type { RelatedPlace } from './report.js';
import type { RuleId } from './rule.js';

/** Offsets into a file's decoded text, in UTF-16 code units. The end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** An edit that has only one possible meaning. */
export interface Edit {
  /** An imperative phrase, such as `Replace it with &amp;`. */
  title: string;
  span: Span;
  text: string;
}

/** What a checker finds. The pipeline adds the severity, the lines and the columns. */
export interface Problem {
  rule: RuleId;
  /** What was found and what was expected, on one line and with no full stop. */
  message: string;
  /** The next step, in whole sentences. */
  help?: string;
  span: Span;
  related?: { message: string; span: Span }[];
  /** Where it is written, if that is in a file which the span includes. */
  origin?: RelatedPlace;
  fix?: Edit;
  /** Its path in the document, where the node at the start of its span is not the one that it is about. */
  documentPath?: string;
  /** The names of what is missing, if anything is. The span is then that of what lacks them. */
  lacks?: string[];
  /** The file's real consumer accepts this, so it is a warning unless the config sets the rule's level. */
  tolerated?: boolean;
}

export const startOfFile: Span = { start: 0, end: 0 };

export function shift({ start, end }: Span, offset: number): Span {
  return { start: start + offset, end: end + offset };
}
