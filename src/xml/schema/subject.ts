import type { CheckContext } from '../../contract/context.js';
import { notApplied, verdictOf, type Verdict } from '../../contract/validator.js';
import { readTree, type Tree } from '../document/element.js';
import { withoutControlReferences } from '../libxml2/source-text.js';
import type { ParsedXml } from '../parse.js';

/** A document as a schema sees it. It keeps its DOCTYPE only if the reader needs nothing else to follow that. */
export interface Subject {
  text: string;
  /** The text is that of the checked file, so its offsets need no tree to be placed. */
  isAsWritten?: boolean;
  /** Its elements are tied to where they are written. Asked for only if there are findings. */
  tree(): Tree | Promise<Tree>;
}

/** The document with its entities replaced, or why it cannot be had. */
export function subjectOf(
  { file, doctype, isWellFormed, whyUnread }: ParsedXml,
  { session }: CheckContext,
): Subject | Verdict {
  const { document, expansion, failures = [] } = (doctype?.isReadWhole ? undefined : doctype) ?? {};
  if (failures.length > 0 && expansion === undefined) return verdictOf({ failures });
  if (!isWellFormed) return notApplied(whyUnread);
  if (document) {
    if (expansion === undefined) return notApplied('its entities cannot be replaced');
    return { text: expansion, tree: async () => (await import('../dtd/expanded-tree.js')).expandedTree(document) };
  }
  const text = withoutControlReferences(file.text);
  return { text, isAsWritten: text === file.text, tree: () => readTree(file.text, session.limits) };
}
