import type { DataDocument, DataPath } from '../../data/document/document.js';
import { isObject, type DataObject } from '../../data/document/nodes.js';
import type { Problem } from '../../findings/problem.js';
import { quote } from '../../findings/wording.js';

interface Refusal extends Pick<Problem, 'message' | 'help' | 'tolerated'> {
  path: DataPath;
  isOfKey?: boolean;
}

const conditionsOfNode = ['node', 'node-addons', 'import', 'require', 'module-sync', 'default'];

/** Under a condition of its own, or a folder mapping such as "./lib/", only other tools see a target. */
const isReadByNode = (step: string | number): boolean =>
  typeof step === 'number' || conditionsOfNode.includes(step) || (/^[.#]/.test(step) && !step.endsWith('/'));

const unescaped = (segment: string): string =>
  segment.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

function stringRefusal(target: string, path: DataPath): Refusal | [] {
  const refusal = (cause: string, help: string): Refusal => ({ path, message: `${quote(target)} ${cause}`, help });
  if (target.startsWith('./')) {
    const segments = target.slice(2).split(/[\\/]/).map(unescaped);
    const segment = segments.find((each) => /^(\.\.?|node_modules)$/i.test(each));
    if (segment === undefined) return [];
    const help = segment.startsWith('.')
      ? 'Write the plain path of a file inside this package.'
      : path[0] === 'imports'
        ? 'Name the package itself, as in "left-pad/index.js".'
        : 'Point at a file of this package that exports it again.';
    return refusal(`has the segment ${quote(segment)}, which Node.js refuses in a target`, help);
  }
  if (path[0] === 'imports' && URL.canParse(target)) {
    const help = 'Name a package or a path. Write a module of Node.js without "node:".';
    // Bundlers, Deno and Bun have schemes of their own.
    const isForNode = path.slice(1).every(isReadByNode);
    return isForNode ? { ...refusal('is a URL, which Node.js refuses as a target', help), tolerated: true } : [];
  }
  // Outside a list, the schema judges how a target starts.
  const isInList = path.some((step) => typeof step === 'number');
  if (!isInList || (path[0] === 'imports' && !/^(\.\.)?\//.test(target))) return [];
  return refusal('does not start with ./, and the list has no other target', 'Write a path that starts with ./ here.');
}

function refusalsIn(target: unknown, path: DataPath): Refusal[] {
  if (typeof target === 'string') return [stringRefusal(target, path)].flat();
  if (Array.isArray(target)) {
    const ofItems = target.map((item, index) => refusalsIn(item, [...path, index]));
    // Node.js goes on to the next fallback.
    const isMended = ofItems.some(
      (each, index) => each.length === 0 && (target[index] !== null || index === target.length - 1),
    );
    return isMended ? [] : (ofItems.find((each) => each.length > 0) ?? []);
  }
  if (!isObject(target)) return [];
  // The schema judges the names of imports, and a key among subpaths is reported as such.
  const hasConditions =
    path.length > 1 || (path[0] === 'exports' && !Object.keys(target).some((key) => key[0] === '.'));
  return Object.entries(target).flatMap(([key, inner]) => {
    if (!hasConditions || !/^(0|[1-9]\d{0,8})$/.test(key)) return refusalsIn(inner, [...path, key]);
    const message = `The condition ${quote(key)} is a number, which Node.js refuses`;
    return { path: [...path, key], isOfKey: true, message, help: 'Name a condition, such as "import" or "default".' };
  });
}

/** The targets of `exports` and `imports` that Node.js refuses, beyond those that the schema finds. */
export function targetProblems(manifest: DataObject, document: DataDocument): Problem[] {
  const refusals = ['exports', 'imports'].flatMap((field) => refusalsIn(manifest[field], [field]));
  return refusals.map(({ path, isOfKey, tolerated, ...words }) => ({
    rule: 'package-json/invalid-target',
    ...words,
    span: document.locate(path)[isOfKey ? 'head' : 'value'],
    tolerated: tolerated ?? !path.slice(1, isOfKey ? -1 : undefined).every(isReadByNode),
  }));
}
