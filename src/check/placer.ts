import { LineIndex } from '../files/positions.js';
import type { Problem, Span } from '../findings/problem.js';
import type { Range } from '../findings/report.js';
import type { Excerpt, ShownFinding } from '../findings/results.js';
import type { Severity } from '../findings/rule.js';

const longestExcerpt = 160;
const contextBefore = 40;

/** A slice would keep the whole file in memory for as long as the report lives. */
export const copyOf = (slice: string): string => Buffer.from(slice, 'utf16le').toString('utf16le');

/** A decoded file, for turning spans into places. */
export class Placer {
  private index?: LineIndex;

  constructor(private readonly text: string) {}

  range(span: Span): Range {
    return (this.index ??= new LineIndex(this.text)).range(span);
  }

  place(span: Span): { range: Range; excerpt?: Excerpt } {
    const range = this.range(span);
    return {
      range,
      excerpt: this.index && this.text ? this.excerpt(this.index.lineSpan(range.start.line), span) : undefined,
    };
  }

  finding({ rule, message, help, span, related, origin, fix }: Problem, severity: Severity): ShownFinding {
    const places = related?.map((place) => ({ message: place.message, ...this.place(place.span) }));
    return {
      rule,
      severity,
      message,
      help,
      ...this.place(span),
      related: origin ? [origin, ...(places ?? [])] : places,
      fix: fix && { title: fix.title, range: this.range(fix.span), text: fix.text },
    };
  }

  private excerpt(line: Span, span: Span): Excerpt {
    const isLong = line.end - line.start > longestExcerpt;
    const start = isLong
      ? this.whole(Math.max(line.start, Math.min(span.start, line.end) - contextBefore))
      : line.start;
    const end = this.whole(Math.min(line.end, start + longestExcerpt));
    return { text: copyOf(this.text.slice(start, end)), column: start - line.start + 1, continues: end < line.end };
  }

  /** Steps back from the middle of a surrogate pair. */
  private whole(offset: number): number {
    return (this.text.charCodeAt(offset) & 0xfc00) === 0xdc00 && offset > 0 ? offset - 1 : offset;
  }
}

export function byPlace({ range: { start: a } }: ShownFinding, { range: { start: b } }: ShownFinding): number {
  return a.line - b.line || a.column - b.column;
}
