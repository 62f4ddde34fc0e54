import type { CheckedFile } from '../../contract/context.js';
import type { Problem } from '../../findings/problem.js';
import { xmlBuiltin } from '../../xml/builtin.js';
import type { XmlHandler } from '../../xml/reader/events.js';
import { isLeadingSpace } from '../grammar/leading-space.js';
import { walk } from '../grammar/walk.js';
import { withSurroundings } from '../surroundings.js';
import { checkCombineAttributes } from './attributes.js';
import { checkModel } from './check-model.js';
import { checkCircles } from './circles.js';
import { managedArtifacts } from './dependencies.js';
import { modelName, project, type PomElement } from './model.js';
import { hasTemplateMarkup, isTemplate, type Pom } from './pom.js';
import { withPresets } from './presets.js';
import { modelVersionOf } from './project.js';
import { checkVersions } from './versions.js';

function inspect(document: CheckedFile, report: (problem: Problem) => void): XmlHandler {
  let isMisshapen = false;

  function reportStructure(problem: Problem): void {
    isMisshapen = true;
    report(problem);
  }

  // The rules wait for the end, because the model version and the parent may come last.
  function ended(element: PomElement, strayed: ReadonlySet<string>): void {
    if (element.parent) return;
    const pom: Pom = {
      project: element,
      modelVersion: modelVersionOf(element),
      isPublished: document.path.endsWith('.pom'),
      strayed,
      withExpressions: [],
      properties: new Map(),
      report,
    };
    // A misspelt or misplaced element may be the very one that manages a version.
    if (!isMisshapen) pom.managed = managedArtifacts(pom);
    checkModel(element, pom);
    // In a generator's template, any expression may be the generator's.
    if (isMisshapen || pom.withExpressions.length === 0 || isTemplate(pom)) return;
    checkCircles(pom);
    checkVersions(pom);
  }

  return walk(document.text, reportStructure, {
    family: 'maven',
    noun: 'POM',
    roots: new Map([['project', project]]),
    rootHelp: 'Rename it. If this file is not a POM, bind it to "none" under "schemas" in the config.',
    // Maven's parser knows nothing of namespaces.
    nameOf: (tag) => modelName(tag.name),
    keepsRepeats: true,
    ended,
    freeTag: (tag) => checkCombineAttributes(tag, report),
    toleratesText: hasTemplateMarkup,
  });
}

function mavenAccepts(problem: Problem, text: string): boolean {
  return (
    problem.rule === 'xml/html-entity' || problem.rule === 'xml/undeclared-prefix' || isLeadingSpace(problem, text)
  );
}

const alone = xmlBuiltin({
  inspect,
  review: (problem, document) => (mavenAccepts(problem, document.text) ? { ...problem, tolerated: true } : problem),
});

export const validator = withSurroundings(alone, (verdict, around) =>
  verdict.problems.some((problem) => 'properties' in problem) ? withPresets(verdict, around) : verdict,
);
