import { quote } from '../../../../findings/wording.js';
import { isEmptiable, type AttributeUse, type ComplexType, type Content, type Schema } from '../../model/components.js';
import { derives } from '../../model/derivation.js';
import { allows, isAsStrict, isSubset } from '../../model/wildcard.js';
import type { SchemaNode } from '../read/node.js';
import type { Checker, Excess } from './checker.js';
import { particleExcess } from './particle-mapping.js';
import { contentExcess } from './subsumption.js';

type Attributes = Pick<ComplexType, 'attributes' | 'attributeWildcard'>;

function useExcess(use: AttributeUse, { attributes, attributeWildcard: wildcard }: Attributes, schema: Schema): Excess {
  const { name, type } = use.declaration;
  const label = `the attribute ${quote(name.local)}`;
  const base = attributes.get(name);
  if (!base) {
    const isAllowed = wildcard && allows(wildcard, name) && !(wildcard.notDefined && schema.attributes.get(name));
    return isAllowed ? undefined : `it adds ${label}`;
  }
  if (base.isRequired && !use.isRequired) return `${label} is required there`;
  if (base.isInheritable !== use.isInheritable) return `${label} is inheritable in only one of them`;
  if (schema.lacking.has(type) || schema.lacking.has(base.declaration.type)) return undefined;
  if (!derives(type, base.declaration.type)) return `the type of ${label} does not restrict the one that it has there`;
  const keepsValue =
    !base.constraint?.isFixed || (use.constraint?.isFixed && use.constraint.key === base.constraint.key);
  return keepsValue ? undefined : `${label} must keep the fixed value ${quote(base.constraint?.text ?? '')}`;
}

export function attributesExcess(own: Attributes, base: Attributes, schema: Schema): Excess {
  const inUses = own.attributes.values().map((use) => useExcess(use, base, schema));
  const dropped = base.attributes
    .values()
    .find(({ isRequired, declaration }) => isRequired && !own.attributes.get(declaration.name));
  if (dropped) return `the attribute ${quote(dropped.declaration.name.local)} is required there`;
  const [wildcard, inherited] = [own.attributeWildcard, base.attributeWildcard];
  if (wildcard && !(inherited && isSubset(wildcard, inherited))) return 'its attribute wildcard allows more';
  if (wildcard && inherited && !isAsStrict(wildcard, inherited))
    return 'its attribute wildcard has a weaker processContents';
  return inUses.find(Boolean);
}

export function childrenExcess(own: Content, base: Content, schema: Schema): Excess {
  // Simple content was held to its base when it was derived.
  if (own.kind === 'simple') return undefined;
  if (base.kind === 'simple') return 'the base holds a simple value';
  if (own.kind === 'empty')
    return base.kind === 'empty' || isEmptiable(base.particle) ? undefined : 'it leaves out required content';
  if (own.isMixed && !(base.kind === 'elements' && base.isMixed)) return 'it is mixed, and the base is not';
  if (base.kind === 'empty') return 'the base is empty';
  return schema.version === '1.0'
    ? particleExcess(own.particle, base.particle, schema)
    : contentExcess(own, base, schema);
}

export function checkRestriction(
  type: ComplexType,
  base: ComplexType,
  node: SchemaNode,
  { schema, log }: Checker,
): void {
  const excess = attributesExcess(type, base, schema) ?? childrenExcess(type.content, base.content, schema);
  if (excess === undefined) return;
  log.report(node, 'base', {
    message: `This is no restriction of ${quote(node.get('base') ?? '')}: ${excess}`,
    help: `A restriction repeats the content of its base, and may only allow less. To add something, use <${node.spell('extension')}>.`,
    tolerated: true,
  });
}
