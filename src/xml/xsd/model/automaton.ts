import { getOrMake } from '../../../memo.js';
import { after, allLeaves, nothing, type Leaf, type Pattern } from '../../content/pattern.js';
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

/** A name is a slice of its document, and would keep all of that text alive. */
const detached = ({ namespace, local }: Name): Name => structuredClone({ namespace, local });

/** Runs a pattern, and remembers its moves, so that a child usually costs one look-up. */
export class Automaton<L extends Leaf> {
  readonly start: State<L>;
  private readonly states = new Map<number, State<L>>();
  private readonly shapes = new Shapes<L>();
  private readonly byName = new NameMap<L[]>();
  private readonly known = new Map<L, Map<Pattern<L>, Pattern<L>>>();
  private leaves: L[] | undefined;
  private kept = 0;
  private names = 0;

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
    const ways = this.matching(name)
      .map((leaf) => ({ leaf, rest: after(pattern, (each) => each === leaf, false, this.knownFor(leaf)) }))
      .filter(({ rest }) => rest !== nothing);
    const leaves = this.choose(ways.map(({ leaf }) => leaf));
    const first = ways.find(({ leaf }) => leaf === leaves[0]);
    if (!first) return undefined;
    const { leaf } = first;
    const rest = leaves.length === 1 ? first.rest : after(pattern, (each) => leaves.includes(each));
    if (!moves || this.kept >= mostKept) return { leaf, next: { pattern: rest } };
    const move = { leaf, next: this.stateOf(rest) };
    moves.set(detached(name), move);
    this.kept++;
    return move;
  }

  private matching(name: Name): L[] {
    const known = this.byName.get(name);
    if (known) return known;
    const leaves = (this.leaves ??= allLeaves(this.start.pattern)).filter((leaf) => leaf.matches(name));
    if (this.names++ < mostKept) this.byName.set(detached(name), leaves);
    return leaves;
  }

  private knownFor(leaf: L): Map<Pattern<L>, Pattern<L>> {
    return getOrMake(this.known, leaf, () => new Map<Pattern<L>, Pattern<L>>());
  }

  stateOf(pattern: Pattern<L>): State<L> {
    return getOrMake(this.states, this.shapes.idOf(pattern), () => ({ pattern, moves: new NameMap() }));
  }
}
