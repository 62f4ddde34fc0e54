import { duplicateId, partOf, unknownId, type Value } from '../../content/wording.js';
import type { Element } from '../../document/element.js';
import type { Version } from '../datatypes/simple-type.js';
import type { Log } from './log.js';
import { PlaceList, PlaceTable } from './place-table.js';
import type { Places } from './places.js';

/** The IDs of a document, and the references to them. */
export class Ids {
  private readonly placeOf = new PlaceTable();
  /** The references that came before their ID. */
  private readonly awaited = new PlaceList();
  /** In XSD 1.1 one element may have an ID twice, in attributes and in children. */
  private readonly owned = new WeakMap<Element, string[]>();

  constructor(
    private readonly version: Version,
    private readonly places: Places,
    private readonly log: Log,
  ) {}

  define(id: string, value: Value): void {
    const { element, attribute } = value;
    if (this.version === '1.1') {
      const owner = attribute === undefined ? element.parent : element;
      const own = owner && (this.owned.get(owner) ?? []);
      if (!owner || !own || (this.placeOf.has(id) && own.includes(id))) return;
      own.push(id);
      this.owned.set(owner, own);
    }
    const first = this.placeOf.get(id);
    const place = this.places.add(element, partOf(value));
    if (first === undefined) this.placeOf.add(id, place);
    else this.log.add(this.places.problemAt(place, duplicateId('xsd', id, this.places.spanOf(first))));
  }

  refer(id: string, value: Value): void {
    if (this.placeOf.has(id)) return;
    this.awaited.add(id, this.places.add(value.element, partOf(value)));
  }

  finish(): void {
    for (const [id, place] of this.awaited) {
      if (this.placeOf.has(id) || this.log.wasPassedOver(id)) continue;
      this.log.addLazily('xsd/unknown-reference', this.places.spanOf(place).start, () =>
        this.places.problemAt(place, unknownId('xsd', id, this.log.candidatesIn(this.placeOf))),
      );
    }
  }
}
