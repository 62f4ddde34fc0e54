import { quote } from '../../../../findings/wording.js';
import type { Name } from '../../../document/element.js';
import { namespaces } from '../../../namespaces.js';
import type { AttributeDeclaration, AttributeUse } from '../../model/components.js';
import { NameMap } from '../../model/name-map.js';
import { fitsVersion10, intersection, type Wildcard } from '../../model/wildcard.js';
import type { SchemaNode } from '../read/node.js';
import type { Builder, Mention } from './builder.js';
import { checkNotationUse, declaredName, isId, valueConstraintOf } from './declarations.js';
import { wildcardAt } from './wildcards.js';

/** The attributes that a type or an attribute group declares. */
export interface AttributeSet {
  uses: NameMap<AttributeUse>;
  prohibited: Name[];
  wildcard?: Wildcard;
  /** The namespace of a group in it that could not be found. */
  lacks?: string;
}

export function attributeAt(node: SchemaNode, builder: Builder): AttributeDeclaration {
  const make = (): AttributeDeclaration => {
    const name = declaredName(node, builder);
    if (name.local === 'xmlns' || name.namespace === namespaces.xsi) {
      const message = `A schema cannot declare ${name.local === 'xmlns' ? 'the attribute "xmlns"' : `attributes in ${namespaces.xsi}`}`;
      builder.log.report(node, 'name', { message, help: 'Remove it: such an attribute is always allowed.' });
    }
    const written = builder.typeOf(node, 'type') ?? builder.anySimpleType();
    const type = builder.asSimple(written, { node, attribute: 'type' }, 'The type of an attribute');
    checkNotationUse(node, type, builder);
    const constraint = valueConstraintOf(node, type, builder);
    return { name, type, constraint, isInheritable: node.flag('inheritable'), source: node };
  };
  return builder.componentOf(node, make) as AttributeDeclaration;
}

function referredTo(node: SchemaNode, builder: Builder): AttributeDeclaration | undefined {
  const mention = { node, attribute: 'ref' };
  const name = builder.nameIn(mention);
  if (!name) return undefined;
  const builtIn = name.namespace === namespaces.xsi ? builder.schema.attributes.get(name) : undefined;
  if (builtIn) return builtIn;
  const found = builder.find('attribute', mention);
  return found
    ? attributeAt(found, builder)
    : { name, type: builder.unknownType(name.namespace), isInheritable: false };
}

function useAt(node: SchemaNode, builder: Builder): AttributeUse | undefined {
  const isReference = node.has('ref');
  if (!isReference && node.get('name') === undefined) return undefined;
  const declaration = isReference ? referredTo(node, builder) : attributeAt(node, builder);
  if (!declaration) return undefined;
  const use = node.get('use') ?? 'optional';
  const needsOptional = node.has('default') || (node.has('fixed') && use === 'prohibited' && builder.version === '1.1');
  if (needsOptional && use !== 'optional') {
    const kind = node.has('default') ? 'default' : 'fixed';
    const message = `An attribute that is ${use} cannot have a ${kind} value`;
    builder.log.report(node, kind, { message, help: `Remove ${quote(kind)}, or make the attribute optional.` });
  }
  const own = isReference ? valueConstraintOf(node, declaration.type, builder) : undefined;
  const fixed = declaration.constraint?.isFixed ? declaration.constraint : undefined;
  if (own && fixed && (!own.isFixed || own.key !== fixed.key)) {
    const message = `The attribute ${quote(declaration.name.local)} is declared with the fixed value ${quote(fixed.text)}`;
    builder.log.report(node, own.isFixed ? 'fixed' : 'default', { message, help: 'A reference cannot change that.' });
  }
  return {
    declaration,
    isRequired: use === 'required',
    constraint: own ?? declaration.constraint,
    isInheritable: node.flag('inheritable', declaration.isInheritable),
    source: node,
  };
}

/** Adds a use, unless its name is taken. A clash is marked on `culprit`. */
export function addUse(uses: NameMap<AttributeUse>, use: AttributeUse, culprit: SchemaNode, builder: Builder): void {
  const { name } = use.declaration;
  const known = uses.get(name);
  if (!known) uses.set(name, use);
  else if (known.source.element !== use.source.element) {
    const message = `The attribute ${quote(name.local)} is declared twice for one element`;
    const help = 'Remove one of the two. The other may come from a base type or an attribute group.';
    builder.log.report(culprit, culprit.has('ref') ? 'ref' : 'name', { message, help });
  }
}

export function checkOneId(uses: NameMap<AttributeUse>, node: SchemaNode, builder: Builder): void {
  const ids = builder.version === '1.0' ? uses.values().filter(({ declaration }) => isId(declaration.type)) : [];
  if (ids.length < 2) return;
  const [first, second] = ids.map(({ declaration }) => quote(declaration.name.local));
  const message = `The attributes ${first} and ${second} are both IDs, but XSD 1.0 allows an element only one`;
  builder.log.report(node, undefined, { message, help: 'Give one of them another type.' });
}

export function checkExpressible(wildcard: Wildcard, node: SchemaNode, builder: Builder): void {
  if (builder.version === '1.1' || fitsVersion10(wildcard)) return;
  const message = `The attribute wildcards of ${node.label} combine to one that XSD 1.0 cannot express`;
  builder.log.report(node, undefined, { message, help: 'List the namespaces in place of "##other".' });
}

/** What the children of a type's definition or of an attribute group declare, with the groups in `more`. */
export function attributesIn(holder: SchemaNode, builder: Builder, more: Mention[] = []): AttributeSet {
  const own = holder.child('anyAttribute');
  const set: AttributeSet = { uses: new NameMap(), prohibited: [], wildcard: own && wildcardAt(own, builder) };
  const visited = new Set([holder]);
  const addGroup = (mention: Mention, culprit: SchemaNode): void => {
    const group = builder.find('attribute group', mention);
    if (!group) return void (set.lacks ??= builder.nameIn(mention)?.namespace ?? '');
    if (group === holder && builder.version === '1.0') builder.circle(mention, 'attribute group');
    if (visited.has(group)) return;
    visited.add(group);
    const any = group.child('anyAttribute');
    const wildcard = any && wildcardAt(any, builder);
    if (wildcard) set.wildcard = set.wildcard ? intersection(set.wildcard, wildcard) : wildcard;
    addChildren(group, culprit);
  };
  const addChildren = (parent: SchemaNode, culprit?: SchemaNode): void => {
    for (const node of parent.all('attribute', 'attributeGroup')) {
      if (node.kind === 'attributeGroup') addGroup({ node, attribute: 'ref' }, culprit ?? node);
      const use = node.kind === 'attribute' ? useAt(node, builder) : undefined;
      if (use && node.get('use') !== 'prohibited') addUse(set.uses, use, culprit ?? node, builder);
      else if (use && parent === holder) set.prohibited.push(use.declaration.name);
    }
  };
  addChildren(holder);
  for (const mention of more) addGroup(mention, holder);
  if (set.wildcard) checkExpressible(set.wildcard, holder, builder);
  return set;
}
