import { nearest } from '../../findings/nearest.js';
import type { Element, Name } from '../document/element.js';
import {
  after,
  allLeaves,
  gapBefore,
  gapToEnd,
  nextLeaves,
  nothing,
  type Gap,
  type Leaf,
  type Pattern,
} from './pattern.js';

/** A child in the mended content: perhaps under another name, or without an element where one was missing. */
export interface Child {
  name: Name;
  element?: Element;
}

export type Mistake =
  | { kind: 'unknown'; element: Element; expected: Name[]; meant?: Name }
  | { kind: 'unexpected'; element: Element; expected: Name[] }
  | { kind: 'excluded'; element: Element; other: Element }
  | { kind: 'repeated'; element: Element; first: Element }
  | { kind: 'misplaced'; element: Element; side: 'before' | 'after'; other: Element }
  | { kind: 'missing'; gap: Name[][]; before?: Element };

/** A child, with the model's state before it. */
export interface Step<L> {
  child: Child;
  state: Pattern<L>;
}

interface Alignment<L> {
  mistakes: Mistake[];
  /** The children in an order that the model allows. */
  steps: Step<L>[];
}

type Fits<L> = (leaf: L, child: Child) => boolean;

/** One way to get past a child that does not fit: take back some steps, then go on with `children`. */
interface Repair {
  mistake: Mistake | undefined;
  undo: number;
  children: Child[];
  /** How many of the waiting children it deals with, the unfit one included. */
  consumed: number;
}

/** How far to look for a child's proper place, and how many later children judge a repair. */
export const reach = 40;
const lookahead = 10;

export const namesOf = (leaves: readonly Leaf[]): Name[] => leaves.flatMap(({ names }) => names);

function placeholders(gap: Gap<Leaf>): Child[] {
  return gap.flatMap((leaves) => namesOf(leaves).slice(0, 1)).map((name) => ({ name }));
}

/** The candidate that a name misspells, or that it matches in all but the namespace. */
export function likelyName(name: Name, candidates: readonly Name[]): Name | undefined {
  const locals = candidates.map(({ local }) => local);
  const spelling = locals.includes(name.local) ? name.local : nearest(name.local, locals);
  const spelled = candidates.filter(({ local }) => local === spelling);
  return spelled.find(({ namespace }) => namespace === name.namespace) ?? spelled[0];
}

/** Explains why children do not fit a content model with as few mistakes as it can, and goes on after each of them. */
export class Aligner<L extends Leaf> {
  readonly mistakes: Mistake[] = [];
  private readonly waiting: Child[] = [];
  private at = 0;
  /** A child was just left out, and may have stood for one that now seems to be missing, or start a second branch. */
  private leftOneOut = false;

  /** It may start in mid-content: `steps` are then the last ones that led to `state`. */
  constructor(
    private readonly leaves: readonly L[],
    private state: Pattern<L>,
    readonly steps: Step<L>[] = [],
    private readonly fits: Fits<L> = (leaf, { name }) => leaf.matches(name),
  ) {}

  /** Takes the children one by one, and holds only those that a repair could still involve. */
  add(child: Required<Child>): void {
    if (this.waiting.push(child) < 4 * reach) return;
    this.advance(reach + lookahead + 2);
    this.waiting.splice(0, this.at);
    this.at = 0;
    this.steps.splice(0, this.steps.length - reach);
  }

  /** Takes the remaining children, and the end of the content. */
  end(children: readonly Required<Child>[] = []): void {
    for (const child of children) this.waiting.push(child);
    this.advance(0);
    const gap = gapToEnd(this.state);
    if (gap.length > 0 && !this.leftOneOut) this.mistakes.push({ kind: 'missing', gap: gap.map(namesOf) });
  }

  private advance(spared: number): void {
    while (this.at + spared < this.waiting.length) {
      const child = this.waiting[this.at] as Required<Child>;
      if (this.take(child)) this.at++;
      else this.recover(child, child.element);
    }
  }

  /** The earlier child that took another branch of a choice: neither can follow the other. */
  private rivalOf(child: Child): Element | undefined {
    const gapFor = (state: Pattern<L>, wanted: Child): Gap<L> | undefined =>
      gapBefore(state, (leaf) => this.fits(leaf, wanted));
    if (gapFor(this.state, child)) return undefined;
    const step = this.steps.slice(-reach).findLast(({ state }) => gapFor(state, child));
    const isAlike = (leaf: L): boolean =>
      step !== undefined && leaf.matches(child.name) && leaf.matches(step.child.name);
    if (!step || this.leaves.some(isAlike)) return undefined;
    const instead = this.past(step.state, [...placeholders(gapFor(step.state, child) ?? []), child]);
    return gapFor(instead, step.child) ? undefined : step.child.element;
  }

  private past(state: Pattern<L>, children: readonly Child[]): Pattern<L> {
    return children.reduce((rest, child) => after(rest, (leaf) => this.fits(leaf, child)), state);
  }

  private take(child: Child): boolean {
    const next = this.past(this.state, [child]);
    if (next === nothing) return false;
    this.steps.push({ child, state: this.state });
    this.state = next;
    this.leftOneOut = false;
    return true;
  }

  private recover(child: Child, element: Element): void {
    const expected = namesOf(nextLeaves(this.state));
    const isKnown = this.leaves.some((leaf) => leaf.matches(child.name));
    const meant = isKnown
      ? undefined
      : (likelyName(child.name, expected) ?? likelyName(child.name, namesOf(this.leaves)));
    const other = isKnown ? this.rivalOf(child) : undefined;
    const mistake: Mistake = other ? { kind: 'excluded', element, other } : { kind: 'unexpected', element, expected };
    const leaveOut: Repair = { mistake, undo: 0, children: [], consumed: 1 };
    const mendable = isKnown ? child : meant && { name: meant, element };
    const repair = (mendable && this.cheapest(this.repairs(mendable, element, leaveOut))) ?? leaveOut;

    if (!isKnown) this.mistakes.push({ kind: 'unknown', element, expected, meant });
    else if (repair.mistake && !(this.leftOneOut && ['missing', 'excluded'].includes(repair.mistake.kind)))
      this.mistakes.push(repair.mistake);
    this.state = this.stateBefore(repair.undo);
    this.steps.length -= repair.undo;
    for (const next of repair.children) this.take(next);
    this.at += repair.consumed;
    if (repair === leaveOut) this.leftOneOut = true;
  }

  private stateBefore(undo: number): Pattern<L> {
    return this.steps[this.steps.length - undo]?.state ?? this.state;
  }

  /** The repair that leaves the fewest of the next children wrong. Of equal ones, the first. */
  private cheapest(repairs: Iterable<Repair>): Repair | undefined {
    let best: Repair | undefined;
    let lowest = Infinity;
    for (const repair of repairs) {
      let state = this.past(this.stateBefore(repair.undo), repair.children);
      if (state === nothing) continue;
      const start = this.at + repair.consumed;
      let cost = 0;
      for (const child of this.waiting.slice(start, start + lookahead)) {
        const next = this.past(state, [child]);
        if (next !== nothing) state = next;
        else if (this.leaves.some((leaf) => leaf.matches(child.name))) cost++;
      }
      if (start + lookahead >= this.waiting.length && !state.nullable) cost++;
      if (cost < lowest) [best, lowest] = [repair, cost];
      if (lowest === 0) break;
    }
    return best;
  }

  /** From the likeliest explanation to the least. */
  private *repairs(child: Child, element: Element, leaveOut: Repair): Generator<Repair> {
    const later = this.waiting.slice(this.at + 1, this.at + reach);
    const earlier = this.steps.slice(-reach).map((step) => step.child);
    const gap = gapBefore(this.state, (leaf) => this.fits(leaf, child));
    if (gap?.length === 0) yield { mistake: undefined, undo: 0, children: [child], consumed: 1 };
    if (gap?.length) {
      yield* this.pullForward(child, element, gap, later);
      const mistake = { kind: 'missing', gap: gap.map(namesOf), before: element } as const;
      yield { mistake, undo: 0, children: [...placeholders(gap), child], consumed: 1 };
    }
    for (let undo = 1; undo <= earlier.length; undo++) {
      const other = earlier.at(-undo)?.element;
      const mistake = other && ({ kind: 'misplaced', element, side: 'before', other } as const);
      if (mistake) yield { mistake, undo, children: [child, ...earlier.slice(-undo)], consumed: 1 };
    }
    const first = earlier.find(({ name }) => name.local === child.name.local)?.element;
    if (first) yield { ...leaveOut, mistake: { kind: 'repeated', element, first } };
    const previous = earlier.at(-1);
    for (const [at, { element: other }] of later.entries()) {
      if (!previous?.element || !other) break;
      const mistake = { kind: 'misplaced', element: previous.element, side: 'after', other } as const;
      yield { mistake, undo: 1, children: [child, ...later.slice(0, at + 1), previous], consumed: at + 2 };
    }
    yield leaveOut;
  }

  /** The repairs for when what is missing before the child comes later among its siblings. */
  private *pullForward(child: Child, element: Element, gap: Gap<L>, later: Child[]): Generator<Repair> {
    const pulled: Child[] = [];
    for (const leaves of gap) {
      const found = later.find((next) => !pulled.includes(next) && leaves.some((leaf) => this.fits(leaf, next)));
      if (!found) return;
      pulled.push(found);
    }
    const last = later.findLastIndex((next) => pulled.includes(next));
    const other = later[last]?.element;
    if (!other) return;
    const passed = later.slice(0, last).filter((next) => !pulled.includes(next));
    const consumed = last + 2;
    const tooEarly = { kind: 'misplaced', element, side: 'after', other } as const;
    yield { mistake: tooEarly, undo: 0, children: [...later.slice(0, last + 1), child], consumed };
    const tooLate = { kind: 'misplaced', element: other, side: 'before', other: element } as const;
    yield { mistake: tooLate, undo: 0, children: [...pulled, child, ...passed], consumed };
  }
}

/** Aligns the whole content of an element. */
export function align<L extends Leaf>(
  model: Pattern<L>,
  children: readonly Required<Child>[],
  fits?: Fits<L>,
): Alignment<L> {
  const aligner = new Aligner(allLeaves(model), model, [], fits);
  aligner.end(children);
  return aligner;
}
