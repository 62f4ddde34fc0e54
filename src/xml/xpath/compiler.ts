import { quote } from '../../findings/wording.js';
import type { XPathScope } from './contract.js';
import { fail } from './error.js';
import { contextItem, reading, readsOf, remembering, type Compiled, type Focus } from './evaluation.js';
import { compileCall } from './functions/calls.js';
import type { Sequence } from './items.js';
import { keyOfName, type ResolvedName } from './names.js';
import { binaryOperation, isArithmetic, isInRange, signOperation, typeOperation } from './operations.js';
import { mapped, root, Steps } from './paths.js';
import { filtered, holds } from './predicates.js';
import {
  beforeDescendants,
  binary,
  branchesOf,
  isPath,
  withDescendants,
  type Binary,
  type Binding,
  type Syntax,
} from './syntax.js';
import { booleanOf, readAtomic } from './values/atomic.js';

function applying(operands: Compiled[], apply: (values: Sequence[]) => Sequence): Compiled {
  return { reads: readsOf(operands), evaluate: (focus) => apply(operands.map((operand) => operand.evaluate(focus))) };
}

const transforming = ({ reads, evaluate }: Compiled, apply: (items: Sequence) => Sequence): Compiled => ({
  reads,
  evaluate: (focus) => apply(evaluate(focus)),
});

function condition(operands: Compiled[], test: (focus: Focus) => boolean): Compiled {
  return { reads: readsOf(operands), isCondition: true, evaluate: (focus) => [booleanOf(test(focus))] };
}

const isPlain = ({ kind }: Syntax): boolean => kind === 'step' || kind === 'context';

/** `a = preceding::b/c` as a test of each `b`, which an index can answer. Undefined for any other comparison. */
function asJoin(source: Syntax, path: Syntax): Binding | undefined {
  const [step, key]: Syntax[] = isPath(path) ? [path.left, path.right] : [path, { kind: 'context' }];
  if (step?.kind !== 'step' || !/^(preceding|following)/.test(step.axis) || step.predicates.length > 0)
    return undefined;
  if (!key || !isPlain(key) || !isPlain(source)) return undefined;
  // No variable that is written can have this name.
  const name = { namespace: '', local: '=', written: '', offset: 0 };
  const found = { ...step, predicates: [binary('=', key, { kind: 'variable', name })] };
  return {
    kind: 'binding',
    keyword: 'let',
    name,
    source,
    body: binary('or', found, { kind: 'sequence', members: [] }),
  };
}

/** Turns syntax into functions. */
export class Compiler {
  private readonly steps: Steps;
  /** The variables that the expression has bound around the part that is being compiled. */
  private readonly bound: string[] = [];

  constructor(private readonly scope: XPathScope) {
    this.steps = new Steps(scope, this.compile);
  }

  readonly compile = (syntax: Syntax): Compiled => {
    const compiled = this.compileAnew(syntax);
    if (compiled.reads !== reading.root || syntax.kind === 'root' || isPath(syntax)) return compiled;
    // Such as `count(//a | //b)`, which is the same all over a document.
    const remembered = remembering((_, focus) => compiled.evaluate(focus));
    const evaluate: Compiled['evaluate'] = (focus) =>
      focus.item?.kind === 'node' ? remembered([focus.item.root], focus) : compiled.evaluate(focus);
    return { ...compiled, evaluate };
  };

  private compileAnew(syntax: Syntax): Compiled {
    const { compile, scope } = this;
    switch (syntax.kind) {
      case 'literal': {
        const value = [syntax.value];
        return { reads: 0, evaluate: () => value };
      }
      case 'context':
        return { reads: reading.item, evaluate: (focus) => [contextItem(focus)] };
      case 'root':
        return root;
      case 'variable':
        return this.variable(syntax.name);
      case 'sequence':
        return applying(syntax.members.map(compile), (values) => values.flat());
      case 'step':
        return this.steps.from(undefined, syntax);
      case 'filter':
        return filtered(compile(syntax.base), compile(syntax.predicate));
      case 'call':
        return compileCall(syntax, scope, compile);
      case 'sign':
        return transforming(compile(syntax.operand), signOperation(syntax.isMinus, scope));
      case 'typed':
        return transforming(compile(syntax.operand), typeOperation(syntax, scope));
      case 'binary':
        return this.binary(syntax);
      case 'binding':
        return this.binding(syntax);
      case 'if': {
        const [test, then, otherwise] = [compile(syntax.condition), compile(syntax.then), compile(syntax.otherwise)];
        const evaluate: Compiled['evaluate'] = (focus) => (holds(test, focus) ? then : otherwise).evaluate(focus);
        return { reads: readsOf([test, then, otherwise]), evaluate };
      }
    }
  }

  private variable(name: ResolvedName): Compiled {
    const key = keyOfName(name);
    const reads = reading.variable;
    if (this.bound.includes(key)) {
      const evaluate: Compiled['evaluate'] = ({ bound }) => {
        while (bound && bound.name !== key) bound = bound.outer;
        return bound?.value ?? [];
      };
      return { reads, evaluate };
    }
    if (this.scope.variables?.includes(key))
      return { reads, evaluate: ({ evaluation }) => evaluation.input?.variables?.[key]?.map(readAtomic) ?? [] };
    const variable =
      this.scope.variable?.(name) ?? fail(`the variable ${quote(`$${name.written}`)} is not defined`, name.offset - 1);
    return { reads: variable.isConstant ? 0 : reads, evaluate: ({ evaluation }) => variable.valueIn(evaluation) };
  }

  private binary(syntax: Binary): Compiled {
    const { operator } = syntax;
    if (operator === '/' && syntax.right.kind === 'step') return this.steps.from(syntax.left, syntax.right);
    const ancestors = operator === '/' ? beforeDescendants(syntax.left) : undefined;
    const branches = ancestors ? branchesOf(syntax.right) : [];
    if (ancestors && branches.length > 1 && branches.every(({ kind }) => kind === 'step')) {
      // `//(a | b)` as `.//a | .//b`, which an index can answer.
      const paths = branches.map((step) => binary('/', withDescendants({ kind: 'context' }), step));
      return mapped(this.compile(ancestors), this.compile(paths.reduce((all, path) => binary('|', all, path))));
    }
    if (operator === '=' && syntax.right.kind === 'binary' && syntax.right.operator === 'to')
      return applying([syntax.left, syntax.right.left, syntax.right.right].map(this.compile), isInRange);
    const join = operator === '=' && (asJoin(syntax.left, syntax.right) ?? asJoin(syntax.right, syntax.left));
    if (join) return { ...this.binding(join), isCondition: true };

    const [left, right] = [this.compile(syntax.left), this.compile(syntax.right)];
    if (operator === '/' || operator === '!') return mapped(left, right, operator === '/');
    if (operator === 'or') return condition([left, right], (focus) => holds(left, focus) || holds(right, focus));
    if (operator === 'and')
      return {
        ...condition([left, right], (focus) => holds(left, focus) && holds(right, focus)),
        equality: left.equality,
      };
    const apply = binaryOperation(operator, this.scope);
    return {
      evaluate: (focus) => apply(left.evaluate(focus), right.evaluate(focus)),
      reads: left.reads | right.reads,
      isCondition: !isArithmetic(operator) && operator !== 'to',
      equality: operator === '=' || operator === 'eq' ? [left, right] : undefined,
    };
  }

  private binding(syntax: Binding): Compiled {
    const name = keyOfName(syntax.name);
    const source = this.compile(syntax.source);
    this.bound.push(name);
    const body = this.compile(syntax.body);
    this.bound.pop();
    const reads = source.reads | body.reads;
    const bind = (focus: Focus, value: Sequence): Focus => ({ ...focus, bound: { name, value, outer: focus.bound } });
    if (syntax.keyword === 'let')
      return { reads, evaluate: (focus) => body.evaluate(bind(focus, source.evaluate(focus))) };
    if (syntax.keyword === 'for')
      return {
        reads,
        evaluate: (focus) => source.evaluate(focus).flatMap((item) => body.evaluate(bind(focus, [item]))),
      };
    const quantifier = syntax.keyword === 'some' ? 'some' : 'every';
    return condition([source, body], (focus) =>
      source.evaluate(focus)[quantifier]((item) => holds(body, bind(focus, [item]))),
    );
  }
}
