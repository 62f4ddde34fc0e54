import { dataBuiltin } from '../../data/json-schema/builtin.js';
import { isObject, type DataObject } from '../../data/document/nodes.js';
import type { ParsedDataFile } from '../../data/parsed-file.js';
import { withSurroundings } from '../surroundings.js';
import { tolerate } from '../tolerate.js';
import { readChain } from './chain.js';
import { extendsProblems } from './extends.js';
import { keyProblems } from './keys.js';
import { mergedProblems } from './merged.js';
import { optionsOf, sections, type Option, type Section } from './options.js';
import { tsconfigSchema } from './schema.js';
import { valuesOfOtherCompilers } from './other-compilers.js';

/** To tsc, null unsets whatever an extended config has set. */
function withoutNulls(object: DataObject): [string, unknown][] {
  return Object.entries(object).filter(([, value]) => value !== null);
}

/** A wrong value keeps its spelling, for the message. */
function normaliseValue(value: unknown, { values, type }: Option): unknown {
  // tsc skips a null in a list, so any sound item may stand in for it.
  if (value === null && type === 'string') return values?.[0] ?? '';
  return typeof value === 'string' && values?.includes(value.toLowerCase()) ? value.toLowerCase() : value;
}

function normaliseSection(settings: DataObject, section: Section): DataObject {
  const entries = withoutNulls(settings).map(([name, value]) => {
    const option = optionsOf(section).get(name);
    // tsc takes any object for the paths, and so an empty list too.
    if (name === 'paths' && Array.isArray(value) && value.length === 0) return [name, {}] as const;
    if (!option) return [name, value] as const;
    return [
      name,
      Array.isArray(value) ? value.map((item) => normaliseValue(item, option)) : normaliseValue(value, option),
    ] as const;
  });
  return Object.fromEntries(entries);
}

const alone = dataBuiltin({
  name: 'tsconfig',
  schema: tsconfigSchema,
  normalise(value) {
    if (!isObject(value)) return value;
    const config = Object.fromEntries(withoutNulls(value));
    for (const section of sections) {
      const settings = config[section];
      if (isObject(settings)) config[section] = normaliseSection(settings, section);
    }
    return config;
  },
  review(problems, document) {
    const { value } = document;
    if (!isObject(value)) return problems;
    return [...tolerate(problems, document, valuesOfOtherCompilers(value)), ...keyProblems(value, document)];
  },
});

export const validator = withSurroundings(alone, async (verdict, around, { data }: ParsedDataFile) => {
  const [document] = data.documents;
  if (!document || !isObject(document.value)) return verdict;
  const tried = new Set<string>();
  const config = await readChain(around.file.path, document.value, around, tried);
  const problems = verdict.problems.concat(
    await extendsProblems(config, document, around),
    await mergedProblems(config, document, around),
  );
  return { ...verdict, problems, dependencies: [...tried] };
});
