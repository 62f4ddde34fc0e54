import type { Name } from '../../document/element.js';
import { knownType } from './built-ins.js';
import type { Wording } from './facet-rules.js';
import { Restriction, type FacetSource } from './restriction.js';
import type { SimpleType, Version } from './simple-type.js';
import { derivedFrom } from './varieties.js';

export type { FacetSource };

export interface DerivationMistake extends Wording {
  /** An index into the facets. Without it, the mistake is about the base, the item type or a member. */
  facet?: number;
}

export interface Derived {
  /** Always usable: a faulty facet is left out. */
  type: SimpleType;
  mistakes: DerivationMistake[];
}

/** anySimpleType and anyAtomicType, from which a schema can derive nothing. */
const isSpecial = ({ variety, primitive }: SimpleType): boolean =>
  variety !== 'list' && variety !== 'union' && !primitive;

function specialMistake({ builtIn }: SimpleType, role: string): DerivationMistake {
  return { message: `${builtIn} cannot be ${role}`, help: 'Use a more specific type, such as string.' };
}

export function restrictType(base: SimpleType, facets: readonly FacetSource[], version: Version, name?: Name): Derived {
  if (isSpecial(base)) {
    return { type: derivedFrom(base, name, {}), mistakes: [specialMistake(base, 'the base of a restriction')] };
  }
  const restriction = new Restriction(base, version);
  const mistakes = facets.flatMap((source, facet) => {
    const wording = restriction.add(source);
    return wording ? [{ facet, ...wording }] : [];
  });
  return { type: derivedFrom(base, name, restriction.changes()), mistakes };
}

const takesLists = ({ variety, alternatives }: SimpleType): boolean =>
  variety === 'list' || alternatives.some(takesLists);

export function listType(item: SimpleType, version: Version, name?: Name): Derived {
  const mistakes = isSpecial(item) ? [specialMistake(item, 'the item type of a list')] : [];
  if (takesLists(item)) {
    const message = `The item type of a list cannot be ${item.variety === 'list' ? 'a list' : 'a union that has a list as a member'}`;
    mistakes.push({ message, help: 'Use the type of a single item.' });
  }
  const changes = { variety: 'list', itemType: item, whiteSpace: 'collapse' } as const;
  return { type: derivedFrom(knownType('anySimpleType', version), name, changes), mistakes };
}

export function unionType(members: readonly SimpleType[], version: Version, name?: Name): Derived {
  // XSD 1.0 replaces a union among the members by its own members, and so drops its facets.
  const opened = members.flatMap((member) =>
    member.variety === 'union' && (version === '1.0' || !member.hasFacets) ? member.alternatives : [member],
  );
  // Only 1.1 says in so many words that anySimpleType cannot be a member, and validators of 1.0 allow it.
  const special = version === '1.1' ? members.filter(isSpecial) : [];
  const changes = { variety: 'union', memberTypes: members, alternatives: [...new Set(opened)] } as const;
  return {
    type: derivedFrom(knownType('anySimpleType', version), name, changes),
    mistakes: special.map((member) => specialMistake(member, 'a member of a union')),
  };
}
