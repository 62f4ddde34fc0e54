import { LineIndex } from '../../files/positions.js';
import type { Problem, Span } from '../../findings/problem.js';
import type { Message } from '../libxml2/contract.js';
import { reword } from '../libxml2/wording.js';
import type { RuleId } from '../../findings/rule.js';
import type { DtdDocument } from './dtd-document.js';

/** The declaration, tag or reference in which libxml2 stood, or which it had just read. */
export function markupAt(lines: LineIndex, { line, column }: Message): Span {
  const { text } = lines;
  const lineSpan = lines.lineSpan(Math.max(line, 1));
  const offset = column > 0 ? Math.min(lineSpan.start + column - 1, lineSpan.end) : lineSpan.end;
  const reference = /[&%][^\s&%;<>"']+;$/.exec(text.slice(Math.max(lineSpan.start, offset - 100), offset))?.[0];
  if (reference) return { start: offset - reference.length, end: offset };
  const start = Math.max(text.lastIndexOf('<', Math.max(offset - 1, 0)), 0);
  const end = text.indexOf('>', Math.max(start, offset - 1));
  return { start, end: end < 0 ? lineSpan.end : Math.min(end + 1, Math.max(lineSpan.end, offset)) };
}

export type Place = (message: Message, rule: RuleId, help?: string) => Problem;

/** Places libxml2's messages in the document: at the reference, if they lie in another file. */
export function placer(document: DtdDocument): Place {
  const lines = new LineIndex(document.source.text);
  return (message, rule, help) => {
    const external = message.file === undefined ? undefined : document.external(message.file);
    if (!external?.resource) return { rule, message: reword(message), help, span: markupAt(lines, message) };
    const place = `${external.resource.name}, line ${message.line}`;
    return { rule, message: `${reword(message)} (in ${place})`, help, span: document.placeOf(external) };
  };
}
