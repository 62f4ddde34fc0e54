import type { Verdict } from '../../contract/validator.js';
import { LineIndex } from '../../files/positions.js';
import { problemAt } from '../document/places.js';
import type { Message } from '../libxml2/contract.js';
import { reword } from '../libxml2/wording.js';
import type { Merged } from '../xinclude/merge.js';
import type { DtdDocument } from './dtd-document.js';
import { markupAt, placer, type Place } from './message-places.js';
import { validityProblems } from './validity.js';

/** Inclusion brings along the unparsed entities that the included files declare. */
function isAboutIncludedEntity({ text }: Message, { files }: Merged): boolean {
  const name = /^ENTIT(?:Y|IES) attribute .* unknown entity "(.*)"/.exec(text)?.[1];
  return name !== undefined && files.some(({ document }) => document?.declaresUnparsedEntity(name));
}

/** Places a message about the merged text at its element, and one about the DTD as usual. */
function placerIn(merged: Merged, head: string, document: DtdDocument): Place {
  const inDtd = placer(document);
  const lines = new LineIndex(head + merged.text);
  return (message, rule, help) => {
    const offset = message.file === undefined ? markupAt(lines, message).start - head.length : -1;
    const element = merged.tree().elements.findLast(({ start, end }) => start <= offset && offset < end);
    return element ? problemAt(element, 'tag', { rule, message: reword(message), help }) : inDtd(message, rule, help);
  };
}

/** Applies a document's DTD to what it is after inclusion. */
export async function judgeMerged(document: DtdDocument, merged: Merged): Promise<Verdict> {
  const { name, start, end } = document.doctype;
  // Without a DOCTYPE of its own, the document has one that names its root, which may have been an include.
  const rootName = start === end ? merged.rootName : name;
  const head = document.head.slice(0, start) + document.head.slice(start).replace(` ${name}`, ` ${rootName}`);
  const parsed = await document.parse({ text: head + merged.text, validate: () => true });
  const messages = parsed.messages.filter((message) => !isAboutIncludedEntity(message, merged));
  if (messages.length === 0) return { problems: [], notApplied: null };
  const judged = { elements: merged.tree().elements, rootName, place: placerIn(merged, head, document) };
  return { problems: await validityProblems(document, messages, judged), notApplied: null };
}
