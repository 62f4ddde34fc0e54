import { count, listOf, quote, shorten } from '../../../findings/wording.js';
import { describeFacet, describeType } from '../../content/datatypes.js';
import { oneOf, type Expectation } from '../../content/wording.js';
import { boundKinds, lengthKinds } from './facets.js';
import type { Refusal } from './parse-value.js';
import { facetOf, type Facet, type SimpleType } from './simple-type.js';
import { slipHelp } from './slips.js';
import { isDateType } from './values/dates.js';

const longestPattern = 200;
const countableLength = 10;

function unitOf({ variety, primitive }: SimpleType): string {
  if (variety === 'list') return 'item';
  return primitive === 'hexBinary' || primitive === 'base64Binary' ? 'byte' : 'character';
}

function facetPhrase({ kind, value, choices }: Facet, type: SimpleType): string {
  // A line break in a pattern is shown as the escape that means the same.
  const patterns = choices?.map((pattern) =>
    shorten(pattern, longestPattern).replace(/[\t\n\r]/g, (space) => JSON.stringify(space).slice(1, -1)),
  );
  return describeFacet(kind, patterns ? listOf(patterns) : shorten(value), unitOf(type));
}

/** The values that a type, or any of its members, lists. */
function listedValues(type: SimpleType): readonly string[] {
  return facetOf(type, 'enumeration')?.choices ?? [...new Set(type.alternatives.flatMap(listedValues))];
}

function describeUnion({ alternatives }: SimpleType): string {
  if (alternatives.length === 0) return describeType('error');
  const listing = alternatives.filter((member) => facetOf(member, 'enumeration'));
  const values = listOf([...new Set(listing.flatMap(listedValues))].map(quote));
  const phrases = alternatives.map((member) => (listing.includes(member) ? values : describeValues(member)));
  return [...new Set(phrases)].join(', or ');
}

/** The form of a type's values, without the facets that a schema has added. */
function describeForm(type: SimpleType): string {
  if (type.variety === 'union') return describeUnion(type);
  if (!type.itemType || type.builtIn !== 'anySimpleType') return describeType(type.builtIn);
  return `a list in which each item is ${describeValues(type.itemType)}`;
}

/** All the values of a type, in words that follow "must be". */
function describeValues(type: SimpleType): string {
  const values = facetOf(type, 'enumeration')?.choices;
  if (values) return listOf(values.map(quote));
  const facets = type.facets.filter(({ kind, isBuiltIn }) => !isBuiltIn && kind !== 'whiteSpace');
  const limits = listOf(
    facets.map((facet) => facetPhrase(facet, type)),
    'and',
  );
  if (limits === '') return describeForm(type);
  return type.variety === 'atomic' && !type.hasForm ? limits : `${describeForm(type)} (${limits})`;
}

/** Says how a value misses a limit, where that cannot be seen at a glance. */
function limitHelp({ type, text }: Refusal, { kind, value }: Facet): string | undefined {
  const { lengthOf, comparedTo } = type.space;
  if (lengthKinds.includes(kind) && text.length > countableLength) {
    const length = type.variety === 'list' ? text.split(' ').length : (lengthOf?.(text) ?? 0);
    return `It has ${count(length, unitOf(type))}.`;
  }
  if (!boundKinds.includes(kind) || !Number.isNaN(comparedTo?.(value)(text))) return undefined;
  if (type.primitive === 'duration') return 'Months and years vary in length, so neither of the two is always longer.';
  return isDateType(type.primitive) ? 'Only one of the two has a time zone, so their order is not certain.' : undefined;
}

/** What a refused text should have been. */
export function expectationOf(refusal: Refusal): Expectation {
  const { type, text, facet, item, assertion } = refusal;
  if (assertion) return assertion;
  const values = facetOf(type, 'enumeration')?.choices;
  if (values && (!facet || facet.kind === 'enumeration')) {
    const { expected, help } = oneOf(values, text);
    // A number or a date that is spelt much like another is no likelier to mean it.
    if (!values.includes(text))
      return { expected, help: (type.space.comparedTo ? undefined : help) ?? slipHelp(refusal) };
    return { expected, help: slipHelp(refusal) ?? 'Its namespace differs from that of the name in the schema.' };
  }
  if (item) {
    const { expected, help } = expectationOf(item.refusal);
    const culprit = item.refusal.text;
    const which = culprit === text ? '' : `, unlike ${quote(culprit)} (item ${item.index + 1})`;
    const separator = /[,;]/.test(culprit) ? 'Separate the items with spaces only.' : undefined;
    return { expected: `a list in which each item is ${expected}${which}`, help: separator ?? help };
  }
  if (facet && !facet.isBuiltIn)
    return { expected: facetPhrase(facet, type), help: slipHelp(refusal) ?? limitHelp(refusal, facet) };
  return { expected: describeForm(type), help: oneOf(listedValues(type), text).help ?? slipHelp(refusal) };
}
