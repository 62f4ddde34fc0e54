import { LineIndex } from '../../files/positions.js';
import { once } from '../../memo.js';
import { readTree, type Tree } from '../document/element.js';
import { isMarker, markerTarget, replaceMarkup } from '../document/markup.js';
import type { DtdDocument } from './dtd-document.js';
import { holdsDeclarations, type External } from './external-files.js';

const marker = (...words: (string | number)[]): string => `<?${markerTarget} ${words.join(' ')}?>`;

function markEntity(source: string, external: External): string {
  if (holdsDeclarations(external)) return source;
  const lines = new LineIndex(source);
  return replaceMarkup(source, (piece, kind, offset) =>
    kind === 'start' ? marker('file', external.name, lines.position(offset).line) + piece : piece,
  );
}

interface ExpandedTree extends Tree {
  /** The root element as the tree was read from it. */
  text: string;
}

/**
 * The document with its entities replaced and its default attributes added, each element tied to where it is written.
 * Each tag and reference gets an instruction before it that gives its place, and the expansion keeps those.
 */
export const expandedTree = once(async (document: DtdDocument): Promise<ExpandedTree> => {
  const { limits } = document.context.session;
  const body = replaceMarkup(document.body, (piece, kind, offset) => {
    const start = document.doctype.end + offset;
    if (kind === 'reference') return marker('reference', start, start + piece.length) + piece;
    return kind === 'start' ? marker('tag', start) + piece : piece;
  });
  const { output: text = '' } = await document.parse({ text: document.head + body, output: 'root', adapt: markEntity });

  const tree = readTree(text, limits);
  const written = readTree(document.source.text, limits).elements;
  const writtenAt = new Map(written.map((element) => [element.tag.start, element]));
  if (tree.elements[0]) tree.elements[0].written = written[0];
  for (const parent of tree.elements) {
    let reference = parent.fromEntity?.span ?? document.placeOf(undefined);
    let words: string[] = [];
    for (const node of parent.nodes) {
      if (node.kind === 'instruction' && isMarker(node)) words = node.value.split(' ');
      const [kind, first = '', second] = words;
      if (kind === 'reference') reference = { start: Number(first), end: Number(second) };
      if (node.kind !== 'element') continue;
      words = [];
      node.written = kind === 'tag' ? writtenAt.get(Number(first)) : undefined;
      if (node.written) continue;
      const resource = kind === 'file' ? document.external(first)?.resource : undefined;
      const file = resource?.found ? resource : undefined;
      const place = file ? `${file.name}, line ${second}` : document.source.text.slice(reference.start, reference.end);
      node.fromEntity = { span: reference, place, file };
    }
  }
  return { ...tree, text };
});
