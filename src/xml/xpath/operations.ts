import { count } from '../../findings/wording.js';
import { once } from '../../memo.js';
import { shortList } from './axes.js';
import type { XPathScope } from './contract.js';
import { fail } from './error.js';
import { concatenate } from './functions/strings.js';
import {
  atomise,
  optionalAtomic,
  optionalInteger,
  optionalNode,
  optionalNumber,
  required,
  sequenceOf,
  stringsOf,
  type Sequence,
} from './items.js';
import { combineNodes, compareOrder } from './order.js';
import { casterFor, failToFindType, sequenceTest, type Caster } from './sequence-types.js';
import type { TypeOperation } from './syntax.js';
import { calculate, type Operator } from './values/arithmetic.js';
import { booleanOf, integerOf, type Atomic } from './values/atomic.js';
import { failToCast, untypedAsNumber } from './values/cast.js';
import { compareAny, compareValues, type Comparison } from './values/compare.js';
import { compareIn1, numberIn1 } from './version1.js';

type Unary = (items: Sequence) => Sequence;
type Binary = (left: Sequence, right: Sequence) => Sequence;

const generalComparisons: Record<string, Comparison> = {
  '=': 'eq',
  '!=': 'ne',
  '<': 'lt',
  '<=': 'le',
  '>': 'gt',
  '>=': 'ge',
};

const longestRange = 1_000_000;

export const isArithmetic = (operator: string): operator is Operator => /^([-+*]|i?div|mod)$/.test(operator);

/** An empty operand gives an empty result. */
function onTwoValues(apply: (a: Atomic, b: Atomic) => Atomic): Binary {
  return (left, right) => {
    const [a, b] = [optionalAtomic(left), optionalAtomic(right)];
    return sequenceOf(a && b && apply(a, b));
  };
}

function range(from: Sequence, to: Sequence): Sequence {
  const [first, last] = [optionalInteger(from), optionalInteger(to)];
  if (first === undefined || last === undefined) return [];
  const length = Number(last - first) + 1;
  if (length > longestRange) fail(`a range has more than ${count(longestRange, 'number')}`);
  return Array.from({ length }, (_, index) => integerOf(first + BigInt(index)));
}

/** `$value = (1 to 99999999)`, without listing the range. */
export function isInRange([items = [], from = [], to = []]: Sequence[]): Sequence {
  const [first, last] = [optionalInteger(from), optionalInteger(to)];
  const isMember = (atomic: Atomic): boolean =>
    first !== undefined &&
    last !== undefined &&
    compareValues('ge', atomic, integerOf(first)) &&
    compareValues('le', atomic, integerOf(last)) &&
    compareValues('eq', calculate('mod', atomic, integerOf(1)), integerOf(0));
  return [booleanOf(atomise(items).map(untypedAsNumber).some(isMember))];
}

const stringSetOf = once((items: Sequence) => {
  const strings = stringsOf(items);
  return strings ? new Set(strings) : null;
});

/** For a long list of strings, such as `//@id` or a code list, which is the same array each time. */
function shareAString(left: Sequence, right: Sequence): boolean | undefined {
  const [few, many] = left.length < right.length ? [left, right] : [right, left];
  const set = many.length > shortList ? stringSetOf(many) : null;
  return set ? stringsOf(few)?.some((each) => set.has(each)) : undefined;
}

function generalComparison(comparison: Comparison, { version }: XPathScope): Binary {
  const compare = (left: Sequence, right: Sequence): boolean =>
    version === 1 ? compareIn1(comparison, left, right) : compareAny(comparison, atomise(left), atomise(right));
  return (left, right) => [
    booleanOf((comparison === 'eq' ? shareAString(left, right) : undefined) ?? compare(left, right)),
  ];
}

function nodeComparison(operator: string): Binary {
  return (left, right) => {
    const [a, b] = [optionalNode(left), optionalNode(right)];
    return sequenceOf(
      a && b && booleanOf(operator === 'is' ? a === b : compareOrder(a, b) * (operator === '<<' ? -1 : 1) > 0),
    );
  };
}

/** An operator that needs the values of both its operands. */
export function binaryOperation(operator: string, scope: XPathScope): Binary {
  const comparison = generalComparisons[operator];
  if (comparison) return generalComparison(comparison, scope);
  if (isArithmetic(operator)) {
    const apply = onTwoValues((a, b) => calculate(operator, a, b, scope.isExact));
    return scope.version === 1 ? (left, right) => apply(numberIn1(left), numberIn1(right)) : apply;
  }
  if (operator === 'to') return range;
  if (operator === '||') return (left, right) => [concatenate([left, right])];
  if (/^(is|<<|>>)$/.test(operator)) return nodeComparison(operator);
  if (/^(\||union|intersect|except)$/.test(operator)) return (left, right) => combineNodes(operator, left, right);
  return onTwoValues((a, b) => booleanOf(compareValues(operator as Comparison, a, b)));
}

export function signOperation(isMinus: boolean, { version }: XPathScope): Unary {
  return (items) => {
    const number = optionalNumber(version === 1 ? numberIn1(items) : items);
    return sequenceOf(number && calculate('*', number, integerOf(isMinus ? -1 : 1)));
  };
}

export function casting(caster: Caster, typeName: string, mayBeEmpty: boolean): Unary {
  return (items) => {
    const atomic = mayBeEmpty ? optionalAtomic(items) : required(optionalAtomic(items));
    return atomic ? (caster(atomic) ?? failToCast(atomic, typeName)) : [];
  };
}

export function typeOperation({ operator, type }: TypeOperation, scope: XPathScope): Unary {
  if (!operator.startsWith('cast') || !type.item || 'node' in type.item) {
    const test = sequenceTest(scope, type);
    if (operator === 'instance') return (items) => [booleanOf(test(items))];
    return (items) => (test(items) ? items : fail('a value is not of the type after "treat as"'));
  }
  const name = type.item.atomic;
  const caster = casterFor(scope, name) ?? failToFindType(name);
  if (operator === 'cast') return casting(caster, name.local, type.least === 0);
  return (items) => {
    const [atomic, another] = atomise(items);
    return [booleanOf(atomic ? !another && caster(atomic) !== undefined : type.least === 0)];
  };
}
