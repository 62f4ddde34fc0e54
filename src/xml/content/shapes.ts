import { getOrMake } from '../../memo.js';
import type { Pattern } from './pattern.js';

/** Numbers patterns so that those of one shape have one number, which lets an automaton know a state again. */
export class Shapes<L extends object> {
  private readonly ids = new WeakMap<object, number>();
  private readonly byShape = new Map<string, number>();
  private lastId = 0;

  idOf(pattern: Pattern<L>): number {
    if (pattern.kind === 'leaf') return this.idOfLeaf(pattern.leaf);
    return getOrMake(this.ids, pattern, () => {
      const numbers =
        pattern.kind === 'repeat'
          ? [this.idOf(pattern.part), pattern.min, pattern.max]
          : pattern.parts.map((part) => this.idOf(part));
      if (pattern.kind === 'choice') numbers.sort((a, b) => a - b);
      return getOrMake(this.byShape, pattern.kind + numbers.join(), () => ++this.lastId);
    });
  }

  idOfLeaf(leaf: L): number {
    return getOrMake(this.ids, leaf, () => ++this.lastId);
  }

  /** Frees memory. A shape that comes again gets a new number. */
  forget(): void {
    this.byShape.clear();
  }
}
