import type { CheckedFile } from '../../contract/context.js';
import { nearest } from '../../findings/nearest.js';
import type { Problem } from '../../findings/problem.js';
import { xmlBuiltin } from '../../xml/builtin.js';
import type { StartTag, XmlHandler } from '../../xml/reader/events.js';
import { AttributeChecker } from '../android/check-attributes.js';
import { walk } from '../grammar/walk.js';
import { duplicateProblems, exportable, filterProblems } from './children.js';
import { elementNames, roots, type Facts, type ManifestElement } from './elements.js';
import { hasMarker, markerProblems, mayBeRemoved } from './markers.js';
import { nameProblems, namespaceProblem } from './names.js';
import { placeholder } from './placeholders.js';
import { requiredProblem } from './required.js';

/** The manifest of a flavour, a build type or a test, which only adds to the main one. */
const overlayPath = /[\\/]src[\\/](?!(?:main|androidMain)[\\/])[^\\/]+[\\/][^\\/]+$/;

/** Adapts a problem of the shared checks to a manifest. */
function adapted(problem: Problem, source: string): Problem | undefined {
  const written = source.slice(problem.span.start, problem.span.end);
  switch (problem.rule) {
    case 'android-manifest/unknown-element':
      return {
        ...problem,
        tolerated: !elementNames().has(written.slice(1)) && !nearest(written.slice(1), elementNames()),
      };
    case 'android-manifest/unexpected-text':
      if (placeholder.test(written)) return undefined;
      return { ...problem, help: 'Remove it or, if it is an attribute, move it inside the start tag.' };
    default:
      return problem;
  }
}

function inspect({ path, text }: CheckedFile, add: (problem: Problem) => void): XmlHandler {
  const isOverlay = overlayPath.test(path);
  const presentIn = new Map<StartTag, string[]>();
  /** These are judged last, since a filter's action may have strayed to a later place. */
  const filters: ManifestElement[] = [];
  const checker = new AttributeChecker(report, {
    review: (value, mistake) => (mistake && placeholder.test(value) ? undefined : mistake),
  });

  function report(problem: Problem | undefined): void {
    const kept = problem && adapted(problem, text);
    if (kept) add(kept);
  }

  function checkTag(tag: StartTag, facts: Facts): void {
    const { required = [], needed = [] } = facts;
    // A required attribute without its prefix is reported as missing.
    const hasBare = tag.attributes.some(({ name }) => required.some((choice) => choice.split('|').includes(name)));
    const present = checker.check(tag, hasBare);
    presentIn.set(tag, present);
    nameProblems(tag, facts).forEach(report);
    for (const choice of required) report(requiredProblem(tag, choice, present));
    for (const choice of hasBare ? [] : needed) checkNeeded(tag, choice);
  }

  function checkNeeded(tag: StartTag, choice: string, help?: string): void {
    const problem = requiredProblem(tag, choice, presentIn.get(tag) ?? []);
    if (problem?.rule !== 'android/missing-attribute') report(problem);
    else if (!isOverlay && !hasMarker(tag)) report({ ...problem, help: help ?? problem.help, tolerated: true });
  }

  function nameOf(tag: StartTag, parent: ManifestElement | undefined): string | undefined {
    const misnamespaced = parent ? undefined : namespaceProblem(tag);
    report(misnamespaced);
    if (misnamespaced) return undefined;
    markerProblems(tag).forEach(report);
    if (parent && mayBeRemoved(tag)) return undefined;
    const shape = (parent?.shape.children ?? roots()).get(tag.name);
    if (shape) checkTag(tag, shape.facts);
    // aapt2 passes over elements in a namespace, such as those of Play and of other stores.
    return parent && tag.namespace !== '' ? undefined : tag.name;
  }

  function ended(element: ManifestElement, strayed: ReadonlySet<string>): void {
    duplicateProblems(element).forEach(report);
    if (element.name === 'intent-filter') filters.push(element);
    if (element.parent) return;
    for (const filter of filters) filterProblems(filter, strayed).forEach(report);
    const help = 'Set it to true or false. With an intent filter, an app for Android 12 or later needs it.';
    for (const { tag } of exportable(element)) checkNeeded(tag, 'exported', help);
  }

  return walk(text, report, {
    family: 'android-manifest',
    noun: 'manifest',
    roots: roots(),
    rootHelp: 'Rename it.',
    nameOf,
    keepsRepeats: true,
    ended,
    toleratesText: () => true,
  });
}

export const validator = xmlBuiltin({ inspect });
