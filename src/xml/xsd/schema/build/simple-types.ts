import { quote } from '../../../../findings/wording.js';
import { prefixesAt, valueOf, type Name } from '../../../document/element.js';
import { wordsOf } from '../../../reader/characters.js';
import { listType, restrictType, unionType, type Derived, type FacetSource } from '../../datatypes/derive.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { atomicValues, breachOf } from '../../model/assertion.js';
import type { Type } from '../../model/components.js';
import type { SchemaNode } from '../read/node.js';
import type { Builder, Mention } from './builder.js';
import { conditionOf } from './condition.js';

const notFacets = ['simpleType', 'attribute', 'attributeGroup', 'anyAttribute', 'assert'];

export function checkFinal(base: Type, method: string, { node, attribute }: Mention, builder: Builder): void {
  if (!builder.finals.get(base)?.includes(method)) return;
  builder.log.report(node, attribute, {
    message: `The type ${quote(base.name?.local ?? '')} does not allow a derivation by ${method}`,
    help: `Its "final", or the "finalDefault" of its schema, rules that out.`,
  });
}

function facetOf(node: SchemaNode, builder: Builder): FacetSource {
  const facet = { kind: node.kind, isFixed: node.flag('fixed'), prefixes: prefixesAt(node.element) };
  if (node.kind !== 'assertion') return { ...facet, value: node.get('value') ?? '' };
  const condition = conditionOf(node, builder);
  const test: FacetSource['test'] = (value) => {
    const breach = condition && breachOf(condition, { variables: { value: atomicValues(value) } });
    return breach && { expected: `a value for which ${breach.test}`, help: breach.help };
  };
  return { ...facet, value: condition?.test ?? '', test };
}

function checkNotations(facets: readonly SchemaNode[], builder: Builder): void {
  for (const node of facets.filter(({ kind }) => kind === 'enumeration'))
    builder.find('notation', { node, attribute: 'value', written: valueOf(node.element, 'value') });
}

function reported(
  { type, mistakes }: Derived,
  { node, attribute }: Mention,
  facets: SchemaNode[],
  builder: Builder,
): SimpleType {
  for (const { facet, message, help, standing } of mistakes) {
    const culprit = facet === undefined ? undefined : facets[facet];
    builder.log.report(culprit ?? node, culprit ? 'value' : attribute, {
      message,
      help,
      tolerated: standing !== undefined,
      isAllowed: standing === 'allowed',
    });
  }
  return type;
}

/** Applies the facets in an xs:restriction to a type. */
export function restricted(base: SimpleType, node: SchemaNode, builder: Builder, name?: Name): SimpleType {
  if (!builder.isKnown(base)) return base;
  const facets = node.children.filter(
    (child) => !notFacets.includes(child.kind) && (child.has('value') || child.has('test')),
  );
  const sources = facets.map((facet) => facetOf(facet, builder));
  const derived = restrictType(base, sources, builder.version, name);
  if (base.primitive === 'NOTATION' && derived.mistakes.length === 0) checkNotations(facets, builder);
  return reported(derived, { node, attribute: 'base' }, facets, builder);
}

function ingredient(node: SchemaNode, attribute: string, builder: Builder): SimpleType {
  const mention = { node, attribute };
  const type = builder.typeOf(node, attribute);
  if (!type) return lacksTypes(mention, builder);
  checkFinal(type, node.kind, mention, builder);
  return builder.asSimple(type, mention, attribute === 'base' ? 'The base of a simple type' : 'The item of a list');
}

function lacksTypes({ node, attribute }: Mention, builder: Builder): SimpleType {
  builder.log.report(node, undefined, {
    message: `${node.label} names no type`,
    help: `Give it the attribute ${quote(attribute)}, or a <${node.spell('simpleType')}> inside.`,
  });
  return builder.unknownType();
}

function union(node: SchemaNode, builder: Builder, name?: Name): SimpleType {
  const attribute = 'memberTypes';
  const named = wordsOf(node.get(attribute)).map((written) => {
    const mention = { node, attribute, written };
    return builder.asSimple(builder.typeNamed(mention), mention, 'A member of a union');
  });
  const members = [...named, ...node.all('simpleType').map((inline) => builder.typeAt(inline) as SimpleType)];
  const isFaulty = node.has(attribute) && node.get(attribute) === undefined;
  if (isFaulty) return builder.unknownType();
  if (members.length === 0) return lacksTypes({ node, attribute }, builder);
  for (const member of members) checkFinal(member, 'union', { node, attribute }, builder);
  const unknown = members.find((member) => !builder.isKnown(member));
  return unknown ?? reported(unionType(members, builder.version, name), { node, attribute }, [], builder);
}

function derivedIn(step: SchemaNode, builder: Builder, name?: Name): SimpleType {
  if (step.kind === 'union') return union(step, builder, name);
  if (step.kind === 'list') {
    const item = ingredient(step, 'itemType', builder);
    if (!builder.isKnown(item)) return item;
    return reported(listType(item, builder.version, name), { node: step, attribute: 'itemType' }, [], builder);
  }
  return restricted(ingredient(step, 'base', builder), step, builder, name);
}

export function simpleTypeAt(node: SchemaNode, builder: Builder): SimpleType {
  const [step] = node.children;
  const type = step ? derivedIn(step, builder, node.isGlobal ? node.name : undefined) : builder.unknownType();
  if (builder.isKnown(type)) builder.finals.set(type, node.blocked('final'));
  return type;
}
