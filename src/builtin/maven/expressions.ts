import type { Problem, Span } from '../../findings/problem.js';
import { shorten } from '../../findings/wording.js';
import { getOrMake } from '../../memo.js';
import { childOf } from '../grammar/shape.js';
import type { PomElement } from './model.js';
import { isMissing, type Pom } from './pom.js';

/** Stands for a value that Maven has, or may have, from outside the file. */
export const fromOutside = Symbol('from outside');

/** Maven takes the first two from nowhere else. */
const ofTheBuild = /^(?:(?:project\.|pom\.)?base(?:dir|Uri)|(?:maven\.)?build\.timestamp)$/;
const ofTheSystem =
  /^(?:(?:env|settings|session|os|user|sun|java\.(?:vm|specification|runtime|class|io))\.|java\.(?:version|home|vendor)$|maven\.(?:(?:build\.)?version|home|conf|repo\.local|multiModuleProjectDirectory)$|(?:file|path|line)\.(?:separator|encoding)$)/;
/** The project's coordinates are among them, because their absence has a finding of its own. */
const hasDefault = /^(?:build\.|reporting\.|(?:packaging|modelVersion|groupId|artifactId|version)$)/;
const modelPrefix = /^(?:project|pom)\./;

/** The longest chain of properties that is followed. */
export const longestChain = 200;

export const asExpression = (name: string): string => `\${${shorten(name)}}`;

/** The names in the `${…}` of a value. */
export function expressionsIn(value: string): string[] {
  const names: string[] = [];
  for (let start = value.indexOf('${'); start >= 0;) {
    const end = value.indexOf('}', start);
    if (end < 0) break;
    names.push(value.slice(start + 2, end));
    start = value.indexOf('${', end);
  }
  return names;
}

/** The properties of a project or a profile. Of two with one name, the later counts. */
export function propertiesOf(owner: PomElement, pom: Pom): Map<string, PomElement> {
  return getOrMake(pom.properties, owner, () => {
    const byName = new Map<string, PomElement>();
    for (const each of childOf(owner, 'properties')?.children ?? []) byName.set(each.tag.name, each);
    return byName;
  });
}

export const profilesOf = ({ project }: Pom): PomElement[] => childOf(project, 'profiles')?.children ?? [];

export const mayInherit = (pom: Pom): boolean =>
  !isMissing(pom.project, 'parent', pom) || childOf(pom.project, 'mixins') !== undefined;

type Meaning = PomElement | typeof fromOutside | undefined;

/** The element at a path such as `build.finalName`. One that is left out may be inherited or have a default. */
function modelValue(path: string, owners: PomElement[], pom: Pom): Meaning {
  const steps = path.split('.');
  let shape: PomElement['shape'] | undefined = pom.project.shape;
  for (const step of steps) shape = shape?.children.get(step);
  if (shape?.holds !== 'text') return undefined;
  for (const owner of owners) {
    const element = steps.reduce<PomElement | undefined>(childOf, owner);
    if (element) return element;
  }
  return mayInherit(pom) || hasDefault.test(path) ? fromOutside : undefined;
}

/**
 * What `${name}` stands for, in the order of Maven's sources. `owners` are the active profiles and then the project.
 * Maven passes over a source whose value holds the same expression, and comes back to it if no other has one.
 */
export function meaningOf(name: string, owners: PomElement[], pom: Pom): Meaning {
  if (ofTheBuild.test(name)) return fromOutside;
  let repeating: PomElement | undefined;
  const unlessRepeating = (meaning: Meaning): Meaning => {
    if (typeof meaning !== 'object' || !meaning.value.includes(`\${${name}}`)) return meaning;
    repeating ??= meaning;
    return undefined;
  };
  const owner = owners.find((each) => propertiesOf(each, pom).has(name));
  return (
    (modelPrefix.test(name) ? unlessRepeating(modelValue(name.replace(modelPrefix, ''), owners, pom)) : undefined) ??
    unlessRepeating(owner && propertiesOf(owner, pom).get(name)) ??
    (ofTheSystem.test(name) || (!owner && !modelPrefix.test(name) && mayInherit(pom)) ? fromOutside : undefined) ??
    unlessRepeating(modelValue(name, owners, pom)) ??
    repeating
  );
}

/** A problem that is gone once any of these properties is set with `-D`. */
export interface PropertyProblem extends Problem {
  properties?: string[];
}

/** The whole element: a finding on a `${…}` alone would be taken for one on a template's placeholder, and dropped. */
export const spanOf = ({ tag, end }: PomElement): Span => ({ start: tag.start, end });
