import { nearest } from '../../../findings/nearest.js';
import { getOrMake } from '../../../memo.js';
import { mostSuggestions } from '../../content/ids.js';
import type { IdentityConstraint } from '../model/components.js';
import type { Frame } from './frame.js';
import { ambiguousReference, unmatchedReference } from './identity-problems.js';
import type { Log } from './log.js';
import type { Places } from './places.js';

/** An identity constraint within one element that has it. */
export interface Scope {
  constraint: IdentityConstraint;
  frame: Frame;
  /** For a key, the place of each of its values. */
  table: Map<string, number>;
  /** For a keyref, the places of each value whose key has not come yet. */
  awaited: Map<string, number | number[]>;
  /** By place, the texts of such a value, unless its key is just its text. */
  texts: Map<number, string[]>;
}

/** The key of a string or a plain number is that text, behind one character for its type. */
export const textIn = (key: string): string => key.slice(1);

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
    for (const scope of own)
      if (scope.constraint.key) this.match(scope, scope.constraint.key, tables.get(scope.constraint.key));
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

  private match(
    { awaited, texts: known }: Scope,
    constraint: IdentityConstraint,
    table = new Map<string, number>(),
  ): void {
    for (const [key, places] of awaited) {
      const found = table.get(key);
      if (found !== undefined && found !== contested) continue;
      for (const place of [places].flat()) {
        const texts = known.get(place) ?? [textIn(key)];
        if (texts.every((text) => this.log.wasPassedOver(text))) continue;
        const meant =
          !known.has(place) && this.suggestions++ < mostSuggestions ? nearest(key, table.keys()) : undefined;
        const wording =
          found === contested
            ? ambiguousReference(constraint, texts)
            : unmatchedReference(constraint, texts, meant && textIn(meant));
        this.log.add(this.places.problemAt(place, wording));
      }
    }
  }
}
