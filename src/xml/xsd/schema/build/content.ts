import { quote } from '../../../../findings/wording.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { isEmptiable, type Content, type OpenContent, type Particle, type Type } from '../../model/components.js';
import { derives } from '../../model/derivation.js';
import { union } from '../../model/wildcard.js';
import type { SchemaNode } from '../read/node.js';
import type { Builder } from './builder.js';
import { occurrencesOf, particleAt, particleKinds } from './particles.js';
import { restricted } from './simple-types.js';
import { wildcardAt } from './wildcards.js';

const noParticle = (): Particle => ({ kind: 'sequence', parts: [], min: 1, max: 1 });

const baseName = (derivation: SchemaNode): string => quote(derivation.get('base') ?? '');

/** The type of the text, for the xs:extension or xs:restriction in an xs:simpleContent. */
export function simpleContentOf(derivation: SchemaNode, base: Type, builder: Builder): SimpleType {
  const inherited = base.kind === 'complex' ? base.content : undefined;
  const refuse = (message: string, help: string): SimpleType => {
    builder.log.report(derivation, 'base', { message, help });
    return builder.unknownType();
  };
  const useComplex = `Use <${derivation.spell('complexContent')}> for a base without simple content.`;
  if (derivation.kind === 'extension') {
    if (base.kind === 'simple') return base;
    if (inherited?.kind === 'simple') return inherited.type;
    return refuse(`The base ${baseName(derivation)} has no simple content to extend`, useComplex);
  }
  if (!inherited) {
    const help = `Restrict it in a <${derivation.spell('simpleType')}> of its own, and extend that with the attributes.`;
    return refuse(`A complex type cannot restrict the simple type ${baseName(derivation)}`, help);
  }
  const node = derivation.child('simpleType');
  const own = node && (builder.typeAt(node) as SimpleType);
  const takesText = inherited.kind === 'elements' && inherited.isMixed && isEmptiable(inherited.particle);
  const start = inherited.kind === 'simple' ? (own ?? inherited.type) : takesText ? own : undefined;
  if (!start) {
    const help = takesText ? `Give the type of the text in a <${derivation.spell('simpleType')}>.` : useComplex;
    return refuse(`The base ${baseName(derivation)} has no simple content to restrict`, help);
  }
  if (inherited.kind === 'simple' && builder.isKnown(start) && !derives(start, inherited.type))
    return refuse(
      `The type of the text is not derived from that in the base ${baseName(derivation)}`,
      'Restrict that type.',
    );
  const hasFacets = derivation.children.some((child) => child.has('value') || child.kind === 'assertion');
  return hasFacets ? restricted(start, derivation, builder) : start;
}

/** The particle that a type's definition adds. A group with nothing in it counts as none. */
function ownParticle(holder: SchemaNode, builder: Builder): Particle | undefined {
  const node = holder.child(...particleKinds);
  const particle = node && particleAt(node, builder);
  if (!node || node.kind === 'group' || node.children.length > 0) return particle;
  return node.kind === 'choice' && occurrencesOf(node).min > 0 ? particle : undefined;
}

function appended(base: Particle, own: Particle, holder: SchemaNode, builder: Builder): Particle {
  const lacks = base.lacks ?? own.lacks;
  const all = `<${holder.spell('all')}>`;
  const report = (message: string, help: string): void => builder.log.report(holder, 'base', { message, help });
  if (base.kind === 'all' && own.kind === 'all' && builder.version === '1.1') {
    if (base.min !== own.min) report(`This ${all} and that of the base differ in minOccurs`, 'Give both the same.');
    return { ...own, parts: [...base.parts, ...own.parts], lacks };
  }
  if (base.kind === 'all' || own.kind === 'all') {
    const rule =
      builder.version === '1.0' ? 'XSD 1.0 allows no other particle beside it' : `only another ${all} can join it`;
    report(
      `The extension of ${baseName(holder)} would put ${all} in a sequence, but ${rule}`,
      `Use <${holder.spell('sequence')}> in both types.`,
    );
  }
  return { kind: 'sequence', parts: [base, own], min: 1, max: 1, lacks };
}

function extended(
  inherited: Content,
  own: Particle | undefined,
  isMixed: boolean,
  holder: SchemaNode,
  builder: Builder,
): Content {
  if (!own && !isMixed) return inherited;
  const report = (message: string, help: string): void => builder.log.report(holder, 'base', { message, help });
  if (inherited.kind === 'simple') {
    const help = `Use <${holder.spell('simpleContent')}>, which can add only attributes.`;
    report(`The base ${baseName(holder)} holds a simple value, so an extension cannot add other content`, help);
  }
  if (inherited.kind !== 'elements') return { kind: 'elements', isMixed, particle: own ?? noParticle() };
  if (inherited.isMixed !== isMixed) {
    const message = `The base ${baseName(holder)} is ${inherited.isMixed ? '' : 'not '}mixed, but its extension is${isMixed ? '' : ' not'}`;
    report(message, 'Write mixed="true" on both types, or on neither.');
  }
  return {
    ...inherited,
    isMixed,
    particle: own ? appended(inherited.particle, own, holder, builder) : inherited.particle,
  };
}

function ownOpenContent(holder: SchemaNode, isEmpty: boolean, builder: Builder): OpenContent | undefined {
  const fallback = holder.document.root?.child('defaultOpenContent');
  const node = holder.child('openContent') ?? (!isEmpty || fallback?.flag('appliesToEmpty') ? fallback : undefined);
  if (!node) return undefined;
  const mode = (node.get('mode') ?? 'interleave') as OpenContent['mode'] | 'none';
  const any = node.child('any');
  if (any && mode !== 'none') return { mode, wildcard: wildcardAt(any, builder) };
  if (node.kind === 'openContent' && (any || mode !== 'none')) {
    const message = `${node.label} must have an <${node.spell('any')}>, unless its mode is "none"; then it must have none`;
    builder.log.report(node, undefined, { message });
  }
  return undefined;
}

/** The content of a type without xs:simpleContent. `inherited` is that of the base, for an extension. */
export function complexContentOf(holder: SchemaNode, isMixed: boolean, inherited: Content, builder: Builder): Content {
  const content = extended(inherited, ownParticle(holder, builder), isMixed, holder, builder);
  const open = ownOpenContent(holder, content.kind === 'empty', builder);
  if (!open || content.kind === 'simple') return content;
  if (content.kind === 'empty') return { kind: 'elements', isMixed: false, particle: noParticle(), open };
  if (content.open?.mode === 'interleave' && open.mode === 'suffix') {
    const message = `The base ${baseName(holder)} takes open content anywhere, so its extension cannot take it only at the end`;
    builder.log.report(holder, 'base', { message, help: 'Use mode="interleave" here too.' });
  }
  const wildcard = content.open ? union(open.wildcard, content.open.wildcard) : open.wildcard;
  return { ...content, open: { ...open, wildcard } };
}
