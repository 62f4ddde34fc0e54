import { isObject, type DataObject } from '../../data/document/nodes.js';
import type { DataDocument } from '../../data/document/document.js';
import type { Problem } from '../../findings/problem.js';
import { quote } from '../../findings/wording.js';
import { mistakeInName, isPlaceholder } from './identity.js';

export const dependencyFields = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

/** A path, an archive, a repository, a URL, or a protocol of some package manager such as `workspace:`. */
const location = /[:/\\]|^\.|\.(?:tgz|tar|tar\.gz)$/i;
const tag = /^[\w.!~*'()-]*$/;
const comparator =
  /^(?:\^|~>?|[<>])?[v=]*(?:\d+|[x*])(?:\.(?:\d+|[x*])(?:\.[\dx*](?:[\da-z-]+(?:\.[\da-z-]+)*)?)?)?(?:\+[\da-z.-]+)?$/i;
const longestComparator = 256;

/** npm drops the parts of a range that it cannot read, and refuses the range only when none is left. */
export function isInstallable(wanted: string): boolean {
  if (location.test(wanted) || tag.test(wanted)) return true;
  return wanted.split('||').some((range) =>
    range
      .trim()
      .split(/\s+/)
      .some((part) => part === '' || (part.length <= longestComparator && comparator.test(part))),
  );
}

/** Names and versions that make `npm install` fail. */
export function dependencyProblems(manifest: DataObject, document: DataDocument): Problem[] {
  const problems: Problem[] = [];
  for (const field of dependencyFields) {
    const dependencies = manifest[field];
    if (!isObject(dependencies)) continue;
    for (const [name, wanted] of Object.entries(dependencies)) {
      if (typeof wanted !== 'string') continue;
      const rule = 'package-json/invalid-dependency';
      const mistake = mistakeInName(name);
      if (mistake) {
        const help = /^(\/\/|#|_)/.test(name)
          ? `npm takes every key here for a package. Move the comment out of "${field}".`
          : 'Give the name alone here, and its version as the value.';
        const span = document.locate([field, name]).head;
        problems.push({
          rule,
          message: `The package name ${quote(name)} ${mistake}`,
          help,
          span,
          tolerated: isPlaceholder(name),
        });
      } else if (!isInstallable(wanted.trim())) {
        const message = `${quote(wanted)} is not a version, a range, a tag or a location`;
        const span = document.locate([field, name]).value;
        problems.push({
          rule,
          message,
          help: 'Write a range such as "^1.3.0" or ">=1.3 <2".',
          span,
          tolerated: isPlaceholder(wanted),
        });
      }
    }
  }
  return problems;
}
