import type { DataDocument } from '../../data/document/document.js';
import type { Problem, Span } from '../../findings/problem.js';

/** The matches that are neither in a scalar nor in a comment. Our reader resolves these, so only the text shows them. */
function syntaxMatching(pattern: RegExp, document: DataDocument, text: string): Span[] {
  return [...text.matchAll(pattern)].flatMap(({ 0: match, index }) => {
    const path = document.pathAt(index) ?? [];
    const holder = path.reduce((value, step) => (value as Record<string, unknown> | null)?.[step], document.value);
    const isInScalar = typeof holder !== 'object' && index >= document.locate(path).value.start;
    const isInComment = /(?:^|\s)#/.test(text.slice(text.lastIndexOf('\n', index) + 1, index));
    return isInScalar || isInComment ? [] : { start: index, end: index + match.length };
  });
}

export function mergeKeys(document: DataDocument, text: string): Problem[] {
  return syntaxMatching(/<<(?<=(?:^|[{,])[ \t-]*<<)(?=[ \t]*:\s)/gm, document, text).map((span) => ({
    rule: 'github/unknown-key',
    message: 'GitHub does not support the merge key "<<"',
    help: 'Write out the keys.',
    span,
  }));
}

/** Workflows have gained anchors, so actions may follow. */
export function anchors(document: DataDocument, text: string): Problem[] {
  return syntaxMatching(/&(?<=[:-][ \t]+&)[\w-]+/g, document, text).map((span) => ({
    rule: 'github/invalid-value',
    message: "GitHub's runner does not support anchors in an action",
    help: 'Remove it, and write out the value in place of each alias.',
    span,
    tolerated: true,
  }));
}

/** Our reader takes `{{ a }}` for a template's placeholder. With a context in it, it is an expression that lacks its `$`. */
export function bareBraces(document: DataDocument, text: string): Problem[] {
  const opening = /\{\{(?<=[:-][ \t]+\{\{)(?=\s*(?:github|env|vars|steps|runner|secrets|matrix|needs|inputs)\.)/g;
  return [...text.matchAll(opening)]
    .filter(({ index }) => document.locate(document.pathAt(index) ?? []).value.start === index)
    .map(({ index }) => ({
      rule: 'github/invalid-expression',
      message: 'The expression lacks its $, so GitHub reads it as a mapping',
      help: 'Start it with ${{.',
      span: { start: index, end: index + 2 },
    }));
}
