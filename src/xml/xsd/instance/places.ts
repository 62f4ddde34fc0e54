import type { Problem, Span } from '../../../findings/problem.js';
import { attributeOf, type Element } from '../../document/element.js';
import { attributeValueSpan, contentSpan, placeOf, problemAt, type Part, type Wording } from '../../document/places.js';

/** Remembers places by number. A document may have millions of keys, and their elements must not stay in memory. */
export class Places {
  private offsets = new Int32Array(0);
  private count = 0;
  /** The elements of an expanded tree, which is in memory anyway. */
  private readonly inTree = new Map<number, { element: Element; part: Part }>();

  add(element: Element, part: Part): number {
    const place = this.count++;
    if (element.written ?? element.fromEntity) {
      this.inTree.set(place, { element, part });
      return place;
    }
    if (2 * this.count > this.offsets.length) {
      const larger = new Int32Array(4 * this.count + 64);
      larger.set(this.offsets);
      this.offsets = larger;
    }
    const { start, end } = quickSpan(element, part);
    this.offsets[2 * place] = start;
    this.offsets[2 * place + 1] = end;
    return place;
  }

  spanOf(place: number): Span {
    const known = this.inTree.get(place);
    if (known) return placeOf(known.element, known.part);
    return { start: this.offsets[2 * place] ?? 0, end: this.offsets[2 * place + 1] ?? 0 };
  }

  problemAt(place: number, wording: Wording): Problem {
    const known = this.inTree.get(place);
    return known ? problemAt(known.element, known.part, wording) : { ...wording, span: this.spanOf(place) };
  }
}

function quickSpan(element: Element, part: Part): Span {
  if (typeof part === 'string') return placeOf(element, part);
  if ('text' in part) return contentSpan(element);
  const attribute = attributeOf(element, part.attribute);
  return attribute ? attributeValueSpan(attribute, attribute.valueStart - 1) : placeOf(element, 'tag');
}

/** Adds to the places of a value. Most values have one, which then costs no list. */
export function addPlace(places: Map<string, number | number[]>, value: string, place: number): void {
  const known = places.get(value);
  if (typeof known === 'object') known.push(place);
  else places.set(value, known === undefined ? place : [known, place]);
}
