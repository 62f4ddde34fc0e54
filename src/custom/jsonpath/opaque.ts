import { jsonpath, JSONPathNode, JSONPathNodeList, type JSONPathQuery } from 'json-p3';
import { isPartial, opaque } from '../../data/document/document.js';
import { filtersIn, operandsOf, type Expression } from './filters.js';

type Context = jsonpath.FilterContext;

/** Undefined where the answer rests on a value that only the file's consumer knows. */
type Truth = boolean | undefined;

const { FilterQuery, InfixExpression, PrefixExpression, RootQuery } = jsonpath.expressions;

const isOpaque = ({ value }: JSONPathNode): boolean => (value as unknown) === opaque;

/** Whether an expression reads an opaque value, or looks in vain for what may be inside one. */
function readsOpaque(expression: Expression, context: Context): boolean {
  if (!(expression instanceof FilterQuery)) return operandsOf(expression).some((each) => readsOpaque(each, context));
  const start = expression instanceof RootQuery ? context.rootValue : context.currentValue;
  let nodes = [new JSONPathNode(start, [], context.rootValue)];
  for (const segment of expression.path.segments) {
    const next = [...segment.lazyResolve(nodes)];
    if (nodes.some((node) => isOpaque(node) || (next.length === 0 && isPartial(node.value)))) return true;
    nodes = next;
  }
  return nodes.some(isOpaque);
}

/** Counts the answers that were undefined, which shows a filter whether any filter inside it had one. */
interface Doubts {
  count: number;
}

function truthOf(expression: Expression, context: Context, doubts: Doubts): Truth {
  if (expression instanceof PrefixExpression) {
    const truth = truthOf(expression.right, context, doubts);
    return truth === undefined ? undefined : !truth;
  }
  if (expression instanceof InfixExpression && expression.logical) {
    const decisive = expression.operator === '||';
    const truths = operandsOf(expression).map((each) => truthOf(each, context, doubts));
    if (truths.includes(decisive)) return decisive;
    return truths.includes(undefined) ? undefined : !decisive;
  }
  const before = doubts.count;
  const result = expression.evaluate(context);
  // A key is there, whatever its value.
  if (result instanceof JSONPathNodeList && !result.empty()) return true;
  return doubts.count > before || readsOpaque(expression, context) ? undefined : result === true;
}

/** Makes the filters of a query select only what they would select whatever the opaque values turn out to be. */
export function allowForOpaque(query: JSONPathQuery): JSONPathQuery {
  const doubts: Doubts = { count: 0 };
  for (const filter of filtersIn(query)) {
    filter.evaluate = (context) => {
      const truth = truthOf(filter.expression, context, doubts);
      if (truth === undefined) doubts.count++;
      return truth === true;
    };
  }
  return query;
}
