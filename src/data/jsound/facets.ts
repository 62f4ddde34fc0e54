import { listOf, quote } from '../../findings/wording.js';
import type { Atom } from './atom.js';
import type { SchemaFile, Written } from './declarations.js';
import { respell } from './spelling.js';
import type { Type } from './types.js';
import { atomicFacets, boundFacets, lengthFacets } from './vocabulary.js';

export const onlyNarrows = 'A derived type can only narrow its base type.';

/** The lengths that a string or an array may have under a base type and some facets. */
export function restrictLengths(
  base: Type,
  facets: Map<string, Written>,
  file: SchemaFile,
): Pick<Type, 'minLength' | 'maxLength'> {
  let { minLength, maxLength } = base;
  for (const [kind, facet] of facets) {
    if (!lengthFacets.includes(kind)) continue;
    const limit = typeof facet.value === 'string' && /^\d+$/.test(facet.value) ? Number(facet.value) : facet.value;
    if (typeof limit !== 'number' || !Number.isInteger(limit) || limit < 0) {
      file.misshapen(facet, 'a whole number, 0 or more');
    } else if (limit < (minLength ?? 0) || limit > (maxLength ?? Infinity)) {
      const isLow = limit < (minLength ?? 0);
      const isInherited = isLow ? minLength === base.minLength : maxLength === base.maxLength;
      const bound = `${isLow ? `at least ${minLength}` : `at most ${maxLength}`}, as ${isInherited ? 'the base type' : 'another facet'} says`;
      file.report(facet, `${kind} is ${limit}, but the length must be ${bound}`, isInherited ? onlyNarrows : undefined);
    } else {
      if (kind !== 'maxLength') minLength = limit;
      if (kind !== 'minLength') maxLength = limit;
    }
  }
  return { minLength, maxLength };
}

function facetText(kind: string, facet: Written, atom: Atom, file: SchemaFile): string | undefined {
  const { value, path } = facet;
  const isBound = boundFacets.includes(kind);
  // XSD fixes an integer's fractionDigits at 0, while JSound takes any limit.
  if (kind === 'fractionDigits' && atom.builtIn === 'integer' && /^\d+$/.test(String(value))) return '0';
  if (kind.endsWith('Digits') && typeof value === 'number') return String(value);
  if (!isBound && typeof value === 'string') return value;
  const text = isBound ? atom.textOf(respell(value, { kind: 'atomic', atom }, file.document, file, path)) : undefined;
  if (text !== undefined) return text;
  file.misshapen(
    facet,
    isBound ? listOf(atom.refusalOf(value).expected) : kind.endsWith('Digits') ? 'a whole number' : 'a string',
  );
  return undefined;
}

export function restrictAtomic(base: Type, atom: Atom, facets: Map<string, Written>, file: SchemaFile): Type {
  const applicable = atomicFacets.get(atom.builtIn) ?? [];
  for (const [kind, { path }] of facets) {
    if (applicable.includes(kind)) continue;
    const message = `The facet ${quote(kind)} does not apply to the type ${quote(atom.builtIn)}`;
    file.report({ path, isKey: true }, message, `Use ${listOf(['enumeration', ...applicable].map(quote))}.`);
  }
  const usable = [...facets].filter(([kind]) => applicable.includes(kind));
  const own = usable.flatMap(([kind, facet]) => {
    const value = lengthFacets.includes(kind) ? undefined : facetText(kind, facet, atom, file);
    return value === undefined ? [] : { kind, value, path: facet.path };
  });
  const restricted = atom.restrict(own);
  for (const { facet, message, help, standing } of restricted.mistakes) {
    file.report(facet, message, help, { tolerated: standing !== undefined });
  }
  return { ...base, ...restrictLengths(base, new Map(usable), file), atom: restricted.atom };
}
