import type { SchemaFailure } from '../../contract/resources.js';
import { LineIndex } from '../../files/positions.js';
import type { Problem } from '../../findings/problem.js';
import type { Message } from '../libxml2/contract.js';
import { reword } from '../libxml2/wording.js';
import { undeclaredEntity } from '../reader/recovery/reference-problems.js';
import type { ScanResult } from '../reader/scan.js';
import type { DtdDocument } from './dtd-document.js';
import { holdsDeclarations, type External } from './external-files.js';
import { markupAt, placer } from './message-places.js';

export interface SyntaxOfDtd {
  problems: Problem[];
  failures: SchemaFailure[];
}

export const undeclaredName = ({ text }: Message): string | undefined =>
  /^Entity '(.*)' not defined|^PEReference: (%.*); not found/.exec(text)?.slice(1).join('');

/** External files that are not here or cannot be decoded. A part of the DTD is a schema; any other is content. */
export function fileProblems(document: DtdDocument, mayLackSubset = false): SyntaxOfDtd {
  const found: SyntaxOfDtd = { problems: [], failures: [] };
  for (const external of document.used) {
    const { resource, decoded } = external;
    if (!resource || (resource.found && !decoded?.problem)) continue;
    if (mayLackSubset && external === document.subset && !resource.found && resource.cause !== 'damaged') continue;
    const span = document.placeOf(external);
    if (resource.found) {
      if (!decoded?.problem) continue;
      const { rule, message, help, span: inside } = decoded.problem;
      const { line } = new LineIndex(decoded.text).position(inside.start);
      found.problems.push({ rule, message: `${message} (in ${resource.name}, line ${line})`, help, span });
    } else if (external === document.subset || (holdsDeclarations(external) && resource.cause !== 'out-of-bounds')) {
      const isGiven = typeof document.choice !== 'string' && external.reference.from.trusted;
      found.failures.push({ kind: 'unavailable', resource, hint: isGiven ? undefined : span });
    } else {
      found.problems.push({
        rule: 'xml/unavailable-entity',
        message: `The entity ${external.call} is in ${resource.name}, which ${resource.reason}`,
        help: resource.help ?? 'Correct the path in its declaration, or add the file.',
        span,
        // A build may generate what is absent.
        tolerated:
          resource.cause === 'not-fetched' || (resource.cause === 'missing' && resource.url.startsWith('file:')),
      });
    }
  }
  return found;
}

/** Each suggestion compares a name with every entity. */
const mostSuggestions = 100;

function declaredEntities({ declarations }: DtdDocument): string[] {
  return declarations.flatMap((text) => [...text.matchAll(/<!ENTITY\s+([^\s%]+)/g)].map(([, name = '']) => name));
}

/** A mistake in a DTD that the user gave, or in a downloaded one, is not the document's. */
function brokenDtd(document: DtdDocument, external: External, message: Message): SchemaFailure | undefined {
  const { resource, decoded } = external;
  if (!resource || !decoded || !holdsDeclarations(external)) return undefined;
  const isGiven = typeof document.choice !== 'string';
  if (!isGiven && resource.url.startsWith('file:')) return undefined;
  const { text } = decoded;
  const hint = isGiven ? undefined : document.placeOf(external);
  return {
    kind: 'invalid',
    resource,
    text,
    span: markupAt(new LineIndex(text), message),
    message: reword(message),
    hint,
  };
}

/** Why a document with a DTD is not well-formed: in the reader's words where it sees the mistake too. */
export function syntaxProblems(document: DtdDocument, messages: readonly Message[], scan: ScanResult): SyntaxOfDtd {
  const place = placer(document);
  const unresolved = new Set(scan.unresolvedReferences.map(({ name }) => name));
  const undeclared = new Set<string>();
  let first: Message | undefined;
  for (const message of messages) {
    const name = undeclaredName(message);
    if (name !== undefined && unresolved.has(name)) undeclared.add(name);
    else first ??= message;
  }
  const declared = undeclared.size > 0 ? declaredEntities(document) : [];
  const problems = scan.problems.concat(
    scan.unresolvedReferences
      .filter(({ name }) => undeclared.has(name))
      .map(({ name, start, end }, at) => undeclaredEntity(name, { start, end }, at < mostSuggestions ? declared : [])),
  );
  // After one error libxml2 guesses, so only its first is told.
  if (!first || scan.problems.length > 0) return { problems, failures: [] };
  if (first.text.startsWith('Namespace prefix') && first.file === undefined && scan.unresolvedPrefixes.length > 0) {
    const isUndeclared = ({ span }: Problem): boolean => {
      const prefix = /[^<\s:]+/.exec(document.source.text.slice(span.start, span.end))?.[0];
      return messages.some(({ text }) => text.startsWith(`Namespace prefix ${prefix} `));
    };
    const prefixes = scan.unresolvedPrefixes.filter(isUndeclared);
    if (prefixes.length > 0) return { problems: problems.concat(prefixes), failures: [] };
  }
  const external = first.file === undefined ? undefined : document.external(first.file);
  const failure = external && brokenDtd(document, external, first);
  if (failure) return { problems, failures: [failure] };
  const rule = undeclaredName(first) === undefined ? 'xml/malformed' : 'xml/undeclared-entity';
  return { problems: [...problems, place(first, rule)], failures: [] };
}
