import { shorten } from '../../../findings/wording.js';
import { boundKinds, digitKinds, isWithin, lengthKinds } from './facets.js';
import { facetOf, type Facet, type SimpleType } from './simple-type.js';
import { compareDecimals } from './values/decimals.js';

/** A broken rule, in words. */
export interface Wording {
  message: string;
  help?: string;
  /** The facet is kept: its meaning is plain, and `tolerated` by common validators or even `allowed` by the rules. */
  standing?: 'tolerated' | 'allowed';
}

type Limit = Pick<Facet, 'kind' | 'value'>;

const shown = ({ kind, value }: Limit): string => `${kind} ${shorten(value)}`;

function compare(a: Limit, b: Limit, base: SimpleType): number {
  if (a.value === b.value) return 0;
  if (boundKinds.includes(a.kind)) return base.space.comparedTo?.(b.value)(a.value) ?? NaN;
  return lengthKinds.includes(a.kind) || digitKinds.includes(a.kind) ? compareDecimals(a.value, b.value) : NaN;
}

/** The base's facet of a kind, with those that its form and its white space handling imply. */
function inherited(kind: string, base: SimpleType): (Limit & { isFixed: boolean }) | undefined {
  const facet = facetOf(base, kind);
  if (facet) return facet;
  if (kind === 'whiteSpace') return { kind, value: base.whiteSpace, isFixed: false };
  const isInteger = base.hasForm?.('0.5') === false;
  return kind === 'fractionDigits' && isInteger ? { kind, value: '0', isFixed: true } : undefined;
}

function narrows(facet: Facet, old: Limit, base: SimpleType): boolean {
  if (facet.kind === 'whiteSpace') return old.value === 'preserve' || facet.value === 'collapse';
  if (facet.kind === 'explicitTimezone') return old.value === 'optional';
  return isWithin(facet.kind)(compare(facet, old, base));
}

/** A facet may repeat or narrow the base's of its kind, and only repeat a fixed one. */
function restrictionMistake(facet: Facet, base: SimpleType): Wording | undefined {
  const old = inherited(facet.kind, base);
  if (!old || compare(facet, old, base) === 0) return undefined;
  if (old.isFixed) {
    const message = `${shown(facet)} changes the base type's ${shown(old)}, which is fixed`;
    return { message, help: 'Remove the facet, or restrict another type.' };
  }
  if (narrows(facet, old, base)) return undefined;
  const message = `${shown(facet)} allows what the base type's ${shown(old)} does not`;
  return { message, help: 'A restriction can only narrow its base type.' };
}

/** Pairs of facets of which the first may not be above the second, or with `<` not equal to it either. */
const ascending = [
  ['minLength', '<=', 'maxLength'],
  ['minLength', '<=', 'length'],
  ['length', '<=', 'maxLength'],
  ['fractionDigits', '<=', 'totalDigits'],
  ['minInclusive', '<=', 'maxInclusive'],
  ['minExclusive', '<=', 'maxExclusive'],
  ['minInclusive', '<', 'maxExclusive'],
  ['minExclusive', '<', 'maxInclusive'],
] as const;

function orderMistake(facet: Facet, earlier: readonly Facet[], base: SimpleType): Wording | undefined {
  for (const [low, relation, high] of ascending) {
    if (facet.kind !== low && facet.kind !== high) continue;
    const isLow = facet.kind === low;
    const sibling = facetOf({ facets: earlier }, isLow ? high : low);
    const other = sibling ?? facetOf(base, isLow ? high : low);
    if (!other) continue;
    const excess = compare(facet, other, base) * (isLow ? 1 : -1);
    if (!(excess > 0 || (excess === 0 && relation === '<'))) continue;
    const needed = relation === '<' ? (isLow ? 'less than' : 'more than') : isLow ? 'at most' : 'at least';
    return { message: `${shown(facet)} must be ${needed} ${sibling ? '' : "the base type's "}${shown(other)}` };
  }
  return undefined;
}

const rivals = [
  ['minInclusive', 'minExclusive'],
  ['maxInclusive', 'maxExclusive'],
  ['length', 'minLength'],
  ['length', 'maxLength'],
];

function rivalMistake(facet: Facet, earlier: readonly Facet[], base: SimpleType): Wording | undefined {
  // Beside `length`, the other two may only repeat what the base says.
  const isNew = (limit: Facet): boolean => {
    const old = /^m..Length$/.test(limit.kind) ? facetOf(base, limit.kind) : undefined;
    return !old || compare(limit, old, base) !== 0;
  };
  const length = facetOf(base, 'length');
  const rival = [...earlier.filter(isNew), ...(length ? [length] : [])].find(
    ({ kind }) => kind !== facet.kind && rivals.some((pair) => pair.includes(kind) && pair.includes(facet.kind)),
  );
  if (!rival || !isNew(facet)) return undefined;
  const message = `${facet.kind} cannot be used together with ${rival === length ? "the base type's " : ''}${rival.kind}`;
  return { message, help: 'Remove one of them.' };
}

/** What is wrong with a facet that has one valid value, given the base and the earlier facets of its restriction. */
export function conflictOf(facet: Facet, earlier: readonly Facet[], base: SimpleType): Wording | undefined {
  if (earlier.some(({ kind }) => kind === facet.kind)) {
    return { message: `${facet.kind} is given more than once in this restriction`, help: 'Remove one of them.' };
  }
  return restrictionMistake(facet, base) ?? rivalMistake(facet, earlier, base) ?? orderMistake(facet, earlier, base);
}
