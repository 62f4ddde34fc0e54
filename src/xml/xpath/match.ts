import { once } from '../../memo.js';
import { axes, below, collect, lookUp } from './axes.js';
import { Compiler } from './compiler.js';
import type { XPathScope } from './contract.js';
import {
  focusOf,
  focusOn,
  reading,
  readsOf,
  remembering,
  type Evaluation,
  type Focus,
  type Transform,
} from './evaluation.js';
import type { Sequence } from './items.js';
import { nodeTypes, type XPathNode } from './nodes.js';
import { parse } from './parser/expressions.js';
import { holds, isPositional } from './predicates.js';
import { nodeTest } from './sequence-types.js';
import { beforeDescendants, binary, branchesOf, isPath, withDescendants, type Step, type Syntax } from './syntax.js';

type Matcher = (node: XPathNode, focus: Focus) => boolean;

/** One branch of a pattern of XSLT, such as `line[@free]/price`. */
export interface Branch {
  /** All the nodes of a document that may match. */
  candidates(root: XPathNode): readonly XPathNode[];
  matches(node: XPathNode, evaluation: Evaluation): boolean;
}

const allNodes = once((root: XPathNode) =>
  collect('descendant-or-self', root, () => true).concat(collect('//@', root, () => true)),
);

const setOf = once((items: Sequence) => new Set(items));

const lastOf = (syntax: Syntax): Syntax => (isPath(syntax) ? syntax.right : syntax);

const goesDown = (syntax: Syntax): syntax is Step =>
  syntax.kind === 'step' && (syntax.axis === 'child' || syntax.axis === 'attribute');

/** Matches from the node upwards, so that a predicate is asked only where the names fit. */
class Matchers {
  private readonly compile: Compiler['compile'];

  constructor(private readonly scope: XPathScope) {
    this.compile = new Compiler(scope).compile;
  }

  of(syntax: Syntax): Matcher {
    if (syntax.kind === 'root') return (node) => node.nodeType === nodeTypes.document;
    const step = lastOf(syntax);
    if (!goesDown(step)) return this.bySelecting(syntax);
    const isAbove = isPath(syntax) ? this.above(syntax.left) : () => true;
    const accepts = nodeTest(this.scope, step.test);
    const passes = this.predicatesOf(step);
    return (node, focus) =>
      accepts(node) &&
      node.parent !== undefined &&
      node.index < 0 === (step.axis === 'attribute') &&
      isAbove(node.parent, focus) &&
      passes(node, focus);
  }

  private above(left: Syntax): Matcher {
    const outer = beforeDescendants(left);
    const matches = this.of(outer ?? left);
    return outer ? (parent, focus) => axes['ancestor-or-self'](parent, (each) => matches(each, focus)) : matches;
  }

  private predicatesOf(step: Step): Matcher {
    const predicates = step.predicates.map(this.compile);
    if (predicates.length === 0) return () => true;
    const fromParent = predicates.some(isPositional) ? this.compile(step) : undefined;
    const select: Transform = (items, focus) => {
      const at = focusOn(focus, items[0] as XPathNode);
      return fromParent?.evaluate(at) ?? (predicates.every((each) => holds(each, at)) ? items : []);
    };
    // The children of one node ask the same, one after another.
    const selected = readsOf(predicates) & reading.variable ? select : remembering(select);
    return (node, focus) =>
      fromParent && node.parent ? setOf(selected([node.parent], focus)).has(node) : selected([node], focus).length > 0;
  }

  /** Any other expression matches what it selects from any node. */
  private bySelecting(syntax: Syntax): Matcher {
    const root: Syntax = { kind: 'root' };
    const isSameAnywhere = syntax.kind === 'call' || syntax.kind === 'variable';
    const { evaluate } = this.compile(binary('/', isSameAnywhere ? root : withDescendants(root), syntax));
    return (node, focus) => setOf(evaluate(focusOn(focus, node))).has(node);
  }
}

export function compilePattern(pattern: string, scope: XPathScope): Branch[] {
  const matchers = new Matchers(scope);
  return branchesOf(parse(pattern, scope)).map((syntax) => {
    const matcher = matchers.of(syntax);
    const last = lastOf(syntax);
    return {
      candidates: (root) =>
        syntax.kind === 'root'
          ? [root]
          : ((goesDown(last) ? lookUp(below(last.axis), root, last.test) : undefined) ?? allNodes(root)),
      matches: (node, evaluation) => matcher(node, focusOf(evaluation)),
    };
  });
}
