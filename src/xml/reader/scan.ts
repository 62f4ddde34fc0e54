import type { Limits } from '../../findings/limits.js';
import type { Problem } from '../../findings/problem.js';
import { checkCharacters } from './character-data.js';
import type { UnresolvedReference } from './doctype/entities.js';
import type { XmlHandler } from './events.js';
import { explainNesting } from './nesting/explain-nesting.js';
import { declaredNowhere, missingRoot, withoutFixes, withoutKnockOns } from './recovery/document-problems.js';
import { Scanner } from './scanner.js';
import { ProblemLog, Source } from './source.js';

export interface ScanResult {
  /** In the order of the text. */
  problems: Problem[];
  /** False when the tree was guessed, so that findings about validity would be knock-on ones. */
  structureIsSound: boolean;
  /** References that only the parts of the DTD outside the document can resolve. They are not among the problems. */
  unresolvedReferences: UnresolvedReference[];
  /** `xml/undeclared-prefix` problems that hold unless a part of the DTD outside the document declares the prefix. */
  unresolvedPrefixes: Problem[];
  /** A part of the DTD was not read. */
  hasUnreadDeclarations: boolean;
  /** An entity of the internal subset has markup, so a node may not be written where it stands. */
  hasMarkupEntity: boolean;
}

/**
 * Judges whether a document is well-formed with namespaces, and hands its events to `handler`. Of a DOCTYPE it reads
 * only what the rest depends on, so it may accept faulty declarations. Throws only `LimitExceeded`.
 */
export function scanXml(text: string, handler: XmlHandler, { limits }: { limits: Limits }): ScanResult {
  const log = new ProblemLog();
  const source = new Source(text, log);
  const scanner = new Scanner(handler, limits);
  const { tree, subset } = scanner;
  scanner.read(source);
  checkCharacters(source);
  const nests = tree.mismatch === undefined && tree.open.length === 0;
  tree.popTo(0, text.length);

  const isIntact = nests && !log.lostTags;
  const { undeclared } = tree.namespaces;
  const prefixes = isIntact ? [...undeclared.values()] : declaredNowhere(text, undeclared);
  let problems = subset.hasUnread ? log.problems : log.problems.concat(prefixes);
  if (tree.roots === 0 && nests && !log.guessed) problems = missingRoot(text, problems);
  if (!nests && !log.lostTags) problems = problems.concat(explainNesting(text, limits, log));
  if (problems.length > 1) problems = withoutKnockOns(text, problems, isIntact);
  if (log.lostTags || problems.some(({ rule }) => rule === 'xml/malformed-cdata')) problems = withoutFixes(problems);
  return {
    problems,
    structureIsSound: nests && tree.roots === 1 && !log.guessed,
    unresolvedReferences: subset.entities.unresolved,
    unresolvedPrefixes: subset.hasUnread ? prefixes : [],
    hasUnreadDeclarations: subset.hasUnread,
    hasMarkupEntity: subset.entities.hasMarkup,
  };
}
