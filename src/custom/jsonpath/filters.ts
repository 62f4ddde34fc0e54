import { jsonpath, type JSONPathQuery } from 'json-p3';

export type Expression = jsonpath.expressions.FilterExpression;

const { FilterQuery, FunctionExtension, InfixExpression, PrefixExpression } = jsonpath.expressions;

export function operandsOf(expression: Expression): Expression[] {
  if (expression instanceof InfixExpression) return [expression.left, expression.right];
  if (expression instanceof PrefixExpression) return [expression.right];
  return expression instanceof FunctionExtension ? expression.args : [];
}

export const queriesIn = (expression: Expression): JSONPathQuery[] =>
  expression instanceof FilterQuery ? [expression.path] : operandsOf(expression).flatMap(queriesIn);

/** The filters of a query, and those inside them. */
export function filtersIn({ segments }: JSONPathQuery): jsonpath.expressions.LogicalExpression[] {
  return segments
    .flatMap(({ selectors }) => selectors)
    .filter((selector) => selector instanceof jsonpath.selectors.FilterSelector)
    .flatMap(({ expression: filter }) => [filter, ...queriesIn(filter.expression).flatMap(filtersIn)]);
}
