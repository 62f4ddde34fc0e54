import { tagNameSpan } from '../../xml/document/places.js';
import { checkAttributes } from './attributes.js';
import { checkDependency } from './dependencies.js';
import type { PomElement, PomFacts } from './model.js';
import { hasPlaceholder, isDormant, reportValue, requireChildren, type Pom } from './pom.js';
import { checkParent, checkProject, requireModelVersion } from './project.js';
import { checkDeclarations, checkIds, checkModules } from './uniqueness.js';

const rulesByRole: Record<NonNullable<PomFacts['role']>, (element: PomElement, pom: Pom) => void> = {
  project: checkProject,
  parent: checkParent,
  dependency: checkDependency,
  dependencies: checkDeclarations,
  plugins: checkDeclarations,
  identified: checkIds,
  modules: checkModules,
};

/** The fields of a dependency that Maven does not check, by what holds its `<dependencies>`. */
const uncheckedFields: Record<string, string[] | undefined> = {
  dependencyManagement: ['version', 'type'],
  plugin: ['optional'],
};

function escapesMaven({ name, parent }: PomElement): boolean {
  if (parent?.name === 'dependency' && uncheckedFields[parent.parent?.parent?.name ?? '']?.includes(name)) return true;
  return isDormant(parent);
}

function checkValue(element: PomElement, pom: Pom): void {
  const { value, shape, parent, garbled } = element;
  if (garbled) return;
  if (value !== '') {
    if (value.includes('${')) pom.withExpressions.push(element);
    const mistake = shape.facts.value?.(value);
    if (!mistake || hasPlaceholder(value)) return;
    reportValue(element, { ...mistake, tolerated: mistake.tolerated ?? escapesMaven(element) }, pom);
  } else if (shape.facts.filled) {
    const tolerated = (shape.repeats || parent?.shape.facts.isCheckedLate) && escapesMaven(element);
    reportValue(element, { expected: 'filled in', tolerated }, pom);
  }
}

/** Applies the facts of the model to an element and to all that it holds. */
export function checkModel(element: PomElement, pom: Pom): void {
  const { holds, facts } = element.shape;
  if (element.tag.attributes.length > 0) checkAttributes(element, pom);
  if (facts.since) requireModelVersion(`<${element.name}>`, facts.since, tagNameSpan(element.tag), pom);
  if (holds === 'text') checkValue(element, pom);
  if (facts.required) {
    requireChildren(element, facts.required, pom, { tolerated: facts.isCheckedLate && isDormant(element) });
  }
  if (facts.role) rulesByRole[facts.role](element, pom);
  for (const child of element.children) checkModel(child, pom);
}
