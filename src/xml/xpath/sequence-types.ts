import { quote } from '../../findings/wording.js';
import { namespaces } from '../namespaces.js';
import type { XPathScope } from './contract.js';
import { fail } from './error.js';
import { atomise, typedValueOf, type Item, type Sequence } from './items.js';
import { namespaceIn, type ResolvedName } from './names.js';
import type { XPathNode } from './nodes.js';
import type { NodeTest, SequenceType } from './syntax.js';
import { isNumeric, isUntyped, parseAtomic, readAtomic, textOf, type Atomic } from './values/atomic.js';
import { cast, tryCast } from './values/cast.js';
import { derivesFrom, isAtomicType } from './values/types.js';

/** Gives undefined for a value that cannot be cast. */
export type Caster = (atomic: Atomic) => Atomic[] | undefined;

const listed = (atomic: Atomic | undefined): Atomic[] | undefined => atomic && [atomic];

export const failToFindType = ({ written, offset }: ResolvedName): never =>
  fail(`${quote(written)} is not a known simple type`, offset);

export function casterFor(scope: XPathScope, { namespace, local }: ResolvedName): Caster | undefined {
  if (namespace !== namespaces.xsd) {
    const valueOf = scope.schemaType?.({ namespace, local });
    return valueOf && ((atomic) => valueOf(textOf(atomic))?.map(readAtomic));
  }
  if (!isAtomicType(local) || local === 'NOTATION') return undefined;
  if (local !== 'QName') return (atomic) => listed(tryCast(atomic, local));
  return (atomic) => {
    if (atomic.kind !== 'string') return listed(tryCast(atomic, local));
    return listed(parseAtomic(local, atomic.value, (prefix) => namespaceIn(scope, prefix)));
  };
}

function atomicTest(scope: XPathScope, name: ResolvedName): (atomic: Atomic) => boolean {
  if (name.namespace === namespaces.xsd && (name.local === 'anyAtomicType' || isAtomicType(name.local))) {
    return ({ type }) => derivesFrom(type, name.local);
  }
  // A value knows only its built-in type, so it is taken to be of each of the schema's types that would give it.
  const caster = casterFor(scope, name) ?? failToFindType(name);
  return (atomic) => !isUntyped(atomic) && caster(atomic)?.[0]?.type === atomic.type;
}

function annotationTest(scope: XPathScope, name: ResolvedName): (node: XPathNode) => boolean {
  const builtin = name.namespace === namespaces.xsd ? name.local : undefined;
  if (builtin === 'anyType') return () => true;
  if (builtin === 'untyped') return (node) => node.element !== undefined && !typedValueOf(node);
  const test = builtin === 'anySimpleType' ? () => true : atomicTest(scope, name);
  return (node) => (!node.element || typedValueOf(node) !== undefined) && atomise([node]).every(test);
}

export function nodeTest(scope: XPathScope, test: NodeTest): (node: XPathNode) => boolean {
  const { nodeType, namespace, local } = test;
  const hasType = test.type && annotationTest(scope, test.type);
  const isRoot = test.root && nodeTest(scope, test.root);
  return (node) =>
    (local === undefined || node.local === local) &&
    (nodeType === undefined || node.nodeType === nodeType) &&
    (namespace === undefined || node.namespace === namespace) &&
    (!hasType || hasType(node)) &&
    (!isRoot || node.children.some(isRoot));
}

function itemTest(scope: XPathScope, type: SequenceType['item']): (item: Item) => boolean {
  if (!type) return () => true;
  if ('node' in type) {
    const test = nodeTest(scope, type.node);
    return (item) => item.kind === 'node' && test(item);
  }
  const test = atomicTest(scope, type.atomic);
  return (item) => item.kind !== 'node' && test(item);
}

export function sequenceTest(scope: XPathScope, { item, least, most }: SequenceType): (items: Sequence) => boolean {
  const test = itemTest(scope, item);
  return (items) => items.length >= least && items.length <= most && items.every(test);
}

/** Converts a value as an argument of that type is. Gives undefined for one that does not fit. */
export function conversionTo(scope: XPathScope, type: SequenceType): (items: Sequence) => Sequence | undefined {
  const fits = sequenceTest(scope, type);
  const wanted = type.item && 'atomic' in type.item ? type.item.atomic.local : undefined;
  const isPromoted = (atomic: Atomic): boolean =>
    wanted === 'string' ? atomic.type === 'anyURI' : isNumeric(atomic) && (wanted === 'double' || wanted === 'float');
  const convert = (atomic: Atomic): Atomic =>
    wanted && wanted !== 'anyAtomicType' && (isUntyped(atomic) || isPromoted(atomic)) ? cast(atomic, wanted) : atomic;
  return (items) => {
    const converted = wanted ? atomise(items).map(convert) : items;
    return fits(converted) ? converted : undefined;
  };
}
