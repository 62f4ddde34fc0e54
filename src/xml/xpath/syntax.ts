import type { Axis } from './axes.js';
import type { ResolvedName } from './names.js';
import type { Atomic } from './values/atomic.js';

/** What it leaves out may be anything. */
export interface NodeTest {
  nodeType?: number;
  namespace?: string;
  local?: string;
  /** In `element(name, type)` and `attribute(name, type)`. */
  type?: ResolvedName;
  /** In `document-node(element(name))`. */
  root?: NodeTest;
}

export interface SequenceType {
  /** Absent for `item()`. */
  item?: { node: NodeTest } | { atomic: ResolvedName };
  least: number;
  most: number;
}

export interface Step {
  kind: 'step';
  axis: Axis;
  test: NodeTest;
  predicates: Syntax[];
}

export interface Binary {
  kind: 'binary';
  /** As written, which includes `/` and `!`. */
  operator: string;
  left: Syntax;
  right: Syntax;
}

export interface Binding {
  kind: 'binding';
  keyword: string;
  name: ResolvedName;
  source: Syntax;
  body: Syntax;
}

export interface Call {
  kind: 'call';
  name: ResolvedName;
  operands: Syntax[];
}

export interface TypeOperation {
  kind: 'typed';
  /** `instance`, `treat`, `castable` or `cast`. */
  operator: string;
  operand: Syntax;
  type: SequenceType;
}

/** A parsed expression, with its prefixes resolved. */
export type Syntax =
  | { kind: 'literal'; value: Atomic }
  | { kind: 'variable'; name: ResolvedName }
  | { kind: 'context' | 'root' }
  | { kind: 'sequence'; members: Syntax[] }
  | { kind: 'filter'; base: Syntax; predicate: Syntax }
  | { kind: 'sign'; isMinus: boolean; operand: Syntax }
  | { kind: 'if'; condition: Syntax; then: Syntax; otherwise: Syntax }
  | Step
  | Binary
  | Binding
  | Call
  | TypeOperation;

export const binary = (operator: string, left: Syntax, right: Syntax): Binary => ({
  kind: 'binary',
  operator,
  left,
  right,
});

export const stepTo = (axis: Axis, test: NodeTest = {}): Step => ({ kind: 'step', axis, test, predicates: [] });

export const isPath = (syntax: Syntax): syntax is Binary & { operator: '/' } =>
  syntax.kind === 'binary' && syntax.operator === '/';

/** `left//`, without the step that follows. */
export const withDescendants = (left: Syntax): Syntax => binary('/', left, stepTo('descendant-or-self'));

/** What stands before the `//`, if that is how a path ends. */
export function beforeDescendants(syntax: Syntax): Syntax | undefined {
  if (!isPath(syntax) || syntax.right.kind !== 'step') return undefined;
  const { axis, test, predicates } = syntax.right;
  return axis === 'descendant-or-self' && !test.nodeType && predicates.length === 0 ? syntax.left : undefined;
}

/** The operands of a union. */
export function branchesOf(syntax: Syntax): Syntax[] {
  const isUnion = syntax.kind === 'binary' && (syntax.operator === '|' || syntax.operator === 'union');
  return isUnion ? [syntax.left, syntax.right].flatMap(branchesOf) : [syntax];
}
