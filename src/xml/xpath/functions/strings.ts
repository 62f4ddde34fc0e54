import { quote } from '../../../findings/wording.js';
import { isXmlCharacter } from '../../reader/characters.js';
import type { XPathScope } from '../contract.js';
import { fail } from '../error.js';
import { asInteger, asString, atMostOne, atomise, optionalString, stringValueOf, type Sequence } from '../items.js';
import { concatenate } from '../operations.js';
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

export const stringFunctions = (): Definitions => ({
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
  'escape-html-uri': ofOne((items) => stringOf(asString(items).replace(/[^ -~]+/g, encodeURIComponent))),
  'resolve-uri': { arity: [1, 2], call: (values, _, scope) => resolveUri(values, scope) },
  'static-base-uri': ofNone((_, { baseUrl }) => (baseUrl === undefined ? undefined : stringOf(baseUrl, 'anyURI'))),
  'default-collation': ofNone(() => stringOf(codepointCollation)),
});
