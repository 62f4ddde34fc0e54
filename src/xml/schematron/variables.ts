import { getOrMake } from '../../memo.js';
import { asXPathError, XPathError } from '../xpath/error.js';
import type { Evaluation, Variable } from '../xpath/evaluation.js';
import type { Sequence } from '../xpath/items.js';
import { focusAt, type Expression } from './expressions.js';
import { runOf } from './run.js';

/** Works out a value on first need. Whoever needs one that failed gets the very same error, which is reported once. */
function lazily(work: () => Sequence): () => Sequence {
  let result: Sequence | XPathError | undefined;
  let isStarted = false;
  return () => {
    if (result === undefined) {
      if (isStarted) throw new XPathError('the value of a variable depends on itself');
      isStarted = true;
      try {
        result = work();
      } catch (error) {
        result = asXPathError(error);
      }
    }
    if (result instanceof XPathError) throw result;
    return result;
  };
}

/** A variable of a rule or a function, which gets its value anew in each evaluation. */
export function assignable(): Variable {
  const variable: Variable = { isConstant: false, valueIn: ({ values }) => values?.get(variable)?.() ?? [] };
  return variable;
}

export function assign(variable: Variable, evaluation: Evaluation, work: () => Sequence): void {
  (evaluation.values ??= new Map()).set(variable, lazily(work));
}

/** A variable of a schema, a phase or a pattern. Those may refer to one another in any order. */
export class Constant implements Variable {
  readonly isConstant = true;
  /** Set once all are declared. */
  expression: Expression = () => [];

  valueIn(evaluation: Evaluation): Sequence {
    const run = runOf(evaluation);
    const make = (): unknown => lazily(() => this.expression(focusAt(run.document, run)));
    return (getOrMake(run.memory, this, make) as () => Sequence)();
  }
}
