import type { Problem } from '../../findings/problem.js';
import { listOf } from '../../findings/wording.js';
import { bracketed, contentSpan, lacking, tagSpan } from '../../xml/document/places.js';
import { valueProblem, type ValueMistake } from '../grammar/value-mistake.js';
import { childOf, lacks } from '../grammar/shape.js';
import type { RuleId } from '../../findings/rule.js';
import type { PomElement } from './model.js';

/** A POM that has been read to its end. */
export interface Pom {
  project: PomElement;
  modelVersion: string;
  /** Whether it is a `.pom` file, as found in a repository. */
  isPublished: boolean;
  /** The names of the elements that were reported as misplaced. */
  strayed: ReadonlySet<string>;
  /** The artifact ids that `<dependencyManagement>` may complete. Absent where any may be completed. */
  managed?: ReadonlySet<string>;
  /** The elements whose value has a `${…}`, gathered on the way. */
  withExpressions: PomElement[];
  /** The properties of the project and its profiles by name, filled in on first need. */
  properties: Map<PomElement, Map<string, PomElement>>;
  report: (problem: Problem) => void;
}

export function valueOf(element: PomElement | undefined, name: string): string | undefined {
  return childOf(element, name)?.value;
}

/** Whether it has a placeholder that resource filtering or a project generator fills in before Maven reads the POM. */
export function hasTemplateMarkup(text: string): boolean {
  return /\$\w|@[\w.-]+@|\{[{%]|%\w+%/.test(text);
}

export function hasPlaceholder(value: string): boolean {
  return value.includes('${') || hasTemplateMarkup(value);
}

/** Whether the project's own name is left for a generator to fill in. */
export function isTemplate({ project }: Pom): boolean {
  const artifactId = valueOf(project, 'artifactId') ?? '';
  return hasTemplateMarkup(artifactId) || /\$\{\w*artifactId\}/i.test(artifactId);
}

export function isMissing(element: PomElement, name: string, pom: Pom): boolean {
  return lacks(element, name) && !pom.strayed.has(name);
}

/** Whether it is in `<pluginManagement>` or an inactive profile, where Maven checks most values only on use. */
export function isDormant(element: PomElement | undefined): boolean {
  if (!element) return false;
  if (element.name === 'pluginManagement') return true;
  if (element.name === 'profile') return valueOf(childOf(element, 'activation'), 'activeByDefault') !== 'true';
  return isDormant(element.parent);
}

/** Reports in one finding all of `names` that the element lacks. */
export function requireChildren(
  element: PomElement,
  names: readonly string[],
  pom: Pom,
  { help, tolerated }: Pick<Problem, 'help' | 'tolerated'> = {},
): void {
  const missing = names.filter((name) => isMissing(element, name, pom));
  if (missing.length === 0) return;
  pom.report({
    rule: 'maven/missing-element',
    message: `<${element.name}> has no ${listOf(missing.map(bracketed))}`,
    help: help ?? `Add ${listOf(missing.map(bracketed), 'and')}.`,
    span: tagSpan(element.tag),
    lacks: lacking(missing),
    tolerated,
  });
}

export function reportValue(
  element: PomElement,
  mistake: ValueMistake,
  pom: Pom,
  rule: RuleId = 'maven/invalid-value',
): void {
  pom.report(valueProblem(rule, `<${element.name}>`, element.value, contentSpan(element), mistake));
}
