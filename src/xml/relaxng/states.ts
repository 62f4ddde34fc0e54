import { getOrMake, once } from '../../memo.js';
import { after, all, allLeaves, choice, nextLeaves, nothing, repeat, type Pattern } from '../content/pattern.js';
import { Shapes } from '../content/shapes.js';
import type { Name } from '../document/element.js';
import { contentOf, type Node } from './grammar.js';

/** What is left of an element's pattern at some point in a document. It remembers the steps taken from it. */
export class State {
  /** Attributes and elements by namespace and local name. */
  readonly named = {
    attribute: new Map<string, Map<string, Node[]>>(),
    element: new Map<string, Map<string, Node[]>>(),
  };
  readonly next = new Map<Node | string, State>();
  content: State | undefined;
  texts: Node[] | undefined;

  constructor(readonly pattern: Pattern<Node>) {}
}

/** How many steps are remembered, before all are forgotten. An `interleave` has a state for each subset of its parts. */
const mostSteps = 20_000;

/** Keeps the parts that have no attributes, which most states then share. */
const withoutAttributes = once((pattern: Pattern<Node>): Pattern<Node> => {
  if (pattern.kind === 'leaf') return pattern.leaf.role === 'attribute' ? nothing : pattern;
  if (pattern.kind === 'repeat') {
    const part = withoutAttributes(pattern.part);
    return part === pattern.part ? pattern : repeat(part, pattern.min, pattern.max);
  }
  const parts = pattern.parts.map((part) => withoutAttributes(part));
  if (parts.every((part, at) => part === pattern.parts[at])) return pattern;
  return pattern.kind === 'choice' ? choice(parts) : all(pattern.kind, parts);
});

/** The automaton of a schema, made as documents reach its states. */
export class States {
  private readonly shapes = new Shapes<Node>();
  private readonly byId = new Map<number, State>();
  private readonly starts = new Map<Node, State>();
  private steps = 0;

  constructor(readonly start: Pattern<Node>) {}

  /** Patterns of the same shape have one state. */
  of(pattern: Pattern<Node>): State {
    return getOrMake(this.byId, this.shapes.idOf(pattern), () => new State(pattern));
  }

  /** The state at the start tag of an element. */
  startOf(node: Node): State {
    return this.starts.get(node) ?? this.remember(this.starts, node, this.of(contentOf(node)));
  }

  /** The attributes, or the next elements, that allow a name. */
  named(state: State, role: 'attribute' | 'element', name: Name): Node[] {
    const byLocal = getOrMake(state.named[role], name.namespace ?? '', () => new Map<string, Node[]>());
    const known = byLocal.get(name.local);
    if (known) return known;
    const leaves = role === 'attribute' ? allLeaves(state.pattern) : nextLeaves(state.pattern);
    const nodes = leaves.filter((node) => node.role === role && node.matches(name));
    return this.remember(byLocal, name.local, nodes);
  }

  /** The leaves that could take text next. */
  texts(state: State): Node[] {
    return (state.texts ??= nextLeaves(state.pattern).filter(({ role }) => role === 'text' || role === 'data'));
  }

  /** The state once one of `nodes` has been matched. They are all attributes, or none is. */
  past(state: State, nodes: readonly Node[]): State {
    const [first] = nodes;
    const key = first && nodes.length === 1 ? first : nodes.map((node) => this.shapes.idOfLeaf(node)).join();
    const known = state.next.get(key);
    if (known) return known;
    const rest = after(state.pattern, (node) => nodes.includes(node), first?.role === 'attribute');
    return this.remember(state.next, key, this.of(rest));
  }

  /** The state at the end of a start tag. */
  content(state: State): State {
    return (state.content ??= this.of(withoutAttributes(state.pattern)));
  }

  private remember<Key, Value>(table: Map<Key, Value>, key: Key, value: Value): Value {
    if (++this.steps > mostSteps) {
      this.steps = 0;
      for (const { next, named } of this.byId.values())
        for (const each of [next, named.attribute, named.element]) each.clear();
      for (const each of [this.byId, this.starts]) each.clear();
      this.shapes.forget();
    }
    table.set(key, value);
    return value;
  }
}
