import { quote } from '../../findings/wording.js';
import { namespaces } from '../namespaces.js';
import type { XPathScope } from './contract.js';
import { fail } from './error.js';
import { atomise, typedValueOf, type Item, type Sequence } from './items.js';
import { namespaceIn, resolveName, type ResolvedName } from './names.js';
import { nodeTypes, type XPathNode } from './nodes.js';
import { childAt, childNamed, type Syntax } from './syntax.js';
import { isUntyped, parseAtomic, readAtomic, textOf, type Atomic } from './values/atomic.js';
import { tryCast } from './values/cast.js';
import { derivesFrom, isAtomicType } from './values/types.js';

/** Gives undefined for a value that cannot be cast. */
export type Caster = (atomic: Atomic) => Atomic[] | undefined;

const listed = (atomic: Atomic | undefined): Atomic[] | undefined => atomic && [atomic];

export const failToFindType = ({ written }: ResolvedName): never =>
  fail(`${quote(written)} is not a known simple type`);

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

/** For `element(name, type)` and `attribute(name, type)`. */
function namedNodeTest(scope: XPathScope, syntax: Syntax, nodeType: number): (item: Item) => boolean {
  const written = syntax.children[0] && childNamed(syntax.children[0], 'QName');
  const name = written && resolveName(scope, written, nodeType === nodeTypes.element ? scope.defaultNamespace : '');
  const type = childNamed(syntax, 'typeName');
  const hasType = type && annotationTest(scope, resolveName(scope, type));
  return (item) =>
    item.kind === 'node' &&
    item.nodeType === nodeType &&
    (!name || (item.localName === name.local && (item.namespaceURI ?? '') === name.namespace)) &&
    (!hasType || hasType(item));
}

function itemTest(scope: XPathScope, syntax: Syntax): (item: Item) => boolean {
  switch (syntax.kind) {
    case 'anyItemType':
      return () => true;
    case 'anyKindTest':
      return (item) => item.kind === 'node';
    case 'textTest':
      return (item) => item.kind === 'node' && item.nodeType === nodeTypes.text;
    case 'elementTest':
      return namedNodeTest(scope, syntax, nodeTypes.element);
    case 'attributeTest':
      return namedNodeTest(scope, syntax, nodeTypes.attribute);
    case 'documentTest':
    case 'commentTest':
    case 'piTest':
      return () => false;
    case 'atomicType': {
      const test = atomicTest(scope, resolveName(scope, syntax));
      return (item) => item.kind !== 'node' && test(item);
    }
    default:
      return failToSupport(syntax);
  }
}

export function failToSupport({ kind }: Syntax): never {
  if (kind.startsWith('schema')) fail('no declaration is in scope for schema-element() or schema-attribute()');
  return fail('it uses syntax that XPath 2.0 does not have');
}

export function sequenceTest(scope: XPathScope, sequenceType: Syntax): (items: Sequence) => boolean {
  if (childNamed(sequenceType, 'voidSequenceType')) return (items) => items.length === 0;
  const test = itemTest(scope, childAt(sequenceType));
  const occurrence = childNamed(sequenceType, 'occurrenceIndicator')?.text;
  const least = occurrence === '?' || occurrence === '*' ? 0 : 1;
  const most = occurrence === '+' || occurrence === '*' ? Infinity : 1;
  return (items) => items.length >= least && items.length <= most && items.every(test);
}
