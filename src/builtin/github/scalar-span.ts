import type { Span } from '../../findings/problem.js';

const tagOrAnchor = /^(?:[!&]\S*\s+)+/;
const blockHeader = /^[|>].*/;
const inSingleQuotes = /''|\S/g;
const inDoubleQuotes = /\\(?:x..|u.{4}|U.{8}|[^])|\S/g;

/** How many code units other than white space an escape of a double-quoted scalar stands for. */
function lengthOfEscape(escape: string): number {
  if (escape.length === 2) return /[\stnvfr_LP]/.test(escape.charAt(1)) ? 0 : 1;
  return String.fromCodePoint(parseInt(escape.slice(2), 16)).trim().length;
}

/** Where each code unit of a scalar's value is written, leaving out white space. */
function writtenUnits(written: string): Span[] {
  const quotes = { "'": inSingleQuotes, '"': inDoubleQuotes }[written.charAt(0)];
  const unit = new RegExp(quotes ?? /\S/g);
  unit.lastIndex = quotes ? 1 : (blockHeader.exec(written)?.[0].length ?? 0);
  return [...written.slice(0, quotes && -1).matchAll(unit)].flatMap(({ 0: source, index }) => {
    const length = source.length > 1 && source.startsWith('\\') ? lengthOfEscape(source) : 1;
    return Array.from({ length }, () => ({ start: index, end: index + source.length }));
  });
}

/**
 * Where a part of a scalar's value is written. Folding, indentation and line ends change only white space, so the
 * other characters of the value and of the source correspond one to one.
 */
export function spanInScalar(text: string, scalar: Span, value: string, part: Span): Span {
  const start = scalar.start + (tagOrAnchor.exec(text.slice(scalar.start, scalar.end))?.[0].length ?? 0);
  const units = writtenUnits(text.slice(start, scalar.end));
  const countTo = (offset: number): number => value.slice(0, offset).replace(/\s+/g, '').length;
  const [first, last] = [units[countTo(part.start)], units[countTo(part.end) - 1]];
  if (!first || !last || last.end <= first.start || units.length !== countTo(value.length)) return scalar;
  return { start: start + first.start, end: start + last.end };
}
