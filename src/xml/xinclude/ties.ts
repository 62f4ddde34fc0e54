import { once } from '../../memo.js';
import type { Element } from '../document/element.js';
import { placeOf } from '../document/places.js';
import { linesOf, placeIn, type Placed } from './source-file.js';

/** Where an element of the merged document comes from. */
export interface Origin extends Placed<Element> {
  /** The include in the checked file that brings it in. Absent for what stands in that file. */
  entry?: Element;
}

const stepsIn = once(({ children }: Element): Map<Element, string> => {
  const counts = new Map<string, number>();
  return new Map(
    children.map((child) => {
      const { name } = child.tag;
      const position = (counts.get(name) ?? 0) + 1;
      counts.set(name, position);
      return [child, position > 1 ? `${name}[${position}]` : name];
    }),
  );
});

function pathOf(element: Element): string {
  const { parent, tag } = element;
  return parent ? `${pathOf(parent)}/${stepsIn(parent).get(element)}` : `/${tag.name}`;
}

/** Has the problems of a copy reported where its original is written, or at the include with the file and the line. */
export function tie(copy: Element, { node, file, entry }: Origin): void {
  const { fromEntity } = node;
  copy.written = fromEntity ? undefined : (node.written ?? node);
  if (!entry) return void (copy.fromEntity = fromEntity);
  const outer = placeIn(file, placeOf(node, 'tag'));
  copy.fromEntity = {
    span: placeOf(entry, 'tag'),
    place: fromEntity ? `${fromEntity.place}, from ${outer}` : outer,
    placeAt: fromEntity ? undefined : (span) => placeIn(file, span),
    originAt:
      fromEntity || file.isChecked
        ? undefined
        : (span) => ({ message: 'It is written here', path: file.name, range: linesOf(file).range(span) }),
    path: () => pathOf(copy),
  };
}
