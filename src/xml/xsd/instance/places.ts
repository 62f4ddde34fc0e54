import type { Problem, Span } from '../../../findings/problem.js';
import type { Element } from '../../document/element.js';
import { contentSpan, placeOf, problemAt, type Part, type Wording } from '../../document/places.js';
import { withRoom } from './place-table.js';

/** Remembers places by number. A document may have millions of keys, and their elements must not stay in memory. */
export class Places {
  private offsets: Int32Array = new Int32Array(0);
  private count = 0;
  /** The elements of an expanded tree, which is in memory anyway. */
  private readonly inTree = new Map<number, { element: Element; part: Part }>();

  add(element: Element, part: Part): number {
    const place = this.count++;
    if (element.written ?? element.fromEntity) {
      this.inTree.set(place, { element, part });
      return place;
    }
    this.offsets = withRoom(this.offsets, 2 * this.count);
    const { start, end } = typeof part === 'object' && 'text' in part ? contentSpan(element) : placeOf(element, part);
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
