import type { Problem } from '../../../findings/problem.js';
import { quote } from '../../../findings/wording.js';
import { attributeProblems, inNamespace, spell } from '../../content/wording.js';
import { sameName, type Element, type Name } from '../../document/element.js';
import { problemAt } from '../../document/places.js';
import type { XmlAttribute } from '../../reader/events.js';
import type { AttributeUse } from '../model/components.js';
import { documented } from './log.js';

/** How to write an attribute of a namespace for which there may be no prefix. */
function howToWrite(name: Name, element: Element): string {
  const spelled = spell(name, element, 'attribute');
  if (!name.namespace) return `Write ${spelled} without a prefix.`;
  const step =
    spelled === name.local
      ? `Add xmlns:p=${JSON.stringify(name.namespace)} and write p:${spelled}`
      : `Write ${spelled}`;
  return `${step}: only a prefix puts an attribute in a namespace.`;
}

/** A misspelt attribute, or one in the wrong namespace, is one mistake, although it leaves the right one missing. */
export function nameProblems(
  element: Element,
  unknown: readonly XmlAttribute[],
  uses: readonly AttributeUse[],
): Problem[] {
  const problems: Problem[] = [];
  let unused = uses.filter(
    ({ declaration }) => !element.tag.attributes.some((other) => sameName(other, declaration.name)),
  );
  const strangers = unknown.filter(({ name, local, namespace }) => {
    const meant = unused.find(({ declaration }) => declaration.name.local === local);
    if (!meant) return true;
    unused = unused.filter((use) => use !== meant);
    const wanted = meant.declaration.name;
    const message = `The attribute ${quote(name)} is ${inNamespace(namespace)}, but the schema expects it ${inNamespace(wanted.namespace)}`;
    const wording = { rule: 'xsd/unknown-attribute', message, help: howToWrite(wanted, element) } as const;
    return !problems.push(problemAt(element, { attribute: name, part: 'name' }, wording));
  });
  const spelled = ({ declaration }: AttributeUse): string => spell(declaration.name, element, 'attribute');
  const missing = unused.filter(({ isRequired }) => isRequired);
  const others = attributeProblems('xsd', element, {
    unknown: strangers.map(({ name }) => name),
    missing: missing.map((use) => [spelled(use)]),
    allowed: unused.map(spelled),
  });
  for (const problem of others) {
    const use = missing.find(({ declaration }) => problem.lacks?.includes(declaration.name.local));
    if (!use) continue;
    const { name, source } = use.declaration;
    if (name.namespace && spelled(use) === name.local) problem.help = howToWrite(name, element);
    documented(problem, quote(spelled(use)), source);
  }
  return problems.concat(others);
}
