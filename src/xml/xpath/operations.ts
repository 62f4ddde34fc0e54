import { count } from '../../findings/wording.js';
import type { XPathScope } from './contract.js';
import { fail } from './error.js';
import {
  atomise,
  optionalAtomic,
  optionalInteger,
  optionalNumber,
  required,
  sequenceOf,
  type Evaluation,
  type Sequence,
} from './items.js';
import { resolveName } from './names.js';
import { combineNodes, inDocumentOrder } from './paths.js';
import { casterFor, failToFindType, sequenceTest, type Caster } from './sequence-types.js';
import { childAt, childNamed, operandAt, type Syntax } from './syntax.js';
import { calculate, type Operator } from './values/arithmetic.js';
import { booleanOf, integerOf, readAtomic, stringOf, textOf, type Atomic } from './values/atomic.js';
import { failToCast, untypedAsNumber } from './values/cast.js';
import { compareAny, compareValues, type Comparison } from './values/compare.js';

/** A step of an expression that we work out ourselves, from the values of all its operands. */
export interface Operation {
  operands: Syntax[];
  apply: (values: Sequence[], evaluation: Evaluation) => Sequence;
}

const literalTypes: Record<string, string> = {
  integerConstantExpr: 'integer',
  decimalConstantExpr: 'decimal',
  doubleConstantExpr: 'double',
  stringConstantExpr: 'string',
};

const operators: Record<string, Operator> = {
  addOp: '+',
  subtractOp: '-',
  multiplyOp: '*',
  divOp: 'div',
  idivOp: 'idiv',
  modOp: 'mod',
};

const valueComparisons: Record<string, Comparison> = {
  eqOp: 'eq',
  neOp: 'ne',
  ltOp: 'lt',
  leOp: 'le',
  gtOp: 'gt',
  geOp: 'ge',
};

const generalComparisons: Record<string, Comparison> = {
  equalOp: 'eq',
  notEqualOp: 'ne',
  lessThanOp: 'lt',
  lessThanOrEqualOp: 'le',
  greaterThanOp: 'gt',
  greaterThanOrEqualOp: 'ge',
};

const longestRange = 1_000_000;

const bothOperands = (syntax: Syntax): Syntax[] => [operandAt(syntax, 0), operandAt(syntax, 1)];

export function withoutParentheses(syntax: Syntax): Syntax {
  return syntax.kind === 'sequenceExpr' && syntax.children.length === 1 ? withoutParentheses(childAt(syntax)) : syntax;
}

function unary(syntax: Syntax, apply: (items: Sequence) => Sequence): Operation {
  return { operands: [operandAt(syntax, 0)], apply: ([items = []]) => apply(items) };
}

function binary(syntax: Syntax, apply: (left: Sequence, right: Sequence) => Sequence): Operation {
  return { operands: bothOperands(syntax), apply: ([left = [], right = []]) => apply(left, right) };
}

/** An empty operand gives an empty result. */
function onTwoValues(syntax: Syntax, apply: (a: Atomic, b: Atomic) => Atomic): Operation {
  return binary(syntax, (left, right) => {
    const [a, b] = [optionalAtomic(left), optionalAtomic(right)];
    return sequenceOf(a && b && apply(a, b));
  });
}

function range(from: Sequence, to: Sequence): Sequence {
  const [first, last] = [optionalInteger(from), optionalInteger(to)];
  if (first === undefined || last === undefined) return [];
  const length = Number(last - first) + 1;
  if (length > longestRange) fail(`a range has more than ${count(longestRange, 'number')}`);
  return Array.from({ length }, (_, index) => integerOf(first + BigInt(index)));
}

/** `$value = (1 to 99999999)`, without listing the range. */
function rangeMembership(value: Syntax, bounds: Syntax): Operation {
  return {
    operands: [value, ...bothOperands(bounds)],
    apply([items = [], from = [], to = []]) {
      const [first, last] = [optionalInteger(from), optionalInteger(to)];
      const isMember = (atomic: Atomic): boolean =>
        first !== undefined &&
        last !== undefined &&
        compareValues('ge', atomic, integerOf(first)) &&
        compareValues('le', atomic, integerOf(last)) &&
        compareValues('eq', calculate('mod', atomic, integerOf(1)), integerOf(0));
      return [booleanOf(atomise(items).map(untypedAsNumber).some(isMember))];
    },
  };
}

export function casting(operand: Syntax, caster: Caster, typeName: string, mayBeEmpty: boolean): Operation {
  return {
    operands: [operand],
    apply([items = []]) {
      const atomic = mayBeEmpty ? optionalAtomic(items) : required(optionalAtomic(items));
      return atomic ? (caster(atomic) ?? failToCast(atomic, typeName)) : [];
    },
  };
}

function castOperation(scope: XPathScope, syntax: Syntax): Operation {
  const name = resolveName(scope, operandAt(syntax, 1));
  const caster = casterFor(scope, name) ?? failToFindType(name);
  const mayBeEmpty = childNamed(childAt(syntax, 1), 'optional') !== undefined;
  if (syntax.kind === 'castExpr') return casting(operandAt(syntax, 0), caster, name.local, mayBeEmpty);
  return unary(syntax, (items) => {
    const [atomic, another] = atomise(items);
    return [booleanOf(atomic ? !another && caster(atomic) !== undefined : mayBeEmpty)];
  });
}

export const concatenate = (values: Sequence[]): Atomic =>
  stringOf(values.map((items) => textOf(optionalAtomic(items) ?? stringOf(''))).join(''));

/** For a literal or an operator of ours; undefined for any other syntax. */
export function operationOf(scope: XPathScope, syntax: Syntax): Operation | undefined {
  const { kind } = syntax;
  const [type, operator, ofValues, ofAny] = [
    literalTypes[kind],
    operators[kind],
    valueComparisons[kind],
    generalComparisons[kind],
  ];
  if (type) {
    const literal = [readAtomic({ type, text: childAt(syntax).text })];
    return { operands: [], apply: () => literal };
  }
  if (operator) return onTwoValues(syntax, (a, b) => calculate(operator, a, b));
  if (ofValues) return onTwoValues(syntax, (a, b) => booleanOf(compareValues(ofValues, a, b)));
  if (ofAny) {
    const right = withoutParentheses(operandAt(syntax, 1));
    if (ofAny === 'eq' && right.kind === 'rangeSequenceExpr') return rangeMembership(operandAt(syntax, 0), right);
    return binary(syntax, (a, b) => [booleanOf(compareAny(ofAny, atomise(a), atomise(b)))]);
  }
  switch (kind) {
    case 'unaryMinusOp':
    case 'unaryPlusOp':
      return unary(syntax, (items) => {
        const number = optionalNumber(items);
        return sequenceOf(number && calculate('*', number, integerOf(kind === 'unaryMinusOp' ? -1 : 1)));
      });
    case 'rangeSequenceExpr':
      return binary(syntax, range);
    case 'documentOrder':
      return unary(syntax, inDocumentOrder);
    case 'unionOp':
    case 'intersectOp':
    case 'exceptOp':
      return binary(syntax, (left, right) => combineNodes(kind.replace('Op', ''), left, right));
    case 'stringConcatenateOp':
      return binary(syntax, (left, right) => [concatenate([left, right])]);
    case 'sequenceExpr':
      return { operands: syntax.children, apply: (values) => values.flat() };
    case 'castExpr':
    case 'castableExpr':
      return castOperation(scope, syntax);
    case 'instanceOfExpr':
    case 'treatExpr': {
      const test = sequenceTest(scope, childAt(syntax, 1));
      if (kind === 'instanceOfExpr') return unary(syntax, (items) => [booleanOf(test(items))]);
      return unary(syntax, (items) => (test(items) ? items : fail('a value is not of the type after "treat as"')));
    }
    default:
      return undefined;
  }
}
