import library, { type EvaluableExpression } from 'fontoxpath';
import { once } from '../../memo.js';
import { fail, noContext, notANode, XPathError } from './error.js';
import type { Evaluation, Item, Sequence } from './items.js';
import { facade, type XPathNode } from './nodes.js';
import { syntaxOf, toModule, type Syntax } from './syntax.js';
import { booleanOf, integerOf, readAtomic, stringOf, textOf } from './values/atomic.js';

/** Our part of an expression. It is given the values of the operands that are the library's to evaluate. */
export type Compute = (operands: readonly Sequence[], evaluation: Evaluation) => Sequence;

/**
 * An item as it passes through the library, which would round a decimal and forget a type. Strings, booleans and safe
 * integers pass as they are. Any other value is a string of its type and text, marked by a character that XML forbids.
 */
type Carried = XPathNode | string | boolean | number;

const mark = '\0';
const callbackNamespace = 'urn:schemagate:xpath';

function encode(item: Item): Carried {
  if (item.kind === 'node') return item;
  if (item.kind === 'boolean' || item.type === 'string') return item.value as boolean | string;
  const text = textOf(item);
  if (item.type === 'integer' && text.length < 16) return Number(text);
  return mark + item.type + mark + text + mark + (item.kind === 'name' ? item.value.namespace : '');
}

function decode(carried: Carried): Item {
  if (typeof carried === 'object') return carried;
  if (typeof carried === 'number') return integerOf(carried);
  if (typeof carried === 'boolean') return booleanOf(carried);
  if (!carried.startsWith(mark)) return stringOf(carried);
  const [, type = '', text = '', namespace] = carried.split(mark);
  return readAtomic({ type, text, namespace });
}

/** Operands travel as one sequence, with a lone mark between them. */
function joinOperands(operands: Syntax[]): Syntax {
  const separator = syntaxOf('stringConstantExpr', [syntaxOf('value', mark)]);
  const members = operands.flatMap((operand) => [separator, operand]).slice(1);
  return members.length === 1 && members[0] ? members[0] : syntaxOf('sequenceExpr', members);
}

function splitOperands(joined: Carried[]): Sequence[] {
  let operand: Item[] = [];
  const operands = [operand];
  for (const carried of joined) {
    if (carried === mark) operands.push((operand = []));
    else operand.push(decode(carried));
  }
  return operands;
}

export function callSyntax(namespace: string, name: string, values: Syntax[]): Syntax {
  return syntaxOf('functionCallExpr', [
    syntaxOf('functionName', name, { URI: namespace }),
    syntaxOf('arguments', values),
  ]);
}

/** A call from the library to the callback with that index. */
export function callbackSyntax(index: number, operands: Syntax[]): Syntax {
  const values = [syntaxOf('integerConstantExpr', [syntaxOf('value', String(index))])];
  // The library hands over attributes only inside an array.
  const array = syntaxOf('arrayConstructor', [
    syntaxOf('curlyArray', [syntaxOf('arrayElem', [joinOperands(operands)])]),
  ]);
  return callSyntax(callbackNamespace, 'call', operands.length > 0 ? [...values, array] : values);
}

interface Visit {
  callbacks: readonly Compute[];
  evaluation: Evaluation;
  /** What a callback threw, since the library passes on only a text. */
  thrown?: unknown;
}

function callBack({ currentContext }: { currentContext: unknown }, index: number, joined: Carried[] = []): Carried[] {
  const visit = currentContext as Visit;
  try {
    return visit.callbacks[index]?.(splitOperands(joined), visit.evaluation).map(encode) ?? [];
  } catch (error) {
    visit.thrown = error;
    throw error;
  }
}

const registerCallback = once(() => {
  const name = { namespaceURI: callbackNamespace, localName: 'call' };
  library.registerCustomXPathFunction(name, ['xs:integer'], 'item()*', callBack);
  library.registerCustomXPathFunction(name, ['xs:integer', 'array(*)'], 'item()*', callBack);
  return true;
});

const clauses: Record<string, string> = {
  XPDY0002: noContext,
  XPDY0050: 'a path cannot start with "/" here, as the expression sees only its own element',
  XPTY0020: notANode,
  XPTY0004: 'an operand is of the wrong type, or has too many items',
  FORG0003: 'zero-or-one() was given several items',
  FORG0004: 'one-or-more() was given no item',
  FORG0005: 'exactly-one() was not given exactly one item',
};

function rethrow(error: unknown): never {
  if (error instanceof XPathError || error instanceof RangeError) throw error;
  const code = /^[A-Z]{4}\d{4}/.exec((error as Error).message)?.[0];
  return fail(code ? (clauses[code] ?? `it raises the XPath error ${code}`) : 'it cannot be evaluated');
}

/** Makes the function that has the library evaluate these operands. */
export function operandEvaluator(
  operands: Syntax[],
  callbacks: readonly Compute[],
  namespaceResolver: (prefix: string) => string | null,
): (evaluation: Evaluation) => Sequence[] {
  if (operands.length === 0) return () => [];
  registerCallback();
  // The library keeps what it has compiled, and the constants that it has begun to work out, for each module object.
  // A module is put back only after an evaluation that ended, so one that was cut off leaves nothing behind.
  let idle: object | undefined;
  return (evaluation) => {
    const module = idle ?? toModule(joinOperands(operands));
    idle = undefined;
    const visit: Visit = { callbacks, evaluation };
    let joined: unknown;
    try {
      joined = library.evaluateXPath(
        module as EvaluableExpression,
        evaluation.root,
        facade,
        null,
        library.evaluateXPath.ALL_RESULTS_TYPE,
        { currentContext: visit, namespaceResolver },
      );
    } catch (error) {
      idle = module;
      rethrow(visit.thrown ?? error);
    }
    idle = module;
    return splitOperands(joined as Carried[]);
  };
}
