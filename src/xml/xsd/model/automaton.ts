import { getOrMake } from '../../../memo.js';
import { after, nextLeaves, type Leaf, type Pattern } from '../../content/pattern.js';
import { Shapes } from '../../content/shapes.js';
import type { Name } from '../../document/element.js';
import { NameMap } from './name-map.js';

export interface State<L> {
  /** What may still follow. */
  pattern: Pattern<L>;
  /** Absent in a state that is not kept. */
  moves?: NameMap<Move<L>>;
}

export interface Move<L> {
  leaf: L;
  next: State<L>;
}

/** High counts and large xs:all groups have more states than memory. Past this, each move is worked out anew. */
const mostKept = 10_000;

/** Runs a pattern, and remembers its moves, so that a child usually costs one look-up. */
export class Automaton<L extends Leaf> {
  readonly start: State<L>;
  private readonly states = new Map<number, State<L>>();
  private readonly shapes = new Shapes<L>();
  private kept = 0;

  /** Of the leaves that match a name, `choose` keeps those to follow, with the one that counts first. */
  constructor(
    pattern: Pattern<L>,
    private readonly choose: (leaves: L[]) => L[],
  ) {
    this.start = this.stateOf(pattern);
  }

  move(state: State<L>, name: Name): Move<L> | undefined {
    return state.moves?.get(name) ?? this.findMove(state, name);
  }

  private findMove({ pattern, moves }: State<L>, name: Name): Move<L> | undefined {
    const leaves = this.choose(nextLeaves(pattern).filter((leaf) => leaf.matches(name)));
    const [leaf] = leaves;
    if (!leaf) return undefined;
    const rest = after(pattern, (each) => leaves.includes(each));
    if (!moves || this.kept >= mostKept) return { leaf, next: { pattern: rest } };
    const move = { leaf, next: this.stateOf(rest) };
    // A slice of a document would keep all of its text alive.
    moves.set({ namespace: structuredClone(name.namespace), local: structuredClone(name.local) }, move);
    this.kept++;
    return move;
  }

  stateOf(pattern: Pattern<L>): State<L> {
    return getOrMake(this.states, this.shapes.idOf(pattern), () => ({ pattern, moves: new NameMap() }));
  }
}
