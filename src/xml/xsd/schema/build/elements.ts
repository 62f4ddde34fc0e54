import { quote } from '../../../../findings/wording.js';
import { getOrMake } from '../../../../memo.js';
import type { Name } from '../../../document/element.js';
import { wordsOf } from '../../../reader/characters.js';
import { anyType, type ElementDeclaration, type Type } from '../../model/components.js';
import { blockedBetween, derives } from '../../model/derivation.js';
import type { SchemaNode } from '../read/node.js';
import type { Builder } from './builder.js';
import { conditionOf } from './condition.js';
import { checkNotationUse, declaredName, valueConstraintOf } from './declarations.js';
import { identityAt, identityKinds } from './identities.js';

const attribute = 'substitutionGroup';
const headsByNode = new WeakMap<SchemaNode, SchemaNode[]>();

function headsOf(node: SchemaNode, builder: Builder): SchemaNode[] {
  return getOrMake(headsByNode, node, () =>
    wordsOf(node.get(attribute)).flatMap((written) => builder.find('element', { node, attribute, written }) ?? []),
  );
}

/** The heads of its substitution groups, and theirs. */
function allHeadsOf(node: SchemaNode, builder: Builder): Set<SchemaNode> {
  const heads = new Set(headsOf(node, builder));
  for (const head of heads) for (const further of headsOf(head, builder)) heads.add(further);
  return heads;
}

/** An element without a type of its own has that of its first head. */
function declaredType(node: SchemaNode, builder: Builder): Type {
  const passed = new Set<SchemaNode>();
  for (let holder = node; !passed.has(holder);) {
    passed.add(holder);
    const type = builder.typeOf(holder, 'type');
    const [written] = wordsOf(holder.get(attribute));
    if (type || written === undefined) return type ?? anyType();
    const [head] = headsOf(holder, builder);
    if (!head) return builder.unknownType(holder.expand(written).namespace);
    holder = head;
  }
  return builder.unknownType();
}

function joinGroups(node: SchemaNode, member: ElementDeclaration, builder: Builder): void {
  const heads = allHeadsOf(node, builder);
  if (heads.has(node)) return builder.circle({ node, attribute, written: node.name.local }, 'element');
  for (const headNode of heads) {
    const { name, type, block, substitutes } = elementAt(headNode, builder);
    const isKnown = builder.isKnown(member.type, type);
    if (
      isKnown &&
      headsOf(node, builder).includes(headNode) &&
      !derives(member.type, type, headNode.blocked('final'))
    ) {
      const isRelated = derives(member.type, type);
      builder.log.report(node, attribute, {
        message: `${quote(member.name.local)} cannot stand for ${quote(name.local)}: ${isRelated ? 'the "final" of that element rules out its type' : 'its type is not derived from that of the other'}`,
        help: isRelated ? undefined : 'Give it the same type, or an extension or a restriction of that.',
      });
    }
    const blocked = [...block, ...blockedBetween(member.type, type)];
    if (!block.includes('substitution') && (!isKnown || derives(member.type, type, blocked))) substitutes.push(member);
  }
}

function alternativesOf(node: SchemaNode, declared: Type, builder: Builder): ElementDeclaration['alternatives'] {
  const nodes = node.all('alternative');
  return nodes.map((alternative) => {
    const report = (message: string, help: string): void => builder.log.report(alternative, 'type', { message, help });
    const { label } = alternative;
    const type = builder.typeOf(alternative, 'type');
    const isError = type?.kind === 'simple' && type.builtIn === 'error';
    if (!type) report(`${label} names no type`, 'Give it the attribute "type", or a type inside.');
    else if (!isError && builder.isKnown(type, declared) && !derives(type, declared))
      report(
        `The type of ${label} is not derived from that of its element`,
        'Derive it, or give the element a wider type.',
      );
    if (!alternative.has('test') && alternative !== nodes.at(-1))
      report(`Only the last ${label} may go without a test`, 'Give it a test, or move it to the end.');
    return { condition: conditionOf(alternative, builder), type: type ?? declared };
  });
}

function newDeclaration(name: Name, type: Type, node: SchemaNode): ElementDeclaration {
  return {
    name,
    type,
    isGlobal: node.isGlobal,
    isNillable: node.flag('nillable'),
    isAbstract: node.flag('abstract'),
    block: node.blocked('block'),
    constraint: undefined,
    substitutes: [],
    identities: [],
    alternatives: [],
    source: node,
  };
}

/** A type may hold an element of that same type, so the declaration gets its type once all types are made. */
export function elementAt(node: SchemaNode, builder: Builder): ElementDeclaration {
  const make = (): ElementDeclaration => {
    const declaration = newDeclaration(declaredName(node, builder), anyType(), node);
    builder.later('types', () => {
      const type = (declaration.type = declaredType(node, builder));
      checkNotationUse(node, type, builder);
      declaration.constraint = valueConstraintOf(node, type, builder);
      declaration.alternatives = alternativesOf(node, type, builder);
      declaration.identities = node.all(...identityKinds).flatMap((child) => identityAt(child, builder) ?? []);
    });
    if (node.get(attribute)) builder.later('substitutes', () => joinGroups(node, declaration, builder));
    return declaration;
  };
  return builder.componentOf(node, make) as ElementDeclaration;
}

/** The declaration that a particle has or refers to. One that cannot be found is known only by its name. */
export function elementIn(node: SchemaNode, builder: Builder): ElementDeclaration | undefined {
  if (!node.has('ref')) return node.get('name') === undefined ? undefined : elementAt(node, builder);
  const mention = { node, attribute: 'ref' };
  const found = builder.find('element', mention);
  if (found) return elementAt(found, builder);
  const name = builder.nameIn(mention);
  return name && newDeclaration(name, builder.unknownType(name.namespace), node);
}
