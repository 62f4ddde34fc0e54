import { didYouMean, nearest } from '../../findings/nearest.js';
import { listOf } from '../../findings/wording.js';
import { bracketed } from '../../xml/document/places.js';
import type { ShapedElement, Shape } from './shape.js';

/** The likely reason why an element stands in a parent that does not allow it. */
export interface PlacementMistake {
  help: string;
  /** The allowed child that it probably misspells. */
  meant?: string;
  /** The path of the nearest element that does allow it. */
  home?: string;
}

/** The names on the shortest way down from `shape` to an element that may hold `name`. */
function wayDown<Facts>(shape: Shape<Facts>, name: string): string[] | undefined {
  const queue = [{ shape, way: [] as string[] }];
  for (const { shape: next, way } of queue) {
    if (next.children.has(name)) return way;
    for (const [step, child] of next.children) {
      if (child.children.size > 0) queue.push({ shape: child, way: [...way, step] });
    }
  }
  return undefined;
}

function pathOf<Facts>(element: ShapedElement<Facts> | undefined): string[] {
  return element ? [...pathOf(element.parent), element.name] : [];
}

function nearestHome<Facts>(
  parent: ShapedElement<Facts>,
  name: string,
): { path: string[]; wrappers: string[] } | undefined {
  let best;
  let shortest = Infinity;
  for (let from: ShapedElement<Facts> | undefined = parent, up = 0; from; from = from.parent, up++) {
    const way = wayDown(from.shape, name);
    if (!way || up + way.length >= shortest) continue;
    shortest = up + way.length;
    best = { path: [...pathOf(from), ...way], wrappers: up === 0 ? way : [] };
  }
  return best;
}

/** The one candidate that `name` begins or ends, or that begins `name`: `group` for `groupId`, `location` for `loc`. */
function clipped(name: string, candidates: string[]): string | undefined {
  if (name.length < 3) return undefined;
  const found = candidates.filter((one) => one.startsWith(name) || one.endsWith(name) || name.startsWith(one));
  return found.length === 1 ? found[0] : undefined;
}

/** The most allowed children to list after saying where an element belongs. */
const fewChoices = 10;

export function findPlacementMistake<Facts>(parent: ShapedElement<Facts>, name: string): PlacementMistake {
  const allowed = [...parent.shape.children.keys()];
  const home = nearestHome(parent, name);
  const choices = allowed.length
    ? `<${parent.name}> takes ${listOf(allowed.map(bracketed), 'and', 40)}.`
    : `<${parent.name}> takes ${parent.shape.holds === 'text' ? 'only text' : 'no elements'}.`;
  if (!home) {
    const meant = nearest(name, allowed) ?? clipped(name, allowed);
    return { meant, help: didYouMean(meant, bracketed) ?? choices };
  }
  const path = home.path.map(bracketed).join('');
  if (home.wrappers.length === 1) return { home: path, help: `Put it inside <${home.wrappers.join()}>.` };
  const meant = nearest(name, allowed);
  const otherwise = meant ? ` Or did you mean <${meant}>?` : allowed.length <= fewChoices ? ` ${choices}` : '';
  return { home: path, meant, help: `It belongs in ${path}.${otherwise}` };
}
