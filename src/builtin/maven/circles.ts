import { listOf, shorten } from '../../findings/wording.js';
import { getOrMake } from '../../memo.js';
import { childOf } from '../grammar/shape.js';
import {
  asExpression,
  expressionsIn,
  longestChain,
  meaningOf,
  profilesOf,
  spanOf,
  type PropertyProblem,
} from './expressions.js';
import type { PomElement } from './model.js';
import { isDormant, type Pom } from './pom.js';

/** An element, with the name under which the one before it refers to it. */
interface Link {
  element: PomElement;
  name: string;
}

/** The project or profile of a value that an expression can name: a property, or an element outside any list. */
function ownerOf(element: PomElement): PomElement | undefined {
  let step = element.parent?.name === 'properties' ? element.parent : element;
  while (step.parent && !step.shape.repeats) step = step.parent;
  return step.parent && step.name !== 'profile' ? undefined : step;
}

/** The circles that the starts lead to. Each begins with the element that closes it. */
function circlesFrom(starts: PomElement[], owners: PomElement[], pom: Pom): Link[][] {
  const circles: Link[][] = [];
  const seen = new Set<PomElement>();
  const trail: Link[] = [];
  function follow(link: Link): void {
    const { element } = link;
    if (seen.has(element)) {
      const at = trail.findIndex((each) => each.element === element);
      if (at >= 0) circles.push([link, ...trail.slice(at + 1)]);
    } else if (trail.length < longestChain && element.value.includes('${')) {
      seen.add(element);
      trail.push(link);
      for (const name of expressionsIn(element.value)) {
        const meaning = meaningOf(name, owners, pom);
        if (typeof meaning === 'object') follow({ element: meaning, name });
      }
      trail.pop();
    }
  }
  for (const element of starts) follow({ element, name: element.name });
  return circles;
}

function circleProblem({ element, name }: Link, others: Link[], tolerated: boolean): PropertyProblem {
  const names = others.map((link) => link.name);
  const way = others.length === 0 ? `as ${asExpression(name)}` : `through ${listOf(names.map(asExpression), 'and', 4)}`;
  return {
    rule: 'maven/circular-property',
    message: `<${shorten(element.tag.name)}> refers to itself ${way}`,
    help: `Give ${others.length === 0 ? 'it' : 'one of them'} a value of its own. A value given with -D overrides that.`,
    span: spanOf(element),
    properties: [name, ...names],
    tolerated,
  };
}

/** A generator's template has `<version>${version}</version>`, and fills it in before Maven reads the POM. */
const isBlankToFill = ({ element, name }: Link): boolean =>
  element.parent?.name !== 'properties' && name === element.name;

/** Looks at the project with its default profiles, and then with each other profile in their place. */
export function checkCircles(pom: Pom): void {
  const nameable = new Map<PomElement, PomElement[]>();
  for (const element of pom.withExpressions) {
    const owner = ownerOf(element);
    if (owner) getOrMake(nameable, owner, (): PomElement[] => []).push(element);
  }
  if (nameable.size === 0) return;
  const profiles = profilesOf(pom);
  const usual = [...profiles.filter((profile) => !isDormant(profile)).reverse(), pom.project];
  const reported = new Set<PomElement>();
  function report([first, ...others]: Link[], tolerated: boolean): void {
    if (!first || [first, ...others].some(({ element }) => reported.has(element))) return;
    for (const { element } of [first, ...others]) reported.add(element);
    pom.report(circleProblem(first, others, tolerated || pom.isPublished || isBlankToFill(first)));
  }

  const dormant = profiles.filter(isDormant);
  const starts = usual.flatMap((owner) => nameable.get(owner) ?? []);
  for (const circle of circlesFrom(starts, usual, pom)) {
    const isMendedBy = (profile: PomElement): boolean =>
      childOf(profile, 'activation') !== undefined &&
      circle.some(({ element, name }) => meaningOf(name, [profile, pom.project], pom) !== element);
    report(circle, dormant.some(isMendedBy));
  }
  for (const profile of dormant) {
    const own = nameable.get(profile);
    if (!own) continue;
    for (const circle of circlesFrom(own, [profile, pom.project], pom)) report(circle, true);
  }
}
