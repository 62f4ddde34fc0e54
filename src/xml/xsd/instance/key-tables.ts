import { nearest } from '../../../findings/nearest.js';
import { getOrMake } from '../../../memo.js';
import type { IdentityConstraint } from '../model/components.js';
import type { Frame } from './frame.js';
import { ambiguousReference, unmatchedReference } from './identity-problems.js';
import type { Log } from './log.js';
import { PlaceTable, type PlaceList } from './place-table.js';
import type { Places } from './places.js';

/** An identity constraint within one element that has it. */
export interface Scope {
  constraint: IdentityConstraint;
  frame: Frame;
  /** For a key, the place of each of its values. */
  table: PlaceTable;
  /** For a keyref, the values that came before their key, as `awaitedForm` writes them. */
  awaited: PlaceList;
}

type Tables = Map<IdentityConstraint, PlaceTable>;

/** The key of a string or a plain number is that text, behind one character for its type. */
const textIn = (key: string): string => key.slice(1);

/** No XML has this character. */
const separator = '\uffff';

/** A key, with the texts of its fields where it does not show them. */
export const awaitedForm = (key: string, texts: string[]): string =>
  texts[0] === textIn(key) ? key : [key, ...texts].join(separator);

/** Two descendants have this value, so a reference from above them would be ambiguous. */
const contested = -1;

/** Matches references with the keys that hold in their element, or that rise to it from its descendants. */
export class KeyTables {
  private readonly risen = new Map<Frame, Tables>();

  constructor(
    private readonly places: Places,
    private readonly log: Log,
  ) {}

  /** `own` are the scopes of an element that has ended, and `outer` those of its ancestors. */
  close(frame: Frame, own: readonly Scope[], outer: readonly Scope[]): void {
    const below = this.risen.get(frame);
    if (own.length === 0 && !below) return;
    this.risen.delete(frame);
    const tables: Tables = below ?? new Map<IdentityConstraint, PlaceTable>();
    for (const { constraint, table } of own.filter((scope) => scope.constraint.isReferredTo)) {
      for (const [key, place] of tables.get(constraint) ?? []) if (!table.has(key)) table.add(key, place);
      tables.set(constraint, table);
    }
    for (const scope of own)
      if (scope.constraint.key) this.match(scope, scope.constraint.key, tables.get(scope.constraint.key));
    for (const [constraint, table] of tables) {
      if (!frame.parent || !outer.some((scope) => scope.constraint.key === constraint)) continue;
      const risen = getOrMake(this.risen, frame.parent, (): Tables => new Map());
      const joined = getOrMake(risen, constraint, () => table);
      if (joined !== table) for (const [key, place] of table) joined.add(key, joined.has(key) ? contested : place);
    }
  }

  private match({ awaited }: Scope, constraint: IdentityConstraint, table = new PlaceTable()): void {
    for (const [form, place] of awaited) {
      const [key = '', ...written] = form.split(separator);
      const found = table.get(key);
      if (found !== undefined && found !== contested) continue;
      const texts = written.length > 0 ? written : [textIn(key)];
      if (texts.every((text) => this.log.wasPassedOver(text))) continue;
      this.log.addLazily('xsd/unknown-reference', this.places.spanOf(place).start, () => {
        if (found === contested) return this.places.problemAt(place, ambiguousReference(constraint, texts));
        const meant = written.length > 0 ? undefined : nearest(key, this.log.candidatesIn(table));
        return this.places.problemAt(place, unmatchedReference(constraint, texts, meant && textIn(meant)));
      });
    }
  }
}
