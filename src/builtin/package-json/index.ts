import { dataBuiltin } from '../../data/json-schema/builtin.js';
import { isObject, type DataObject } from '../../data/document/nodes.js';
import type { ParsedDataFile } from '../../data/parsed-file.js';
import { withSurroundings } from '../surroundings.js';
import { tolerate } from '../tolerate.js';
import { dependencyFields, dependencyProblems } from './dependencies.js';
import { identityProblems } from './identity.js';
import { npmReadsOverrides } from './installer.js';
import { keyProblems } from './keys.js';
import { overrideProblems } from './overrides.js';
import { descriptive, forPublishing, packageSchema } from './schema.js';
import { targetProblems } from './targets.js';

/** npm takes these for a field that is absent. Generators write them, and `"main": false` is an idiom. */
function isAbsent(field: string, value: unknown): boolean {
  if (value === null || (field === 'main' && value === false)) return true;
  return Array.isArray(value) && value.length === 0 && (dependencyFields.includes(field) || field === 'overrides');
}

/** Unity and Composer have a `type` of their own, which Node.js passes over. */
const otherTypes: unknown[] = ['library', 'tool', 'template', 'sample', 'tests', 'assets', 'feature', 'project'];

function toleratedFields(manifest: DataObject): string[] {
  const fields = Object.keys({ ...descriptive, ...forPublishing });
  // Early npm took a list of engines, and today's ignores one.
  if (Array.isArray(manifest.engines)) fields.push('engines');
  if (otherTypes.includes(manifest.type)) fields.push('type');
  return fields.filter((field) => Object.hasOwn(manifest, field));
}

const alone = dataBuiltin({
  name: 'package-json',
  schema: packageSchema,
  normalise: (value) =>
    isObject(value) ? Object.fromEntries(Object.entries(value).filter((entry) => !isAbsent(...entry))) : value,
  review(problems, document) {
    const { value } = document;
    if (!isObject(value)) return problems;
    return [
      ...tolerate(
        problems,
        document,
        toleratedFields(value).map((field) => [field]),
      ),
      ...identityProblems(value, document),
      ...dependencyProblems(value, document),
      ...keyProblems(value, document),
      ...targetProblems(value, document),
    ];
  },
});

export const validator = withSurroundings(alone, async (verdict, around, { data }: ParsedDataFile) => {
  const [document] = data.documents;
  if (!document || !isObject(document.value)) return verdict;
  const found = overrideProblems(document.value, document);
  const isRead = found.length > 0 ? await npmReadsOverrides(document.value, around) : 'no';
  if (isRead === 'no') return verdict;
  const problems = isRead === 'yes' ? found : found.map((problem) => ({ ...problem, tolerated: true }));
  return { ...verdict, problems: verdict.problems.concat(problems) };
});
