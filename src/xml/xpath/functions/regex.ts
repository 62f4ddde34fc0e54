import { quote } from '../../../findings/wording.js';
import { getOrMake } from '../../../memo.js';
import { fail } from '../error.js';
import { asString, optionalString, required, type Sequence } from '../items.js';
import { booleanOf, collapseSpace, stringOf, type Atomic } from '../values/atomic.js';
import type { Definitions } from './definition.js';
import { toNativeRegex } from './native-regex.js';

/** Used only in ways that leave `lastIndex` alone. */
const regexes = new Map<string, RegExp>();
/** A pattern may come from the document. */
const mostRegexes = 1000;

function regexOf(pattern: Sequence, flagItems: Sequence): RegExp {
  const [source, flags] = [required(optionalString(pattern)), asString(flagItems)];
  if (regexes.size > mostRegexes) regexes.clear();
  return getOrMake(regexes, `${flags}\0${source}`, () => toNativeRegex(source, flags));
}

export function matchesIn(text: string, pattern: Sequence, flags: Sequence): RegExpExecArray[] {
  const regex = regexOf(pattern, flags);
  if (''.search(regex) === 0) fail(`the regular expression ${quote(asString(pattern))} matches the empty string`);
  return [...text.matchAll(regex)];
}

/** The parts of the text that are before, between and after the matches. */
export function around(text: string, matches: RegExpExecArray[]): string[] {
  const starts = [0, ...matches.map((match) => match.index + match[0].length)];
  return starts.map((start, index) => text.slice(start, matches[index]?.index));
}

/** `$12` is group 1 and a "2", unless there are twelve groups. */
function groupText(match: RegExpExecArray, digits: string): string {
  const number = Number(digits);
  return number < Math.max(match.length, 10)
    ? (match[number] ?? '')
    : groupText(match, digits.slice(0, -1)) + digits.slice(-1);
}

function replace([items = [], pattern = [], replacement = [], flags = []]: Sequence[]): Atomic {
  const [text, template] = [asString(items), asString(replacement)];
  const isLiteral = asString(flags).includes('q');
  const references = /\\([\\$])|\$(\d+)/g;
  if (!isLiteral && /[\\$]/.test(template.replace(references, '')))
    fail(`${quote(template)} is not a valid replacement`);
  const matches = matchesIn(text, pattern, flags);
  const filled = matches.map((match) =>
    isLiteral
      ? template
      : template.replace(
          references,
          (_, escaped?: string, digits?: string) => escaped ?? groupText(match, digits ?? ''),
        ),
  );
  return stringOf(
    around(text, matches)
      .map((part, index) => part + (filled[index] ?? ''))
      .join(''),
  );
}

function tokenize([items = [], pattern, flags = []]: Sequence[]): Sequence {
  const text = pattern ? asString(items) : collapseSpace(asString(items));
  const tokens = pattern ? around(text, matchesIn(text, pattern, flags)) : text.split(' ');
  return text ? tokens.map((token) => stringOf(token)) : [];
}

export const regexFunctions = (): Definitions => ({
  matches: {
    arity: [2, 3],
    call: ([items = [], pattern = [], flags = []]) => booleanOf(asString(items).search(regexOf(pattern, flags)) >= 0),
  },
  replace: { arity: [3, 4], call: replace },
  tokenize: { arity: [1, 3], call: tokenize },
});
