import { listOf } from '../../../findings/wording.js';
import { sameName, type Name } from '../../document/element.js';

/** An xs:any or an xs:anyAttribute. The empty namespace stands for none. */
export interface Wildcard {
  namespaces: readonly string[];
  /** It allows every namespace but those. */
  isNegated: boolean;
  notNames: readonly Name[];
  /** `##defined`: no name that has a global declaration. */
  notDefined: boolean;
  /** `##definedSibling`: no name that the same content model declares. */
  notSibling: boolean;
  process: 'skip' | 'lax' | 'strict';
}

export const anything: Wildcard = {
  namespaces: [],
  isNegated: true,
  notNames: [],
  notDefined: false,
  notSibling: false,
  process: 'lax',
};

const allowsNamespace = ({ namespaces, isNegated }: Wildcard, namespace = ''): boolean =>
  namespaces.includes(namespace) !== isNegated;

/** It is for the caller to heed `notDefined` and `notSibling`. */
export const allows = (wildcard: Wildcard, name: Name): boolean =>
  allowsNamespace(wildcard, name.namespace) && !wildcard.notNames.some((other) => sameName(other, name));

/** The result processes its content as `a` does. */
function combined(a: Wildcard, b: Wildcard, join: (inA: boolean, inB: boolean) => boolean): Wildcard {
  const isNegated = join(a.isNegated, b.isNegated);
  return {
    namespaces: [...new Set([...a.namespaces, ...b.namespaces])].filter(
      (namespace) => join(allowsNamespace(a, namespace), allowsNamespace(b, namespace)) !== isNegated,
    ),
    isNegated,
    notNames: [...a.notNames, ...b.notNames].filter((name) => !join(allows(a, name), allows(b, name))),
    notDefined: !join(!a.notDefined, !b.notDefined),
    notSibling: !join(!a.notSibling, !b.notSibling),
    process: a.process,
  };
}

export const union = (a: Wildcard, b: Wildcard): Wildcard => combined(a, b, (inA, inB) => inA || inB);

export const intersection = (a: Wildcard, b: Wildcard): Wildcard => combined(a, b, (inA, inB) => inA && inB);

export function overlap(a: Wildcard, b: Wildcard): boolean {
  const { isNegated, namespaces } = intersection(a, b);
  return isNegated || namespaces.length > 0;
}

export function isSubset(inner: Wildcard, outer: Wildcard): boolean {
  const surplus = combined(inner, outer, (inInner, inOuter) => inInner && !inOuter);
  return (
    !surplus.isNegated &&
    surplus.namespaces.length === 0 &&
    !outer.notNames.some((name) => allows(inner, name)) &&
    (inner.notDefined || !outer.notDefined) &&
    (inner.notSibling || !outer.notSibling)
  );
}

const strictness = { skip: 0, lax: 1, strict: 2 };

export const isAsStrict = (a: Wildcard, b: Wildcard): boolean => strictness[a.process] >= strictness[b.process];

/** XSD 1.0 can exclude only one namespace, and only together with no namespace. */
export const fitsVersion10 = ({ isNegated, namespaces }: Wildcard): boolean =>
  !isNegated || namespaces.length === 0 || (namespaces.length <= 2 && namespaces.includes(''));

/** Follows "an element" or "an attribute". */
export function describeWildcard({ isNegated, namespaces }: Wildcard): string {
  const named = listOf(namespaces.filter(Boolean).map((namespace) => JSON.stringify(namespace)));
  if (isNegated) return named ? `in a namespace other than ${named}` : `in any namespace`;
  return [named && `in the namespace ${named}`, namespaces.includes('') && 'in no namespace']
    .filter(Boolean)
    .join(' or ');
}
