import type { CheckContext } from '../../contract/context.js';
import { notApplied, verdictOf, type Verdict } from '../../contract/validator.js';
import { readTree, type Tree } from '../document/element.js';
import { withoutControlReferences } from '../libxml2/source-text.js';
import type { ParsedXml } from '../parse.js';

/** A document without a DOCTYPE, as a schema sees it. */
export interface Subject {
  text: string;
  /** Its elements are tied to where they are written. Asked for only if there are findings. */
  tree(): Tree | Promise<Tree>;
}

/** The document with its entities replaced, or why it cannot be had. */
export function subjectOf(
  { file, doctype, isWellFormed, whyUnread }: ParsedXml,
  { session }: CheckContext,
): Subject | Verdict {
  if (doctype?.failures.length && doctype.expansion === undefined) return verdictOf({ failures: doctype.failures });
  if (!isWellFormed) return notApplied(whyUnread);
  if (doctype) {
    if (doctype.expansion === undefined) return notApplied('its entities cannot be replaced');
    const tree: Subject['tree'] = async () => (await import('../dtd/expanded-tree.js')).expandedTree(doctype.document);
    return { text: doctype.expansion, tree };
  }
  return { text: withoutControlReferences(file.text), tree: () => readTree(file.text, session.limits) };
}
