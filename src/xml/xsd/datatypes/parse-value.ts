import type { Expectation } from '../../content/wording.js';
import { prefixPart } from '../../document/element.js';
import { find } from '../../reader/characters.js';
import { isQualified } from './primitives.js';
import type { Atom, Facet, Prefixes, SimpleType, TypedValue } from './simple-type.js';
import { handleWhiteSpace } from './values/strings.js';

/** Why a type does not take a text. With none of the optional fields, the text has the wrong form. */
export interface Refusal {
  type: SimpleType;
  /** After white space handling. */
  text: string;
  /** The first that does not hold. */
  facet?: Facet;
  /** What an assertion asks for. */
  assertion?: Expectation;
  /** The first bad item of a list, counted from 0. */
  item?: { index: number; refusal: Refusal };
  undeclaredPrefix?: string;
}

export const isRefusal = (result: TypedValue | Refusal): result is Refusal => !('atoms' in result);

function parseAtom(type: SimpleType, text: string, prefixes: Prefixes): TypedValue | Refusal {
  if (type.hasForm && !type.hasForm(text)) return { type, text };
  if (!isQualified(type)) return { atoms: [{ type, text }], isList: false, text };
  const prefix = prefixPart(text);
  const namespace = prefixes(prefix) ?? '';
  if (prefix && !namespace) return { type, text, undeclaredPrefix: prefix };
  return { atoms: [{ type, text, namespace }], isList: false, text };
}

function parseList(type: SimpleType, itemType: SimpleType, text: string, prefixes: Prefixes): TypedValue | Refusal {
  const atoms: Atom[] = [];
  for (let start = 0; start < text.length;) {
    const end = find(text, ' ', start);
    const item = parseValue(itemType, text.slice(start, end), prefixes);
    if (isRefusal(item)) return { type, text, item: { index: atoms.length, refusal: item } };
    for (const atom of item.atoms) atoms.push(atom);
    start = end + 1;
  }
  return { atoms, isList: true, text };
}

function parseUnion(type: SimpleType, text: string, prefixes: Prefixes): TypedValue | Refusal {
  for (const alternative of type.alternatives) {
    const value = parseValue(alternative, text, prefixes);
    if (!isRefusal(value)) return value;
  }
  return { type, text };
}

/** Reads a text as a value of a type, whatever the type's own facets say. */
export function parseForm(type: SimpleType, written: string, prefixes: Prefixes): TypedValue | Refusal {
  const text = handleWhiteSpace(written, type.whiteSpace);
  if (type.itemType) return parseList(type, type.itemType, text, prefixes);
  return type.variety === 'union' ? parseUnion(type, text, prefixes) : parseAtom(type, text, prefixes);
}

export function parseValue(type: SimpleType, text: string, prefixes: Prefixes): TypedValue | Refusal {
  const value = parseForm(type, text, prefixes);
  if (isRefusal(value)) return value;
  for (const facet of type.facets) if (!facet.holds(value)) return { type, text: value.text, facet };
  for (const test of type.assertions) {
    const assertion = test(value);
    if (assertion) return { type, text: value.text, assertion };
  }
  return value;
}
