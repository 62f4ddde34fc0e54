import type { DataDocument } from '../../data/document/document.js';
import { isObject, type DataObject } from '../../data/document/nodes.js';
import { didYouMean, nearest } from '../../findings/nearest.js';
import type { Problem } from '../../findings/problem.js';
import { quote } from '../../findings/wording.js';
import { isInstallable } from './dependencies.js';
import { isPlaceholder, mistakeInName } from './identity.js';
import { rangesOverlap } from './ranges.js';

const rule = 'package-json/invalid-override';

/** Where a package is listed twice, npm takes the later of these. */
const byPrecedence = ['peerDependencies', 'dependencies', 'optionalDependencies', 'devDependencies'];

interface Dependency {
  field: string;
  wanted: string;
}

interface Override {
  path: string[];
  key: string;
  name: string;
  /** The versions that it applies to. */
  range: string;
  /** What it puts in their place, and where that is written. An override of only what lies below has none. */
  replacement?: { value: string; path: string[] };
}

function directDependencies(manifest: DataObject): Map<string, Dependency> {
  const direct = new Map<string, Dependency>();
  for (const field of byPrecedence) {
    const listed = manifest[field];
    for (const [name, wanted] of isObject(listed) ? Object.entries(listed) : [])
      if (typeof wanted === 'string') direct.set(name, { field, wanted });
  }
  return direct;
}

function overridesIn(set: unknown, above: string[]): Override[] {
  if (!isObject(set)) return [];
  return Object.entries(set).flatMap(([key, content]) => {
    if (key === '.') return [];
    const path = [...above, key];
    const at = key.indexOf('@', 1);
    const [name, range] = at < 0 ? [key, '*'] : [key.slice(0, at), key.slice(at + 1).trim() || '*'];
    const [value, valuePath] = isObject(content) ? [content['.'], [...path, '.']] : [content, path];
    const replacement = typeof value === 'string' ? { value: value || '*', path: valuePath } : undefined;
    return [{ path, key, name, range, replacement }, ...overridesIn(content, path)];
  });
}

function helpForKey(key: string): string {
  if (/^(\/\/|#|_|\$)/.test(key)) return 'npm takes every key here for a package. Move the comment out of "overrides".';
  const separator = /(?<=[\w*])>(?=[@a-z])/i;
  const isOfPnpm = separator.test(key);
  const steps = isOfPnpm ? key.split(separator) : (key.match(/(?:@[^/]+\/)?[^/]+/g) ?? []);
  const names = steps.filter((step) => step !== '**');
  if (steps.length < 2 || names.length === 0 || names.some((name) => name.includes('*')))
    return 'Write the name of one package, with an optional range, as in "left-pad" or "left-pad@1".';
  const nested = names.reduceRight((inner, name) => `{ ${quote(name)}: ${inner} }`, '…').slice(2, -2);
  return `That is the form of ${isOfPnpm ? 'pnpm' : 'Yarn'}. For npm, write ${nested}.`;
}

/** Undefined where it cannot be told. npm compares no versions for a tag or a folder. */
function appliesTo({ range }: Override, { wanted }: Dependency): boolean | undefined {
  if (range === '*' || /^(?:file:|[a-uwyz][a-z]*$)/.test(wanted)) return true;
  return rangesOverlap(range, wanted.replace(/^npm:.[^@]*@/, ''));
}

/** What makes `npm install` fail in the overrides of a project's root. */
export function overrideProblems(manifest: DataObject, document: DataDocument): Problem[] {
  const overrides = overridesIn(manifest.overrides, ['overrides']);
  if (overrides.length === 0) return [];
  const direct = directDependencies(manifest);
  /** Only the first override that fits a dependency counts. */
  const settled = new Set<string>();

  function dependencyUnder(override: Override): Dependency | undefined {
    const dependency = override.path.length === 2 && !settled.has(override.name) && direct.get(override.name);
    if (!dependency) return undefined;
    const applies = appliesTo(override, dependency);
    if (applies !== false) settled.add(override.name);
    return applies ? dependency : undefined;
  }

  return overrides.flatMap((override): Problem | [] => {
    const { path, key, name, range, replacement } = override;
    if (mistakeInName(name) || !isInstallable(range)) {
      const message = `The key ${quote(key)} is not a package's name, which npm needs in "overrides"`;
      return {
        rule,
        message,
        help: helpForKey(key),
        span: document.locate(path).head,
        tolerated: key !== '$comment' && isPlaceholder(key),
      };
    }
    const dependency = dependencyUnder(override);
    // Without a replacement, npm puts the range of the key in its place.
    const value = replacement?.value ?? range;
    if (isPlaceholder(value.replace(/^\$(?!\{)/, ''))) return [];
    const place = (): Problem['span'] =>
      replacement ? document.locate(replacement.path).value : document.locate(path).head;
    const version = value.startsWith('$') ? direct.get(value.slice(1))?.wanted : value;
    if (version === undefined) {
      const meant = nearest(value.slice(1), direct.keys());
      const message = `${quote(value)} refers to ${quote(value.slice(1))}, which is not a direct dependency`;
      const help = didYouMean(meant && `$${meant}`) ?? 'Write a version here, or add that dependency.';
      // npm looks only once something depends on the package, and then tries that one's dependencies too.
      return { rule, message, help, span: place(), tolerated: !dependency };
    }
    if (!dependency || value === '*' || version === dependency.wanted || isPlaceholder(dependency.wanted)) return [];
    return {
      rule,
      message: `The override of ${quote(name)} is ${quote(version)}, but must equal its ${quote(dependency.wanted)} in "${dependency.field}"`,
      help: replacement
        ? `Put the version that you want in "${dependency.field}", and write ${quote(`$${name}`)} here.`
        : `Write the key as ${quote(name)}, without a range.`,
      span: place(),
      related: [{ message: 'The direct dependency', span: document.locate([dependency.field, name]).value }],
    };
  });
}
