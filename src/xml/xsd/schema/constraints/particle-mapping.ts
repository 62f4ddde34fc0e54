import { sameName } from '../../../document/element.js';
import { isEmptiable, type Particle, type Schema } from '../../model/components.js';
import { allows, anything, isAsStrict, isSubset } from '../../model/wildcard.js';
import type { Excess } from './checker.js';
import { elementExcess } from './element-restriction.js';

type Group = Extract<Particle, { parts: unknown }>;
type Range = Pick<Particle, 'min' | 'max'>;

const once: Range = { min: 1, max: 1 };
const isOnce = ({ min, max }: Range): boolean => min === 1 && max === 1;

/** Without groups that change nothing, and with a choice for each substitution group. */
function simplified(particle: Particle): Particle {
  if (particle.kind === 'any') return particle;
  if (particle.kind === 'element') {
    const { declaration, min, max } = particle;
    if (declaration.substitutes.length === 0) return particle;
    // A substitution group has no order, but two choices are compared in order.
    const members = [declaration, ...declaration.substitutes].sort((a, b) => (a.name.local < b.name.local ? -1 : 1));
    const parts = members.map((each): Particle => ({
      kind: 'element',
      declaration: each,
      ...once,
    }));
    return { kind: 'choice', parts, min, max };
  }
  const parts = particle.parts.map(simplified).flatMap((part) => {
    if (!('parts' in part)) return part;
    if (part.parts.length === 0 && isEmptiable(part)) return [];
    return part.kind === particle.kind && isOnce(part) ? part.parts : part;
  });
  return parts.length === 1 && parts[0] && isOnce(particle) ? parts[0] : { ...particle, parts };
}

const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

/** How many children a particle stands for. */
function totalRange(particle: Particle): Range {
  if (!('parts' in particle)) return particle;
  const ranges = particle.parts.map(totalRange);
  const total = (bound: 'min' | 'max'): number => {
    const bounds = ranges.map((range) => range[bound]);
    const isChoice = particle.kind === 'choice' && bounds.length > 0;
    return times(particle[bound], isChoice ? Math[bound](...bounds) : bounds.reduce((a, b) => a + b, 0));
  };
  return { min: total('min'), max: total('max') };
}

function describe(particle: Particle): string {
  if (particle.kind === 'element') return `<${particle.declaration.name.local}>`;
  return particle.kind === 'any' ? 'a wildcard' : `${particle.kind === 'all' ? 'an all group' : `a ${particle.kind}`}`;
}

function rangeExcess(own: Particle, { min, max }: Range, base: Range): Excess {
  if (min < base.min) return `${describe(own)} may occur less often than there`;
  return max > base.max ? `${describe(own)} may occur more often than there` : undefined;
}

const isNamesake = (a: Particle, b: Particle): boolean =>
  a.kind === 'element' && b.kind === 'element' && sameName(a.declaration.name, b.declaration.name);

/** XSD 1.0 compares a restriction with its base particle by particle. */
class Mapping {
  constructor(private readonly schema: Schema) {}

  excess(own: Particle, base: Particle): Excess {
    const unmatched = `${describe(own)} cannot take the place of ${describe(base)}`;
    if (base.kind === 'any') return this.withinWildcard(own, base);
    if (own.kind === 'any') return unmatched;
    if (own.kind === 'element') {
      if (base.kind !== 'element') return this.excess({ kind: base.kind, parts: [own], ...once }, base);
      if (!isNamesake(own, base)) return unmatched;
      return rangeExcess(own, own, base) ?? elementExcess(own.declaration, base.declaration, this.schema);
    }
    if (base.kind === 'element') return unmatched;
    if (own.kind === base.kind) return rangeExcess(own, own, base) ?? this.inOrder(own, base);
    if (own.kind !== 'sequence') return unmatched;
    if (base.kind === 'all') return rangeExcess(own, own, base) ?? this.inAnyOrder(own, base);
    const { length } = own.parts;
    const stranger = own.parts.find((part) => base.parts.every((other) => this.excess(part, other)));
    if (stranger) return this.withoutPlace(stranger, base.parts);
    return rangeExcess(own, { min: own.min * length, max: times(own.max, length) }, base);
  }

  private withinWildcard(own: Particle, base: Extract<Particle, { kind: 'any' }>): Excess {
    const { wildcard } = base;
    if (own.kind === 'element' && !allows(wildcard, own.declaration.name))
      return `its wildcard does not allow ${describe(own)}`;
    if (own.kind === 'any' && !isSubset(own.wildcard, wildcard)) return 'a wildcard allows more namespaces';
    if (own.kind === 'any' && wildcard !== anything && !isAsStrict(own.wildcard, wildcard))
      return 'a wildcard has a weaker processContents';
    const anyNumber = { ...base, min: 0, max: Infinity };
    const inParts =
      'parts' in own ? own.parts.map((part) => this.withinWildcard(part, anyNumber)).find(Boolean) : undefined;
    return inParts ?? rangeExcess(own, totalRange(own), base);
  }

  private withoutPlace(part: Particle, candidates: readonly Particle[]): string {
    const namesake = candidates.find((other) => isNamesake(part, other));
    return (namesake && this.excess(part, namesake)) ?? `${describe(part)} has no counterpart at that place`;
  }

  private leftOut(parts: readonly Particle[]): Excess {
    const required = parts.find((part) => !isEmptiable(part));
    return required && `it leaves out ${describe(required)}, which is required`;
  }

  private inOrder(own: Group, base: Group): Excess {
    let rest = base.parts;
    const skipping = (parts: readonly Particle[]): Excess => (base.kind === 'choice' ? undefined : this.leftOut(parts));
    for (const part of own.parts) {
      const at = rest.findIndex((other) => !this.excess(part, other));
      const excess = at < 0 ? this.withoutPlace(part, rest) : skipping(rest.slice(0, at));
      if (excess) return excess;
      rest = rest.slice(at + 1);
    }
    return skipping(rest);
  }

  private inAnyOrder(own: Group, base: Group): Excess {
    let rest = base.parts;
    for (const part of own.parts) {
      const at = rest.findIndex((other) => !this.excess(part, other));
      if (at < 0) return this.withoutPlace(part, rest);
      rest = rest.toSpliced(at, 1);
    }
    return this.leftOut(rest);
  }
}

/** Why a particle is no restriction of another by the rules of XSD 1.0. */
export function particleExcess(own: Particle, base: Particle, schema: Schema): Excess {
  const [left, right] = [simplified(own), simplified(base)];
  if ('parts' in left && left.parts.length === 0)
    return isEmptiable(right) ? undefined : 'it leaves out required content';
  return new Mapping(schema).excess(left, right);
}
