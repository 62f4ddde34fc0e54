import { below, collect, isReverse, lookUp, type Axis } from './axes.js';
import type { XPathScope } from './contract.js';
import { fail } from './error.js';
import {
  asNode,
  contextItem,
  focusOn,
  reading,
  readsOf,
  remembering,
  type Compiled,
  type Transform,
} from './evaluation.js';
import type { Item, Sequence } from './items.js';
import type { XPathNode } from './nodes.js';
import { compareOrder, inDocumentOrder } from './order.js';
import { filterBy, filtered, holds, isPositional, joinOf, positionIn } from './predicates.js';
import { nodeTest } from './sequence-types.js';
import { beforeDescendants, type NodeTest, type Step, type Syntax } from './syntax.js';

export type Compile = (syntax: Syntax) => Compiled;

export const root: Compiled = {
  reads: reading.root,
  isCondition: true,
  evaluate(focus) {
    const node = asNode(contextItem(focus)).root;
    return node.element
      ? fail('a path cannot start with "/" here, as the expression sees only its own element')
      : [node];
  },
};

/** `left/right`, or `left!right`. */
export function mapped(left: Compiled, right: Compiled, isPath = true): Compiled {
  const map: Transform = (items, focus) => {
    const all: Item[] = [];
    // A loop, since `flatMap` is several times slower.
    for (let at = 0; at < items.length; at++) {
      const item = items[at] as Item;
      const found = right.evaluate(focusOn(focus, isPath ? asNode(item) : item, at + 1, items.length));
      if (items.length === 1) return isPath ? inDocumentOrder(found) : found;
      for (const each of found) all.push(each);
    }
    return isPath ? inDocumentOrder(all) : all;
  };
  const transform = right.reads & reading.variable ? map : remembering(map);
  return {
    evaluate: (focus) => transform(left.evaluate(focus), focus),
    reads: left.reads | (right.reads & reading.variable),
    isCondition: right.isCondition,
  };
}

/** Compiles the steps of paths, so that they look at no more nodes than they must. */
export class Steps {
  constructor(
    private readonly scope: XPathScope,
    private readonly compile: Compile,
  ) {}

  /** A step from the context node, or from each node that `left` gives. */
  from(left: Syntax | undefined, { axis, test, predicates: written }: Step): Compiled {
    const predicates = written.map(this.compile);
    const byPosition = predicates.findIndex(isPositional);
    const ancestors =
      left && (axis === 'child' || axis === 'attribute') && byPosition < 0 ? beforeDescendants(left) : undefined;
    const start = left && this.compile(ancestors ?? left);
    const after = (step: Compiled): Compiled => (start ? mapped(start, step) : step);
    if (byPosition >= 0) {
      const isLiteral = written[byPosition]?.kind === 'literal';
      return after(this.walk(axis, test, predicates.slice(0, byPosition), predicates.slice(byPosition), isLiteral));
    }
    if (!/^(preceding|following)/.test(axis)) {
      // Filtered last, the nodes of the whole path can be remembered and indexed.
      return predicates.reduce(filtered, after(this.plain(ancestors ? below(axis) : axis, test)));
    }
    if (predicates[0] && joinOf(predicates[0])) return after(this.joined(axis, test, predicates));
    const first = this.walk(axis, test, predicates, [], false, 1);
    return { ...after(this.walk(axis, test, predicates, [], false)), first: after(first) };
  }

  private plain(axis: Axis, test: NodeTest): Compiled {
    const accepts = nodeTest(this.scope, test);
    const isReversed = isReverse(axis);
    return {
      reads: reading.item,
      isCondition: true,
      evaluate(focus) {
        const node = asNode(contextItem(focus));
        if (isReversed) return collect(axis, node, accepts).reverse();
        return (
          lookUp(axis, node, test) ?? (axis === 'child' ? node.children.filter(accepts) : collect(axis, node, accepts))
        );
      },
    };
  }

  /** If the first of `positional` is a literal, the walk ends at that position. */
  private walk(
    axis: Axis,
    test: NodeTest,
    conditions: Compiled[],
    positional: Compiled[],
    isLiteral: boolean,
    most?: number,
  ): Compiled {
    const accepts = nodeTest(this.scope, test);
    const filters = positional.map(filterBy);
    return {
      reads: reading.item | (readsOf([...conditions, ...positional]) & reading.variable),
      isCondition: true,
      evaluate(focus) {
        const node = asNode(contextItem(focus));
        const fits = (each: XPathNode): boolean =>
          accepts(each) && conditions.every((condition) => holds(condition, focusOn(focus, each)));
        const last = isLiteral && positional[0] ? positionIn(positional[0].evaluate(focus)) : most;
        const nodes = (conditions.length === 0 && lookUp(axis, node, test)) || collect(axis, node, fits, last);
        const kept = filters.reduce<Sequence>((items, filter) => filter(items, focus), nodes);
        return isReverse(axis) ? kept.toReversed() : kept;
      },
    };
  }

  /** `preceding::a[@id = current()/@id]` looks up the id among all `a`, and keeps those that are on the axis. */
  private joined(axis: Axis, test: NodeTest, [join, ...others]: Compiled[]): Compiled {
    const isSibling = axis.endsWith('sibling');
    const top: Compiled = { ...root, evaluate: (focus) => [asNode(contextItem(focus)).root] };
    const all = isSibling
      ? mapped(this.plain('parent', {}), this.plain('child', test))
      : mapped(top, this.plain('descendant', test));
    const matching = filtered(all, join as Compiled);
    const evaluate: Compiled['evaluate'] = (focus) => {
      const node = asNode(contextItem(focus));
      if (isSibling && node.index < 0) return [];
      return matching.evaluate(focus).filter((item) => {
        const [earlier, later] = isReverse(axis) ? [asNode(item), node] : [node, asNode(item)];
        return compareOrder(earlier, later) < 0 && collect('ancestor', later, (each) => each === earlier).length === 0;
      });
    };
    return others.reduce(filtered, { ...matching, reads: matching.reads | reading.item, evaluate });
  }
}
