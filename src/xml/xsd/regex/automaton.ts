import type { CharacterSet } from './character-sets.js';
import { afterRound, countsKey, simplify, sorted, type Counts } from './counts.js';
import type { Expression } from './parse.js';

/** A part of the pattern, linked to what is around it. */
interface Node {
  readonly id: number;
  readonly kind: Expression['kind'];
  readonly parent: Node | undefined;
  children: Node[];
  /** The next one in a sequence. */
  sibling: Node | undefined;
  mayBeEmpty: boolean;
  /** For a character, the index of its set. */
  set: number;
  min: number;
  max: number;
  /** The step in which the node was last left, and with which counts. */
  leftIn: number;
  leftWith: Counts;
  /** The counts with which the current step has reached a character. */
  reached: Counts[] | undefined;
}

/** One way to have matched the text so far: the last character matched, or none at the start. */
export interface Thread {
  readonly node: Node | undefined;
  readonly counts: Counts;
}

/** Sorting and merging a thread takes about as long as visiting this many nodes. */
const threadCost = 4;

const byId = (a: Node, b: Node): number => a.id - b.id;

export const startThreads: readonly Thread[] = [{ node: undefined, counts: undefined }];

export function threadsKey(threads: readonly Thread[]): string {
  return threads.map(({ node, counts }) => `${node?.id ?? ''}:${countsKey(counts)}`).join(' ');
}

/** Follows all ways through a pattern at once. A repeat is counted, never unrolled. */
export class Automaton {
  /** The work done so far, in nodes visited. */
  work = 0;
  readonly sets: CharacterSet[];
  private readonly root: Node;
  private nodes = 0;
  private steps = 0;
  private isInSet: readonly boolean[] = [];
  private reached: Node[] = [];

  /** A maximum above `highestMax` is taken as none. */
  constructor(
    expression: Expression,
    private readonly highestMax: number,
  ) {
    const sets = new Map<CharacterSet, number>();
    this.root = this.link(expression, undefined, sets);
    this.sets = [...sets.keys()];
  }

  /** The threads after a character, which is given by whether each of `sets` has it. */
  step(threads: readonly Thread[], isInSet: readonly boolean[]): Thread[] {
    this.steps++;
    this.isInSet = isInSet;
    for (const node of this.reached) node.reached = undefined;
    this.reached = [];
    for (const { node, counts } of threads) {
      if (node) this.leave(node, counts);
      else this.enter(this.root, undefined);
    }
    const next: Thread[] = [];
    for (const node of sorted(this.reached, byId)) {
      for (const counts of simplify(node.reached ?? [])) next.push({ node, counts });
    }
    return next;
  }

  accepts(threads: readonly Thread[]): boolean {
    return threads.some(({ node, counts }) => (node ? this.mayEnd(node, counts) : this.root.mayBeEmpty));
  }

  private link(expression: Expression, parent: Node | undefined, sets: Map<CharacterSet, number>): Node {
    const node: Node = {
      id: this.nodes++,
      kind: expression.kind,
      parent,
      children: [],
      sibling: undefined,
      mayBeEmpty: false,
      set: 0,
      min: 0,
      max: 0,
      leftIn: 0,
      leftWith: undefined,
      reached: undefined,
    };
    if (expression.kind === 'character') {
      node.set = sets.get(expression.set) ?? sets.size;
      sets.set(expression.set, node.set);
    } else if (expression.kind === 'repeat') {
      const item = this.link(expression.item, node, sets);
      node.children = [item];
      // Empty rounds make up any minimum, so only rounds that take a character are counted.
      node.min = item.mayBeEmpty ? 0 : expression.min;
      node.max = expression.max > this.highestMax ? Infinity : expression.max;
      node.mayBeEmpty = node.min === 0;
    } else {
      const children = (node.children = expression.items.map((item) => this.link(item, node, sets)));
      const mayBeEmpty = (child: Node): boolean => child.mayBeEmpty;
      node.mayBeEmpty = node.kind === 'choice' ? children.some(mayBeEmpty) : children.every(mayBeEmpty);
      if (node.kind === 'sequence') children.forEach((child, index) => (child.sibling = children[index + 1]));
    }
    return node;
  }

  /** Matches the character at the start of `node`. */
  private enter(node: Node, counts: Counts): void {
    this.work++;
    if (node.kind === 'character') {
      if (!this.isInSet[node.set]) return;
      this.work += threadCost;
      if (node.reached) node.reached.push(counts);
      else {
        this.reached.push(node);
        node.reached = [counts];
      }
      return;
    }
    if (node.kind === 'repeat' && node.max === 0) return;
    const inside = node.kind === 'repeat' ? afterRound(node.min, node.max, counts) : counts;
    for (const child of node.children) {
      this.enter(child, inside);
      if (node.kind === 'sequence' && !child.mayBeEmpty) return;
    }
  }

  /** Matches the character at whatever may follow `node`. */
  private leave(node: Node, counts: Counts): void {
    while (node.parent && (node.leftIn !== this.steps || node.leftWith !== counts)) {
      this.work++;
      node.leftIn = this.steps;
      node.leftWith = counts;
      if (node.sibling) {
        node = node.sibling;
        this.enter(node, counts);
        if (!node.mayBeEmpty) return;
        continue;
      }
      if (node.parent.kind === 'repeat' && counts) {
        if (counts.max > 0) this.enter(node, afterRound(counts.min, counts.max, counts.outer));
        if (counts.min > 0) return;
        counts = counts.outer;
      }
      node = node.parent;
    }
  }

  private mayEnd(node: Node, counts: Counts): boolean {
    for (let repeat = counts; repeat; repeat = repeat.outer) if (repeat.min > 0) return false;
    for (; node.parent; node = node.sibling ?? node.parent) {
      this.work++;
      if (node.sibling?.mayBeEmpty === false) return false;
    }
    return true;
  }
}
