import type { CheckContext } from '../../contract/context.js';
import { notApplied, syntaxError, type Verdict } from '../../contract/validator.js';
import { once } from '../../memo.js';
import { DocumentBuilder } from '../../xml/document/builder.js';
import { Element, type Tree } from '../../xml/document/element.js';
import type { ParsedXml } from '../../xml/parse.js';
import { documentNode, type XPathNode } from '../../xml/xpath/index.js';

export interface WholeDocument extends Pick<Tree, 'elements'>, Pick<Verdict, 'dependencies'> {
  node: XPathNode;
}

/** Reads the external entities too. The file's own parse is left as it is, since its schema may do without them. */
async function expanded(parsed: ParsedXml, context: CheckContext): Promise<WholeDocument | Verdict> {
  const [{ readDoctype }, { expandedTree }] = await Promise.all([
    import('../../xml/dtd/read-doctype.js'),
    import('../../xml/dtd/expanded-tree.js'),
  ]);
  const { file, prolog, scan } = parsed;
  if (!scan) return notApplied(syntaxError);
  const { document, expansion } = await readDoctype(file, prolog, scan, { subset: 'own', expands: true }, context);
  const dependencies = [...document.dependencies];
  if (expansion === undefined) return { ...notApplied('its entities cannot be replaced'), dependencies };
  const { nodes, elements } = await expandedTree(document);
  return { node: documentNode(nodes, file.url), elements, dependencies };
}

/** Has the parse build one tree for all the checks of a file. The function gives it once the parse has ended. */
export const requestDocument = once((parsed: ParsedXml) => {
  const elements: Element[] = [];
  const builder = new DocumentBuilder<Element>({
    open: (tag, parent) => (elements[elements.length] = new Element(parsed.file.text, tag, parent)),
  });
  parsed.handlers.push(builder);
  return once(async (context: CheckContext): Promise<WholeDocument | Verdict> => {
    const { scan, isWellFormed, whyUnread } = parsed;
    if (!scan?.structureIsSound) return notApplied(syntaxError);
    if (scan.unresolvedReferences.length === 0) return { node: documentNode(builder.nodes), elements };
    return isWellFormed ? expanded(parsed, context) : notApplied(whyUnread);
  });
});
