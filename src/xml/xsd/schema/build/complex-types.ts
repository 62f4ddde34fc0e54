import { quote } from '../../../../findings/wording.js';
import { sameName } from '../../../document/element.js';
import { anyType, type ComplexType, type Content, type Type } from '../../model/components.js';
import { union } from '../../model/wildcard.js';
import { checkContentModel } from '../constraints/content-model.js';
import { checkRestriction } from '../constraints/restriction.js';
import type { SchemaNode } from '../read/node.js';
import { addUse, attributesIn, checkExpressible, checkOneId, type AttributeSet } from './attributes.js';
import type { Builder } from './builder.js';
import { conditionOf } from './condition.js';
import { complexContentOf, simpleContentOf } from './content.js';
import { checkFinal } from './simple-types.js';

function isMixed(node: SchemaNode, wrapper: SchemaNode | undefined, builder: Builder): boolean {
  const outer = node.flag('mixed');
  const inner = wrapper?.kind === 'simpleContent' ? false : (wrapper?.flag('mixed', outer) ?? outer);
  if (builder.version === '1.1' && node.has('mixed') && inner !== outer) {
    const message = `"mixed" on ${node.label} contradicts its ${wrapper?.label}`;
    builder.log.report(node, 'mixed', { message, help: 'Remove it here.' });
  }
  return inner;
}

function contentOf(node: SchemaNode, holder: SchemaNode, base: Type, builder: Builder): Content {
  const wrapper = holder === node ? undefined : holder.parent;
  const mixed = isMixed(node, wrapper, builder);
  const isKnown = builder.isKnown(base);
  if (wrapper?.kind === 'simpleContent')
    return { kind: 'simple', type: isKnown ? simpleContentOf(holder, base, builder) : builder.anySimpleType() };
  if (base.kind === 'simple' && isKnown) {
    builder.log.report(holder, 'base', {
      message: `The base ${quote(holder.get('base') ?? '')} is a simple type, but ${wrapper?.label} needs a complex one`,
      help: `Use <${node.spell('simpleContent')}> to add attributes to a simple type.`,
    });
  }
  const isExtended = holder.kind === 'extension' && base.kind === 'complex' && isKnown;
  return complexContentOf(holder, mixed, isExtended ? base.content : { kind: 'empty' }, builder);
}

function inherit(own: AttributeSet, base: ComplexType, holder: SchemaNode, builder: Builder): void {
  for (const use of base.attributes.values()) {
    const { name } = use.declaration;
    const rival = own.uses.get(name);
    if (holder.kind === 'extension')
      addUse(own.uses, use, holder.children.find((child) => child === rival?.source) ?? holder, builder);
    else if (!rival && !own.prohibited.some((other) => sameName(other, name))) own.uses.set(name, use);
  }
  if (holder.kind !== 'extension' || !base.attributeWildcard) return;
  own.wildcard = own.wildcard ? union(own.wildcard, base.attributeWildcard) : base.attributeWildcard;
  checkExpressible(own.wildcard, holder, builder);
}

export function complexTypeAt(node: SchemaNode, builder: Builder): ComplexType {
  const { lacking } = builder.schema;
  const wrapper = node.child('simpleContent', 'complexContent');
  const derivation = wrapper?.children[0];
  const holder = derivation ?? node;
  const method = holder.kind === 'extension' ? 'extension' : 'restriction';
  const mention = derivation && { node: derivation, attribute: 'base' };
  const base = mention ? builder.typeNamed(mention) : wrapper ? builder.unknownType() : anyType();
  // In XSD 1.0 a simple type cannot rule out its extension.
  if (mention && (base.kind === 'complex' || builder.version === '1.1')) checkFinal(base, method, mention, builder);
  const content = contentOf(node, holder, base, builder);

  const { root } = node.document;
  const takesDefaults = root?.get('defaultAttributes') !== undefined && node.flag('defaultAttributesApply', true);
  const set = attributesIn(holder, builder, takesDefaults ? [{ node: root, attribute: 'defaultAttributes' }] : []);
  if (base.kind === 'complex') inherit(set, base, holder, builder);
  checkOneId(set.uses, node, builder);
  const assertions = holder.all('assert').flatMap((assert) => conditionOf(assert, builder) ?? []);

  const type: ComplexType = {
    kind: 'complex',
    name: node.isGlobal ? node.name : undefined,
    base,
    method,
    isAbstract: node.flag('abstract'),
    block: node.blocked('block'),
    content,
    attributes: set.uses,
    expected: set.uses.values().filter(({ isRequired, constraint }) => isRequired || constraint),
    attributeWildcard: set.wildcard,
    assertions: [...(base.kind === 'complex' ? base.assertions : []), ...assertions],
  };
  builder.finals.set(type, node.blocked('final'));
  const inContent =
    content.kind === 'simple'
      ? lacking.get(content.type)
      : content.kind === 'elements'
        ? content.particle.lacks
        : undefined;
  const lacks = lacking.get(base) ?? set.lacks ?? inContent;
  if (lacks !== undefined) lacking.set(type, lacks);
  else {
    builder.later('checks', () => {
      const isInherited = base.kind === 'complex' && base.content === content;
      if (content.kind === 'elements' && !isInherited) checkContentModel(content, node, builder);
      if (method === 'restriction' && base.kind === 'complex' && base !== anyType())
        checkRestriction(type, base, holder, builder);
    });
  }
  return type;
}
