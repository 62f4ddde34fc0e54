import type { Verdict } from '../../contract/validator.js';
import type { Problem, Span } from '../../findings/problem.js';
import { attributeNameSpan } from '../document/places.js';
import { isXIncludeNamespace } from './directive.js';
import { merge, type Merged, type MergeRequest } from './merge.js';
import type { SourceFile } from './source-file.js';

const keyOf = ({ rule, span, message }: Problem): string => `${rule} ${span.start} ${message}`;

/** Whether inclusion cures nothing. The schema then allows the includes, and mending the file itself is enough. */
function curesNothing(asWritten: Verdict, included: Verdict): boolean {
  const left = new Set(included.problems.map(keyOf));
  return asWritten.problems.every((problem) => left.has(keyOf(problem)));
}

/** Where a file has the elements of XInclude, and where it declares their namespace. */
function xincludeSpans({ tree }: SourceFile): Span[] {
  return tree.elements.flatMap((element): Span[] => {
    const { tag, start, end } = element.written ?? element;
    const declarations = tag.attributes.filter(({ value }) => isXIncludeNamespace(value));
    const spans = isXIncludeNamespace(tag.namespace) ? [{ start, end }] : declarations.map(attributeNameSpan);
    return element.fromEntity && spans.length > 0 ? [element.fromEntity.span] : spans;
  });
}

/** The problems as written that stay whatever the includes would bring. */
function incurable({ problems }: Verdict, main: SourceFile): Problem[] {
  const spans = xincludeSpans(main);
  return problems.filter(
    ({ rule, span }) =>
      /\/(?:unknown-element|(?:unknown|missing)-attribute)$/.test(rule) &&
      !spans.some(({ start, end }) => start <= span.start && span.start < end),
  );
}

/** The verdict on a document that is invalid as written. `asWritten` is not asked for if the document passes. */
export async function afterInclusion(
  request: MergeRequest,
  asWritten: () => Verdict | Promise<Verdict>,
  judge: (subject: Merged) => Promise<Verdict>,
): Promise<Verdict> {
  const { merged, problems, dependencies, main } = await merge(request);
  if (problems.length > 0) {
    const all = problems.concat(incurable(await asWritten(), main));
    return { problems: all, notApplied: 'an include could not be followed', dependencies };
  }
  if (!merged) return asWritten();
  let verdict = await judge(merged);
  if (verdict.problems.length > 0) {
    const written = await asWritten();
    if (curesNothing(written, verdict)) verdict = written;
  }
  return { ...verdict, dependencies: [...dependencies, ...(verdict.dependencies ?? [])] };
}
