import type { CheckContext } from '../../contract/context.js';
import type { Referrer, Resource } from '../../contract/resources.js';
import { decode, type Decoded } from '../../files/decode.js';
import { LineIndex } from '../../files/positions.js';
import type { Problem, Span } from '../../findings/problem.js';
import { once } from '../../memo.js';
import { readTree, type Element, type LeafNode, type Tree } from '../document/element.js';
import type { Wording } from '../document/places.js';
import type { DtdDocument } from '../dtd/dtd-document.js';
import { codePointName } from '../reader/characters.js';
import { readProlog } from '../reader/prolog.js';
import { scanXml } from '../reader/scan.js';

export interface NamedText extends Referrer {
  name: string;
  text: string;
  /** It is the file under check, whose name lacks its folder. */
  isChecked?: boolean;
}

/** A well-formed file with its entities replaced: the checked one, or one that is included. */
export interface SourceFile extends NamedText {
  tree: Tree;
  document?: DtdDocument;
}

/** A node with the file that it is written in. */
export interface Placed<Node = Element | LeafNode> {
  node: Node;
  file: SourceFile;
}

export const isElement = (placed: Placed): placed is Placed<Element> => placed.node.kind === 'element';

export const nodesOf = ({ node, file }: Placed<Element>): Placed[] => node.nodes.map((each) => ({ node: each, file }));

export const topNodesOf = (file: SourceFile): Placed[] => file.tree.nodes.map((node) => ({ node, file }));

/** What a file holds, or why it cannot be included. */
export interface Reading<Content> {
  content?: Content;
  refusals: Wording[];
  dependencies?: string[];
}

export interface ReadOptions {
  context: CheckContext;
  /** The result is judged by a DTD, which knows no namespaces and brings its own default attributes. */
  isForDtd: boolean;
}

export const linesOf = once(({ text }: { text: string }) => new LineIndex(text));

export function placeIn(file: Pick<NamedText, 'name' | 'text'>, { start }: Span): string {
  return `${file.name}, line ${linesOf(file).position(start).line}`;
}

/** Its fix and its related places count in the other file, so they are left behind. */
function refusal(file: NamedText, { rule, message, help, tolerated, span }: Problem): Wording {
  return { rule, message: `${message} (in ${placeIn(file, span)})`, help, tolerated };
}

const named = ({ url, trusted, name }: Resource, { text }: Decoded): NamedText => ({ url, trusted, name, text });

/** Where only predefined entities are used, a DTD adds nothing that another DTD should see, and is slow to read. */
const entityReference = /&(?!#|(?:amp|lt|gt|quot|apos);)[^\s&;<]+;/;

export async function withTree(
  file: NamedText,
  document: DtdDocument | undefined,
  { context, isForDtd }: ReadOptions,
): Promise<SourceFile> {
  if (document && (!isForDtd || entityReference.test(document.body) || !declaresItsPrefixes(file, context))) {
    const { expandedTree } = await import('../dtd/expanded-tree.js');
    return { ...file, document, tree: await expandedTree(document) };
  }
  return { ...file, document, tree: readTree(file.text, context.session.limits) };
}

function declaresItsPrefixes({ text }: NamedText, { session }: CheckContext): boolean {
  const { problems, unresolvedPrefixes } = scanXml(text, { ignoresSpace: true }, session);
  return problems.length + unresolvedPrefixes.length === 0;
}

export async function readXml(resource: Resource, options: ReadOptions): Promise<Reading<SourceFile>> {
  const { context, isForDtd } = options;
  const decoded = decode(resource.bytes, { xml: true });
  const file = named(resource, decoded);
  const refuse = (problems: Problem[]): Wording[] => problems.map((problem) => refusal(file, problem));
  if (decoded.problem) return { refusals: refuse([decoded.problem]) };
  const prolog = readProlog(file.text);
  if (!prolog.doctype) {
    const tree = readTree(file.text, context.session.limits);
    return tree.problems.length > 0
      ? { refusals: refuse(tree.problems) }
      : { content: { ...file, tree }, refusals: [] };
  }

  const scan = scanXml(file.text, { ignoresSpace: true }, context.session);
  const needsDtd = !isForDtd || scan.unresolvedReferences.length + scan.unresolvedPrefixes.length > 0;
  const { readDoctype } = await import('../dtd/read-doctype.js');
  const reading = await readDoctype(file, prolog, scan, { subset: needsDtd ? 'own' : 'skip', expands: true }, context);
  const { document, problems, failures, expansion, isReadWhole } = reading;
  const { dependencies } = document;
  if (problems.length > 0) return { refusals: refuse(problems), dependencies };
  if (expansion !== undefined || isReadWhole)
    return { content: await withTree(file, document, options), refusals: [], dependencies };
  const [failure] = failures;
  const reason = failure?.kind === 'unavailable' ? failure.resource.reason : 'is broken';
  const message = `The entities in ${file.name} cannot be replaced, since ${failure?.resource.name ?? 'its DTD'} ${reason}`;
  const help = failure?.kind === 'unavailable' ? failure.resource.help : undefined;
  return { refusals: [{ rule: 'xml/unavailable-include', message, help, tolerated: true }], dependencies };
}

// eslint-disable-next-line no-control-regex
export const forbiddenCharacter = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;

export function readText(resource: Resource, encoding: string | undefined): Reading<string> {
  const decoded = decode(resource.bytes, { xml: false, encoding });
  const file = named(resource, decoded);
  if (decoded.problem) {
    const help = 'Save the file as UTF-8, or name its encoding in the attribute "encoding" of the include.';
    return { refusals: [refusal(file, { ...decoded.problem, help })] };
  }
  const start = file.text.search(forbiddenCharacter);
  if (start < 0) return { content: file.text, refusals: [] };
  const problem: Problem = {
    rule: 'xml/invalid-include',
    message: `The included text has the character ${codePointName(file.text.charCodeAt(start))}, which XML does not allow`,
    help: 'Remove it from that file.',
    span: { start, end: start + 1 },
  };
  return { refusals: [refusal(file, problem)] };
}
