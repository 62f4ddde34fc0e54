import { quote } from '../../../../findings/wording.js';
import { sameName } from '../../../document/element.js';
import type { Content } from '../../model/components.js';
import type { Excess } from '../constraints/checker.js';
import { attributesExcess, childrenExcess } from '../constraints/restriction.js';
import type { SchemaNode } from '../read/node.js';
import { attributesIn } from './attributes.js';
import type { Builder } from './builder.js';
import { groupAt, occurrencesOf } from './particles.js';

const refersTo = (node: SchemaNode, attribute: string, definition: SchemaNode): boolean =>
  sameName(node.expand(node.get(attribute) ?? ''), definition.name);

function selfReferences(holder: SchemaNode, definition: SchemaNode): SchemaNode[] {
  return holder.children.flatMap((node) => {
    if (node.kind === definition.kind && refersTo(node, 'ref', definition)) return node;
    return node.kind === 'element' ? [] : selfReferences(node, definition);
  });
}

function groupExcess(node: SchemaNode, original: SchemaNode, builder: Builder): Excess {
  if (node.kind === 'attributeGroup') {
    const [own, base] = [attributesIn(node, builder), attributesIn(original, builder)];
    if (own.lacks !== undefined || base.lacks !== undefined) return undefined;
    const ownAttributes = { attributes: own.uses, attributeWildcard: own.wildcard };
    return attributesExcess(ownAttributes, { attributes: base.uses, attributeWildcard: base.wildcard }, builder.schema);
  }
  const [own, base] = [node, original].map((group): Content | undefined => {
    const term = groupAt(group, builder);
    if (!term || term.lacks !== undefined) return undefined;
    return { kind: 'elements', isMixed: false, particle: { ...term, min: 1, max: 1 } };
  });
  return own && base && childrenExcess(own, base, builder.schema);
}

/** A redefined type must derive from the original. A group must hold the original once, or restrict it. */
export function checkRedefinition(node: SchemaNode, original: SchemaNode, builder: Builder): void {
  const { log } = builder;
  const name = quote(node.name.local);
  if (node.kind === 'simpleType' || node.kind === 'complexType') {
    const derivation = node.child('restriction') ?? node.child('simpleContent', 'complexContent')?.children[0];
    if (derivation && refersTo(derivation, 'base', node)) return;
    const message = `The redefinition of ${name} must have ${name} itself as its base`;
    return log.report(derivation ?? node, 'base', { message, help: 'Restrict or extend the original.' });
  }
  const [first, second] = selfReferences(node, node);
  if (first) {
    const { min, max } = occurrencesOf(first);
    const message = `The redefinition of ${name} may hold the original only exactly once`;
    if (second || min !== 1 || max !== 1) log.report(second ?? first, 'ref', { message });
    return;
  }
  const excess = groupExcess(node, original, builder);
  if (excess === undefined) return;
  log.report(node, 'name', {
    message: `The redefinition of ${name} is no restriction of the original: ${excess}`,
    help: `To add to the original, refer to it with <${node.element.tag.name} ref="…"/>.`,
    tolerated: true,
  });
}
