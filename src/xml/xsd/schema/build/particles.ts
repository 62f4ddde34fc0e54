import type { Particle, Term } from '../../model/components.js';
import type { SchemaNode } from '../read/node.js';
import type { Builder } from './builder.js';
import { elementIn } from './elements.js';
import { wildcardAt } from './wildcards.js';

export const particleKinds = ['group', 'all', 'choice', 'sequence'];

type MaybeLacking = Term & Pick<Particle, 'lacks'>;

const unknownGroup = (lacks = ''): MaybeLacking => ({ kind: 'sequence', parts: [], lacks });

export function occurrencesOf(node: SchemaNode): Pick<Particle, 'min' | 'max'> {
  const min = Number(node.get('minOccurs') ?? 1);
  const max = node.get('maxOccurs') ?? (node.has('maxOccurs') ? 'unbounded' : '1');
  return { min, max: max === 'unbounded' ? Infinity : Number(max) };
}

/** An xs:all must be the whole content of a type. XSD 1.1 lets it take in others through groups. */
function checkAll(node: SchemaNode, { kind, min, max, lacks }: Particle, builder: Builder): void {
  const parent = node.parent?.kind ?? '';
  const all = `<${node.spell('all')}>`;
  const report = (attribute: string, message: string, help?: string): void =>
    builder.log.report(node, attribute, { message, help });
  const useChoice = `For any order with repeats, use <${node.spell('choice')} maxOccurs="unbounded">.`;
  if (parent === 'all' && node.kind === 'group') {
    if (kind !== 'all' && lacks === undefined) report('ref', `A group in ${all} must itself be an ${all}`);
    else if (min !== 1 || max !== 1) report('ref', `A group in ${all} must occur exactly once`);
  } else if (parent === 'all') {
    if (max > 1 && builder.version === '1.0')
      report('maxOccurs', `An element in ${all} may occur only once in XSD 1.0`, useChoice);
  } else if (kind === 'all' && (parent === 'sequence' || parent === 'choice')) {
    report(
      'ref',
      `A group with ${all} cannot stand in ${node.parent?.label}`,
      `${all} must be the whole content of a type.`,
    );
  } else if (kind === 'all' && (max > 1 || (max === 0 && builder.version === '1.0' && node.kind === 'all'))) {
    report('maxOccurs', `The maxOccurs of ${all} must be 1`, useChoice);
  }
}

function modelGroupAt(node: SchemaNode, builder: Builder): MaybeLacking {
  const kind = node.kind as 'all' | 'choice' | 'sequence';
  const parts = node.children.flatMap((child) => particleAt(child, builder) ?? []);
  return {
    kind,
    parts: kind === 'all' ? parts.flatMap((part) => (part.kind === 'all' ? part.parts : part)) : parts,
    lacks: parts.find(({ lacks }) => lacks !== undefined)?.lacks,
  };
}

/** The content of a global xs:group. Undefined if it contains itself. */
export function groupAt(node: SchemaNode, builder: Builder): MaybeLacking | undefined {
  const [content] = node.children;
  return builder.componentOf(node, () => (content ? modelGroupAt(content, builder) : unknownGroup()));
}

function termAt(node: SchemaNode, builder: Builder): MaybeLacking {
  if (node.kind === 'any') return { kind: 'any', wildcard: wildcardAt(node, builder) };
  if (node.kind === 'element') {
    const declaration = elementIn(node, builder);
    return declaration ? { kind: 'element', declaration } : unknownGroup();
  }
  if (node.kind !== 'group') return modelGroupAt(node, builder);
  const mention = { node, attribute: 'ref' };
  const group = builder.find('group', mention);
  if (!group) return unknownGroup(builder.nameIn(mention)?.namespace);
  return groupAt(group, builder) ?? builder.circle(mention, 'group') ?? unknownGroup();
}

/** Undefined for one that may not occur at all. */
export function particleAt(node: SchemaNode, builder: Builder): Particle | undefined {
  const { min, max } = occurrencesOf(node);
  if (min > max) {
    builder.log.report(node, node.has('minOccurs') ? 'minOccurs' : 'maxOccurs', {
      message: `minOccurs is ${min}, which is more than the maxOccurs of ${max}`,
      help: node.has('minOccurs') && node.has('maxOccurs') ? undefined : 'Each of them is 1 unless it is given.',
    });
  }
  const particle = { ...termAt(node, builder), min: Math.min(min, max), max, source: node };
  checkAll(node, particle, builder);
  return max === 0 ? undefined : particle;
}
