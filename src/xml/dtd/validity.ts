import type { Problem, Span } from '../../findings/problem.js';
import type { Element } from '../document/element.js';
import type { Message } from '../libxml2/contract.js';
import { declarationsOf } from './declarations.js';
import type { DtdDocument } from './dtd-document.js';
import { expandedTree } from './expanded-tree.js';
import { explainDtd } from './dtd-problems.js';
import { placer, type Place } from './message-places.js';

/** What `explainDtd` finds too, and says better. */
const explained =
  /^(?:Validation failed: no DTD|No declaration for|Element (?:\S+ )?(?:content does not|is not declared|was declared|does not carry|required attribute)|Value |Syntax of value|ID \S+ already defined|(?:IDREFS? )?attribute .* references an unknown ID|root and DTD name)/;
const aboutStandalone = /^standalone: (?!attribute (?:notation|enumeration) value)/;
const aboutEntityName = /^ENTIT(?:Y|IES) attribute/;

/** libxml2 notices an ambiguous model only where the element is used. */
function declarationOf(element: string, document: DtdDocument): Span {
  const declarations = document.source.text.slice(0, document.doctype.end).matchAll(/<!ELEMENT\s+(\S+)[^>]*>/g);
  const found = [...declarations].find(([, name]) => name === element);
  return found ? { start: found.index, end: found.index + found[0].length } : document.placeOf(undefined);
}

/** What libxml2 has judged. */
interface Judged {
  elements: readonly Element[];
  rootName: string;
  place: Place;
}

async function asWritten(document: DtdDocument): Promise<Judged> {
  return {
    elements: (await expandedTree(document)).elements,
    rootName: document.doctype.name,
    place: placer(document),
  };
}

/** The problems behind libxml2's verdict that a document does not follow its DTD. */
export async function validityProblems(
  document: DtdDocument,
  messages: readonly Message[],
  judged?: Judged,
): Promise<Problem[]> {
  const { elements, rootName, place } = judged ?? (await asWritten(document));
  const declarations = await declarationsOf(document);
  const found = await document.context.withinTime(() => explainDtd(elements, rootName, declarations));
  const seen = new Set<string>();
  const others = messages.flatMap((message) => {
    const { text } = message;
    if (seen.has(text) || (found.length > 0 && explained.test(text))) return [];
    seen.add(text);
    if (aboutStandalone.test(text)) {
      // A DTD that the user gave is no part of the document, so the document cannot be blamed for needing it.
      const help = 'Remove standalone="yes" from the XML declaration.';
      return typeof document.choice === 'string' ? place(message, 'dtd/false-standalone', help) : [];
    }
    if (explained.test(text) || aboutEntityName.test(text)) return place(message, 'dtd/invalid');
    const problem = place(message, 'dtd/invalid-declaration');
    const ambiguous = /^Content model of (\S+) is not determinist/.exec(text)?.[1];
    return ambiguous === undefined
      ? problem
      : { ...problem, span: declarationOf(ambiguous, document), tolerated: true };
  });
  return found.concat(others);
}
