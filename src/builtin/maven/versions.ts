import { didYouMean, nearest } from '../../findings/nearest.js';
import {
  asExpression,
  expressionsIn,
  longestChain,
  mayInherit,
  meaningOf,
  profilesOf,
  propertiesOf,
  spanOf,
  type PropertyProblem,
} from './expressions.js';
import type { PomElement } from './model.js';
import { isDormant, valueOf, type Pom } from './pom.js';

/** A release job sets these with `-D`. */
const ciFriendly = ['revision', 'sha1', 'changelist'];

const artifacts: unknown[] = ['dependency', 'plugin', 'extension'];

/** Any other may hold a default or a nested expression, which Maven 4 reads. */
const plainName = /^[\w.-]+$/;

/** Whether Maven can read the POM without this version, so that a child or a profile's user may be meant to set it. */
function isLeftToOthers(version: PomElement): boolean {
  const artifact = version.parent;
  const isManaged =
    artifact?.parent?.parent?.name === 'dependencyManagement' && valueOf(artifact, 'scope') !== 'import';
  return isManaged || isDormant(artifact);
}

/** Reports the properties in versions that are empty or not defined, each once. */
export function checkVersions(pom: Pom): void {
  if (mayInherit(pom)) return;
  const owners = [pom.project, ...profilesOf(pom)];
  const isParent = valueOf(pom.project, 'packaging') === 'pom';
  const followed = new Set<PomElement>();
  const reported = new Set<string>();

  function report(name: string, message: string, help: string, element: PomElement): void {
    const span = spanOf(element);
    const problem: PropertyProblem = { rule: 'maven/unresolved-version', message, help, span, properties: [name] };
    reported.add(name);
    pom.report(problem);
  }

  function reportUndefined(name: string, element: PomElement, mayBeOpen: boolean): void {
    const known = owners.flatMap((owner) => [...propertiesOf(owner, pom).keys()]);
    const meant = nearest(
      name,
      [...known, 'project.version', ...ciFriendly].filter((each) => each !== element.name),
    );
    if (mayBeOpen && !meant) return;
    const help =
      didYouMean(meant, asExpression) ?? 'Define it in <properties>, unless settings.xml or -D always sets it.';
    report(name, `The version uses ${asExpression(name)}, which this POM does not define`, help, element);
  }

  function follow(element: PomElement, version: PomElement, depth: number): void {
    for (const name of expressionsIn(element.value)) {
      if (reported.has(name) || ciFriendly.includes(name) || !plainName.test(name)) continue;
      const meaning = meaningOf(name, owners, pom);
      if (meaning === undefined) reportUndefined(name, element, isParent && isLeftToOthers(version));
      if (typeof meaning !== 'object') continue;
      if (meaning.value === '') {
        const isWhole = element === version && version.value === `\${${name}}`;
        const isAlwaysEmpty = owners.every((owner) => !propertiesOf(owner, pom).get(name)?.value);
        if (!isWhole || !isAlwaysEmpty || meaning.parent?.name !== 'properties' || isLeftToOthers(version)) continue;
        report(name, `${asExpression(name)} is used as a version, but is empty`, 'Give it a version.', meaning);
      } else if (depth < longestChain && !followed.has(meaning)) {
        followed.add(meaning);
        follow(meaning, version, depth + 1);
      }
    }
  }

  for (const element of pom.withExpressions) {
    if (element.name === 'version' && artifacts.includes(element.parent?.name)) follow(element, element, 0);
  }
}
