import { quote } from '../../findings/wording.js';
import { callbackSyntax, callSyntax, operandEvaluator, type Compute } from './bridge.js';
import type { XPathScope } from './contract.js';
import { fail } from './error.js';
import { resolveCall, type LibraryCall } from './functions/calls.js';
import { asString, effectiveBoolean, type Evaluation, type Sequence } from './items.js';
import { declaredNamespace, functionNamespace, namespaceIn, resolveName } from './names.js';
import { operationOf, withoutParentheses, type Operation } from './operations.js';
import { givesNodes } from './paths.js';
import { plainStepOf, rootOperation } from './plain-steps.js';
import { failToSupport } from './sequence-types.js';
import { childAt, operandAt, syntaxOf, type Syntax } from './syntax.js';
import { booleanOf, integerOf, isNumeric, readAtomic, stringOf } from './values/atomic.js';
import { numberOf } from './values/cast.js';
import { difference } from './values/compare.js';

/** The variables that the expression itself has bound, each with a name of its own: the library mixes up namesakes. */
type Bound = ReadonlyMap<string, string>;

/** The library binds prefixes such as `map` and `math` for itself, so it is given each of ours with this before it. */
const prefixEscape = '_';

const givingBoolean = /^((and|or|is|nodeBefore|nodeAfter)Op|quantifiedExpr)$/;

const withChildren = (syntax: Syntax, children: Syntax[]): Syntax => ({ ...syntax, children });

const asCondition = (items: Sequence): Sequence => [booleanOf(effectiveBoolean(items))];

/** A number in a predicate is a position. */
function asPredicate(items: Sequence): Sequence {
  const [first] = items;
  if (items.length !== 1 || !first || first.kind === 'node' || !isNumeric(first)) return asCondition(items);
  const position = Math.trunc(numberOf(first));
  const isWhole = Math.abs(position) < 1e15 && difference(first, integerOf(position)) === 0;
  return [isWhole ? integerOf(position) : booleanOf(false)];
}

/**
 * Divides an expression between the library and us. The library has paths, bindings, conditions and the functions that
 * it gets right. All that depends on a value's type or digits is ours, and operations of ours that are nested in one
 * another cost the library a single call.
 */
export class Translator {
  private readonly callbacks: Compute[] = [];
  private readonly outermostOperands: Syntax[] = [];
  private variableCount = 0;

  constructor(private readonly scope: XPathScope) {}

  translate(expression: Syntax): (evaluation: Evaluation) => Sequence {
    const compute = this.toCompute(expression, new Map(), this.outermostOperands);
    const evaluateOperands = operandEvaluator(
      this.outermostOperands,
      this.callbacks,
      (prefix) => namespaceIn(this.scope, prefix.slice(prefixEscape.length)) || null,
    );
    return (evaluation) => compute(evaluateOperands(evaluation), evaluation);
  }

  /** Undefined, or a call, where the outermost step is the library's. */
  private stepOf(syntax: Syntax, bound: Bound): Operation | LibraryCall | undefined {
    if (syntax.kind === 'functionCallExpr') return resolveCall(this.scope, syntax);
    if (syntax.kind !== 'varRef') return operationOf(this.scope, syntax);
    const name = this.variableName(childAt(syntax));
    if (bound.has(name)) return undefined;
    if (!this.scope.variables?.includes(name)) fail(`the variable ${quote(`$${childAt(syntax).text}`)} is not defined`);
    return { operands: [], apply: (_, { input }) => input.variables?.[name]?.map(readAtomic) ?? [] };
  }

  private variableName(syntax: Syntax): string {
    const { namespace, local } = resolveName(this.scope, syntax, '');
    return namespace ? `{${namespace}}${local}` : local;
  }

  /** Adds what the library must evaluate first to `operands`. */
  private toCompute(written: Syntax, bound: Bound, operands: Syntax[]): Compute {
    const syntax = withoutParentheses(written);
    const isContext = syntax.kind === 'contextItemExpr';
    const isRoot = isContext && operands === this.outermostOperands;
    const step = isRoot ? rootOperation() : (plainStepOf(this.scope, syntax) ?? this.stepOf(syntax, bound));
    if (!step || !('apply' in step)) {
      const known = isContext ? operands.findIndex(({ kind }) => kind === syntax.kind) : -1;
      const index = known >= 0 ? known : operands.push(this.toLibrary(syntax, bound)) - 1;
      return (values) => values[index] ?? [];
    }
    const parts = step.operands.map((operand) => this.toCompute(operand, bound, operands));
    return (values, evaluation) =>
      step.apply(
        parts.map((part) => part(values, evaluation)),
        evaluation,
      );
  }

  private toCallback(syntax: Syntax, bound: Bound, convert = (items: Sequence) => items): Syntax {
    const operands: Syntax[] = [];
    const compute = this.toCompute(syntax, bound, operands);
    const index = this.callbacks.push((values, evaluation) => convert(compute(values, evaluation))) - 1;
    return callbackSyntax(index, operands);
  }

  /** For a place where the library takes a value as true or false. */
  private toCondition(written: Syntax, bound: Bound, convert = asCondition): Syntax {
    const syntax = withoutParentheses(written);
    const step = this.stepOf(syntax, bound);
    const needsNoHelp =
      givingBoolean.test(syntax.kind) ||
      givesNodes(syntax) ||
      (step && 'givesPlainValue' in step && step.givesPlainValue);
    if (syntax.kind === 'integerConstantExpr') return syntax;
    return needsNoHelp ? this.toLibrary(syntax, bound) : this.toCallback(syntax, bound, convert);
  }

  private toLibrary(written: Syntax, bound: Bound): Syntax {
    const syntax = withoutParentheses(written);
    const each = (child: Syntax): Syntax => this.toLibrary(child, bound);
    const condition = (child: Syntax): Syntax => this.toCondition(child, bound);
    const inRoles = (translate: (operand: Syntax, index: number) => Syntax): Syntax =>
      withChildren(
        syntax,
        syntax.children.map((role, index) => withChildren(role, [translate(childAt(role), index)])),
      );
    switch (syntax.kind) {
      case 'contextItemExpr':
      case 'stringConstantExpr':
        return syntax;
      case 'sequenceExpr':
      case 'simpleMapExpr':
        return withChildren(syntax, syntax.children.map(each));
      case 'pathExpr':
        return withChildren(
          syntax,
          syntax.children.map((step) => this.pathStep(step, bound)),
        );
      case 'andOp':
      case 'orOp':
        return inRoles(condition);
      case 'ifThenElseExpr':
        return inRoles((operand, index) => (index === 0 ? condition(operand) : each(operand)));
      case 'flworExpr':
      case 'quantifiedExpr':
        return this.binding(syntax, bound);
    }
    if (givingBoolean.test(syntax.kind)) return inRoles(each);
    const step = this.stepOf(syntax, bound);
    if (step) return 'apply' in step ? this.toCallback(syntax, bound) : this.libraryCall(step, bound);
    if (syntax.kind !== 'varRef') return failToSupport(syntax);
    return withChildren(syntax, [syntaxOf('name', bound.get(this.variableName(childAt(syntax))), { prefix: '' })]);
  }

  private libraryCall({ name, operands, takes }: LibraryCall, bound: Bound): Syntax {
    const values = operands.map((operand) => {
      if (takes === 'condition') return this.toCondition(operand, bound);
      if (takes === 'items' || operand.kind === 'stringConstantExpr') return this.toLibrary(operand, bound);
      return this.toCallback(operand, bound, (items) => [stringOf(asString(items))]);
    });
    return callSyntax(functionNamespace, name, values);
  }

  /** `for`, `let`, `some` and `every`. */
  private binding(syntax: Syntax, outer: Bound): Syntax {
    const bound = new Map(outer);
    const translate = (part: Syntax): Syntax => {
      switch (part.kind) {
        case 'quantifier':
          return part;
        case 'forClause':
        case 'letClause':
          return withChildren(part, part.children.map(translate));
        case 'forClauseItem':
        case 'letClauseItem':
        case 'quantifiedExprInClause': {
          if (part.children.length > 2 || childAt(part).children.length > 1) failToSupport(part);
          const source = withChildren(childAt(part, 1), [this.toLibrary(operandAt(part, 1), bound)]);
          const name = `v${this.variableCount++}`;
          bound.set(this.variableName(operandAt(part, 0)), name);
          return withChildren(part, [withChildren(childAt(part), [syntaxOf('varName', name, { prefix: '' })]), source]);
        }
        case 'returnClause':
          return withChildren(part, [this.toLibrary(childAt(part), bound)]);
        case 'predicateExpr':
          return withChildren(part, [this.toCondition(childAt(part), bound)]);
        default:
          return failToSupport(part);
      }
    };
    return withChildren(syntax, syntax.children.map(translate));
  }

  private pathStep(step: Syntax, bound: Bound): Syntax {
    const parts: Syntax[] = [];
    const predicates: Syntax[] = [];
    for (const part of step.children) {
      if (part.kind === 'predicates' || part.kind === 'predicate') {
        predicates.push(...part.children);
      } else if (part.kind === 'elementTest' || part.kind === 'attributeTest') {
        // The library would overlook the type in such a test.
        parts.push(syntaxOf('anyKindTest'));
        const subject = syntaxOf('argExpr', [syntaxOf('contextItemExpr')]);
        predicates.push(syntaxOf('instanceOfExpr', [subject, syntaxOf('sequenceType', [part])]));
      } else {
        parts.push(this.stepPart(part, bound));
      }
    }
    const conditions = predicates.map((predicate) => this.toCondition(predicate, bound, asPredicate));
    return withChildren(step, conditions.length > 0 ? [...parts, syntaxOf('predicates', conditions)] : parts);
  }

  private stepPart(part: Syntax, bound: Bound): Syntax {
    switch (part.kind) {
      case 'filterExpr':
        return withChildren(part, [this.toLibrary(childAt(part), bound)]);
      case 'nameTest': {
        const { prefix } = part.attributes;
        return prefix ? { ...part, attributes: { prefix: this.escapedPrefix(prefix) } } : part;
      }
      case 'Wildcard': {
        const [first, ...rest] = part.children;
        if (first?.kind !== 'NCName') return part;
        return withChildren(part, [syntaxOf('NCName', this.escapedPrefix(first.text)), ...rest]);
      }
      default:
        return /^(xpathAxis|(anyKind|text|comment|pi|document)Test)$/.test(part.kind) ? part : failToSupport(part);
    }
  }

  private escapedPrefix(prefix: string): string {
    declaredNamespace(this.scope, prefix);
    return prefixEscape + prefix;
  }
}
