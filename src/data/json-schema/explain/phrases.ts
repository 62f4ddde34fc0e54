import { count, listOf, quote, shorten } from '../../../findings/wording.js';
import { isObject } from '../../document/nodes.js';
import { opaque } from '../../document/document.js';
import { assertionNames, type Assertions, type SchemaNode } from '../graph/node.js';
import { partsOf } from '../graph/outline.js';
import { allSubschemas } from '../graph/subschemas.js';
import { isArray, isContainer, spellingOf, typeOf } from '../json.js';
import type { Expectation, Spot } from './mistake.js';

const longestPath = 80;
const longestLiteral = 100;
const longestPattern = 100;
const mostAlternatives = 10;
const mostPatterns = 3;

function stepOf({ step }: Spot): string {
  if (typeof step === 'number') return `[${step}]`;
  return step === '' || step.includes('.') ? `['${shorten(step)}']` : `.${shorten(step)}`;
}

/** `"jobs.build.steps[2]"`, cut at the front if it is long. */
export function pathOf(spot: Spot): string {
  let path = '';
  for (let at = spot; at.parent; at = at.parent) {
    const step = stepOf(at);
    if (path && path.length + step.length > longestPath) return JSON.stringify(`…${path.replace(/^\./, '')}`);
    path = step + path;
  }
  return JSON.stringify(path.replace(/^\./, ''));
}

export function subjectOf(spot: Spot): string {
  return spot.parent ? pathOf(spot) : 'The document';
}

export function literal(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shorten(value, longestLiteral));
  if (!isContainer(value)) return shorten(spellingOf(value) ?? String(value));
  return shorten(JSON.stringify(value));
}

function aType(type: string): string {
  if (type === 'null') return type;
  return /^[aeiou]/.test(type) ? `an ${type}` : `a ${type}`;
}

/** What a value is. Its type is spelt out where the type is what is wrong. */
export function found(value: unknown, withType: boolean): string {
  if (value === opaque) return 'a tag or a placeholder';
  if (isContainer(value)) return aType(typeOf(value));
  return withType && value !== null ? `the ${typeOf(value)} ${literal(value)}` : literal(value);
}

export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return [...value].length;
  return isArray(value) ? value.length : Object.keys(isObject(value) ? value : {}).length;
}

const formatPhrases: Record<string, string | undefined> = {
  date: 'a date such as 2024-12-31',
  time: 'a time such as 23:59:00Z',
  'date-time': 'a date and time such as 2024-12-31T23:59:00Z',
  duration: 'a duration such as P1DT12H',
  email: 'an email address',
  hostname: 'a host name',
  ipv4: 'an IPv4 address',
  ipv6: 'an IPv6 address',
  regex: 'a regular expression',
  uri: 'an absolute URI',
  'uri-reference': 'a URI or a relative reference',
  url: 'a URL',
  uuid: 'a UUID',
  byte: 'Base64 text',
  int32: 'a 32-bit integer',
  int64: 'a 64-bit integer',
};

const boundPhrases = {
  minimum: 'at least',
  maximum: 'at most',
  exclusiveMinimum: 'greater than',
  exclusiveMaximum: 'less than',
  multipleOf: 'a multiple of',
};

const sizeUnits = {
  minLength: ['a string', 'character', 'characters'],
  maxLength: ['a string', 'character', 'characters'],
  minItems: ['an array', 'item', 'items'],
  maxItems: ['an array', 'item', 'items'],
  minProperties: ['an object', 'property', 'properties'],
  maxProperties: ['an object', 'property', 'properties'],
} as const;

export function isSizeKeyword(keyword: string): keyword is keyof typeof sizeUnits {
  return keyword in sizeUnits;
}

export function isBoundKeyword(keyword: string): keyword is keyof typeof boundPhrases {
  return keyword in boundPhrases;
}

/** `at least 2 items`. */
export function sizePhrase(assertions: Assertions, keyword: keyof typeof sizeUnits): string {
  const [, one, many] = sizeUnits[keyword];
  const isLower = keyword.startsWith('min');
  const opposite = `${isLower ? 'max' : 'min'}${keyword.slice(3)}` as typeof keyword;
  const relation = assertions[keyword] === assertions[opposite] ? 'exactly' : isLower ? 'at least' : 'at most';
  return `${relation} ${count(assertions[keyword] ?? 0, one, many)}`;
}

function boundPhrase(assertions: Assertions, keyword: keyof typeof boundPhrases): string {
  const { minimum, maximum } = assertions;
  const isRange = /^m..imum$/.test(keyword) && minimum !== undefined && maximum !== undefined && minimum < maximum;
  return isRange ? `between ${minimum} and ${maximum}` : `${boundPhrases[keyword]} ${assertions[keyword]}`;
}

/** The words of a pattern that is only a list of them, such as `^(red|green)$`. */
export function wordsOfPattern(pattern = ''): string[] | undefined {
  const [, list, single] = /^\^(?:\((?:\?:)?([\w|-]+)\)|([\w-]+))\$$/.exec(pattern) ?? [];
  return (list ?? single)?.split('|');
}

export function patternLiteral(pattern: string): string {
  return `/${shorten(pattern.replaceAll('\n', '\\n').replaceAll('\r', '\\r'), longestPattern)}/`;
}

const matching = 'a string that matches ';

function patternPhrase(pattern = ''): string {
  return matching + patternLiteral(pattern);
}

function phrasesOf({ node, keyword, refusal }: Omit<Expectation, 'isNear'>): string[] {
  if (refusal) return refusal.expected;
  const { assertions } = node.keywords;
  const { type = [], pattern, format = '' } = assertions;
  if (keyword === 'enum') return (assertions.enum ?? []).map(literal);
  if (keyword === 'pattern') return wordsOfPattern(pattern)?.map(literal) ?? [patternPhrase(pattern)];
  if (keyword === 'format') return [formatPhrases[format] ?? `in the format ${quote(format)}`];
  if (isBoundKeyword(keyword)) return [boundPhrase(assertions, keyword)];
  if (isSizeKeyword(keyword)) return [`${sizeUnits[keyword][0]} with ${sizePhrase(assertions, keyword)}`];
  return type.map((name) => (name === 'string' && pattern ? patternPhrase(pattern) : aType(name)));
}

/** `"a", "b" or an object`. However many values there are, the other kinds are named. */
export function alternatives(expected: Omit<Expectation, 'isNear'>[]): string {
  const distinct = (isEnum: boolean): string[] => [
    ...new Set(expected.filter(({ keyword }) => (keyword === 'enum') === isEnum).flatMap(phrasesOf)),
  ];
  const values = distinct(true);
  const others = distinct(false);
  const patterns = others
    .filter((phrase) => phrase.startsWith(matching))
    .map((phrase) => phrase.slice(matching.length));
  const kinds = others.filter((phrase) => !phrase.startsWith(matching));
  if (patterns.length > 0) kinds.push(matching + listOf(patterns, 'or', mostPatterns));
  if (values.length <= mostAlternatives + 1) return listOf([...values, ...kinds], 'or', values.length + 4);
  const some = `one of ${listOf(values, 'or', mostAlternatives)}`;
  return kinds.length > 0 ? `${some}, or ${listOf(kinds, 'or', 3)}` : some;
}

/** What a schema asks for, where one phrase says all of it. */
export function summaryOf(node: SchemaNode): string | undefined {
  const parts = partsOf(node);
  if (parts.some(({ keywords }) => allSubschemas(keywords).length > keywords.allOf.length)) return undefined;
  const all = parts.flatMap((part) => assertionNames(part.keywords).map((keyword) => ({ node: part, keyword })));
  const [only, ...others] = all.length > 1 ? all.filter(({ keyword }) => keyword !== 'type') : all;
  if (!only || others.length > 0 || only.keyword === 'required' || only.keyword === 'uniqueItems') return undefined;
  return alternatives([only]);
}
