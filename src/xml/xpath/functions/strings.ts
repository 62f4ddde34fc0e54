import { quote } from '../../../findings/wording.js';
import { isXmlCharacter, wordsOf } from '../../reader/characters.js';
import type { XPathScope } from '../contract.js';
import { fail } from '../error.js';
import {
  asInteger,
  asString,
  atMostOne,
  atomise,
  optionalAtomic,
  optionalString,
  stringValueOf,
  type Sequence,
} from '../items.js';
import { booleanOf, collapseSpace, integerOf, stringOf, textOf, type Atomic } from '../values/atomic.js';
import { compareStrings } from '../values/compare.js';
import { ofNone, ofOne, ofTwo, type Definition, type Definitions } from './definition.js';
import { windowOf } from './sequences.js';

export const codepointCollation = 'http://www.w3.org/2005/xpath-functions/collation/codepoint';

function comparing(resultOf: (order: number) => Atomic): Definition {
  return ofTwo((left, right) => {
    const [a, b] = [optionalString(left), optionalString(right)];
    return a === undefined || b === undefined ? undefined : resultOf(compareStrings(a, b));
  });
}

function characterOf(atomic: Atomic): string {
  const code = asInteger([atomic]);
  return isXmlCharacter(code) ? String.fromCodePoint(code) : fail(`${code} is not the code of an XML character`);
}

function normalizeUnicode([items = [], named]: Sequence[]): Atomic {
  const form = named ? asString(named).trim().toUpperCase() : 'NFC';
  if (!/^(NFK?[CD])?$/.test(form)) fail(`${quote(form)} is not a normalization form`);
  return stringOf(form ? asString(items).normalize(form) : asString(items));
}

function resolveUri([items = [], against]: Sequence[], scope: XPathScope): Atomic | undefined {
  const reference = optionalString(items);
  if (reference === undefined) return undefined;
  if (URL.canParse(reference)) return stringOf(reference, 'anyURI');
  const base = against ? asString(against) : scope.baseUrl;
  if (!URL.canParse(reference, base)) fail(`the URI ${quote(reference)} cannot be resolved`);
  return stringOf(new URL(reference, base).href, 'anyURI');
}

export const concatenate = (values: Sequence[]): Atomic =>
  stringOf(values.map((items) => textOf(optionalAtomic(items) ?? stringOf(''))).join(''));

function translate([items = [], from = [], to = []]: Sequence[]): Atomic {
  const [old, replacements] = [Array.from(asString(from)), Array.from(asString(to))];
  const replace = (character: string): string =>
    old.includes(character) ? (replacements[old.indexOf(character)] ?? '') : character;
  return stringOf(Array.from(asString(items), replace).join(''));
}

const ofText = (change: (text: string) => string): Definition => ofOne((items) => stringOf(change(asString(items))));

const ofTexts = (call: (text: string, part: string) => Atomic): Definition =>
  ofTwo((left, right) => call(asString(left), asString(right)));

const percentEncoded = (text: string): string => Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');

export const stringFunctions = (): Definitions => ({
  'string-length': ofOne((items) => integerOf(Array.from(asString(items)).length), 'string'),
  'upper-case': ofText((text) => text.toUpperCase()),
  'lower-case': ofText((text) => text.toLowerCase()),
  contains: ofTexts((text, part) => booleanOf(text.includes(part))),
  'starts-with': ofTexts((text, part) => booleanOf(text.startsWith(part))),
  'ends-with': ofTexts((text, part) => booleanOf(text.endsWith(part))),
  'substring-before': ofTexts((text, part) => stringOf(text.slice(0, Math.max(text.indexOf(part), 0)))),
  'substring-after': ofTexts((text, part) =>
    stringOf(text.includes(part) ? text.slice(text.indexOf(part) + part.length) : ''),
  ),
  'contains-token': ofTwo((items, token) =>
    booleanOf(items.some((item) => wordsOf(asString([item])).includes(collapseSpace(asString(token))))),
  ),
  translate: { arity: [3, 3], call: translate },
  'encode-for-uri': ofText((text) => text.replace(/[^\w.~-]+/g, percentEncoded)),
  'iri-to-uri': ofText((text) => text.replace(/[^!-~]+|[<>"{}|\\^`]/g, percentEncoded)),
  string: ofOne((items) => stringOf(stringValueOf(atMostOne(items) ?? stringOf(''))), 'item'),
  concat: { arity: [2, Infinity], call: concatenate },
  'string-join': {
    arity: [1, 2],
    call: ([items = [], separator = []]) => stringOf(atomise(items).map(textOf).join(asString(separator))),
  },
  substring: {
    arity: [2, 3],
    call: ([items = [], start = [], length]) => stringOf(windowOf(Array.from(asString(items)), start, length).join('')),
  },
  'normalize-space': ofOne((items) => stringOf(collapseSpace(asString(items))), 'string'),
  'normalize-unicode': { arity: [1, 2], call: normalizeUnicode },
  compare: comparing(integerOf),
  'codepoint-equal': comparing((order) => booleanOf(order === 0)),
  'codepoints-to-string': ofOne((items) => stringOf(atomise(items).map(characterOf).join(''))),
  'string-to-codepoints': ofOne((items) => Array.from(asString(items), (each) => integerOf(each.codePointAt(0) ?? 0))),
  'escape-html-uri': ofText((text) => text.replace(/[^ -~]+/g, percentEncoded)),
  'resolve-uri': { arity: [1, 2], call: (values, _, scope) => resolveUri(values, scope) },
  'static-base-uri': ofNone((_, { baseUrl }) => (baseUrl === undefined ? undefined : stringOf(baseUrl, 'anyURI'))),
  'default-collation': ofNone(() => stringOf(codepointCollation)),
});
