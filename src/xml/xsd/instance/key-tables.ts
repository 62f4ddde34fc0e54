import { nearest } from '../../../findings/nearest.js';
import { getOrMake } from '../../../memo.js';
import { mostSuggestions } from '../../content/ids.js';
import type { IdentityConstraint } from '../model/components.js';
import type { Frame } from './frame.js';
import { unmatchedReference } from './identity-problems.js';
import type { Log } from './log.js';
import type { Places } from './places.js';

/** An identity constraint within one element that has it. */
export interface Scope {
  constraint: IdentityConstraint;
  frame: Frame;
  /** For a key, the place of each of its values. */
  table: Map<string, number>;
  /** For a keyref, the values whose key had not come yet. */
  early: { key: string; texts: string | string[]; place: number }[];
}

/** Two descendants have this value, so a reference from above them would be ambiguous. */
const contested = -1;

/** Matches references with the keys that hold in their element, or that rise to it from its descendants. */
export class KeyTables {
  private readonly risen = new Map<Frame, Map<IdentityConstraint, Map<string, number>>>();
  private suggestions = 0;

  constructor(
    private readonly places: Places,
    private readonly log: Log,
  ) {}

  /** `own` are the scopes of an element that has ended, and `outer` those of its ancestors. */
  close(frame: Frame, own: readonly Scope[], outer: readonly Scope[]): void {
    const below = this.risen.get(frame);
    if (own.length === 0 && !below) return;
    this.risen.delete(frame);
    const tables = below ?? new Map<IdentityConstraint, Map<string, number>>();
    for (const { constraint, table } of own.filter((scope) => scope.constraint.isReferredTo)) {
      for (const [key, place] of tables.get(constraint) ?? []) if (!table.has(key)) table.set(key, place);
      tables.set(constraint, table);
    }
    for (const { constraint, early } of own)
      if (constraint.key) this.match(constraint.key, early, tables.get(constraint.key));
    for (const [constraint, table] of tables) {
      if (!frame.parent || !outer.some((scope) => scope.constraint.key === constraint)) continue;
      const joined = getOrMake(
        getOrMake(this.risen, frame.parent, () => new Map()),
        constraint,
        () => table,
      ) as Map<string, number>;
      if (joined !== table) for (const [key, place] of table) joined.set(key, joined.has(key) ? contested : place);
    }
  }

  private match(constraint: IdentityConstraint, references: Scope['early'], table = new Map<string, number>()): void {
    for (const { key, texts: written, place } of references) {
      const texts = [written].flat();
      if ((table.get(key) ?? contested) !== contested || texts.every((text) => this.log.wasPassedOver(text))) continue;
      // The key of a string is that string behind one character for its type.
      const isString = key.slice(1) === written && this.suggestions++ < mostSuggestions;
      const meant = isString ? nearest(key, table.keys())?.slice(1) : undefined;
      this.log.add(this.places.problemAt(place, unmatchedReference(constraint, texts, meant)));
    }
  }
}
