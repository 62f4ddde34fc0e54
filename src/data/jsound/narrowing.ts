import { getOrMake } from '../../memo.js';
import type { Atom } from './atom.js';
import { alternativesOf, unknownType, type Type } from './types.js';

function atomNarrows(atom: Atom, base: Atom): boolean {
  const isRelated = atom.builtIn === base.builtIn || atom.primitive === base.builtIn;
  return isRelated && atom.facets.flatMap((facet) => base.restrict([facet]).mistakes).every(({ standing }) => standing);
}

/** Whether a type may take the place of another in a derived type. Limits are compared only where both have them. */
export function narrows(type: Type, base: Type, assumed = new Map<Type, Set<Type>>()): boolean {
  const bases = getOrMake(assumed, type, () => new Set<Type>());
  // Recursive types are taken to fit until something shows that they do not.
  if (type === base || bases.has(base)) return true;
  bases.add(base);

  const fits = (one: Type, other: Type): boolean => {
    // A type that a mistake has left unknown fits anywhere.
    if (one === unknownType || other.kind === 'value' || (other.kind === 'scalar' && one.kind === 'atomic'))
      return true;
    if (one.kind !== other.kind) return false;
    if ((one.minLength ?? Infinity) < (other.minLength ?? 0) || (one.maxLength ?? 0) > (other.maxLength ?? Infinity))
      return false;
    if (one.atom && other.atom) return atomNarrows(one.atom, other.atom);
    if (one.items && other.items) return narrows(one.items(), other.items(), assumed);
    return [...(one.fields ?? [])].every(([name, field]) => {
      const inherited = other.fields?.get(name);
      return !inherited || narrows(field.type(), inherited.type(), assumed);
    });
  };
  return alternativesOf(type).every((one) => alternativesOf(base).some((other) => fits(one, other)));
}
