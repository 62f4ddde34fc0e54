import { quote } from '../../../../findings/wording.js';
import type { ElementDeclaration, Schema } from '../../model/components.js';
import { derives, onlyRestriction } from '../../model/derivation.js';
import type { Excess } from './checker.js';

export const haveSameAlternatives = ({ alternatives }: ElementDeclaration, other: ElementDeclaration): boolean =>
  alternatives.length === other.alternatives.length &&
  alternatives.every(({ condition, type }, at) => {
    const counterpart = other.alternatives[at];
    return condition?.test === counterpart?.condition?.test && type === counterpart?.type;
  });

/** What a declaration allows that the base's declaration of the same name does not. */
export function elementExcess(own: ElementDeclaration, base: ElementDeclaration, { lacking, version }: Schema): Excess {
  if (own === base || lacking.has(own.type) || lacking.has(base.type)) return undefined;
  const label = `<${own.name.local}>`;
  if (own.isNillable && !base.isNillable) return `${label} is nillable only here`;
  if (base.constraint?.isFixed && !(own.constraint?.isFixed && own.constraint.key === base.constraint.key))
    return `${label} must keep the fixed value ${quote(base.constraint.text)}`;
  const [fewer, more] = version === '1.0' ? [own, base] : [base, own];
  if (!fewer.identities.every((identity) => more.identities.includes(identity))) return `${label} has other keys`;
  const blocked = base.block.filter((word) => word !== 'list' && word !== 'union');
  if (!blocked.every((word) => own.block.includes(word))) return `${label} blocks less`;
  if (!derives(own.type, base.type, onlyRestriction))
    return `the type of ${label} does not restrict the one that it has there`;
  return haveSameAlternatives(own, base) ? undefined : `${label} has other type alternatives`;
}
