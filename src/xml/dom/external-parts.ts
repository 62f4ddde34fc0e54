import { randomUUID } from 'node:crypto';
import type { Span } from '../../findings/problem.js';
import { replaceMarkup } from '../document/markup.js';
import type { DtdDocument } from '../dtd/dtd-document.js';
import { holdsDeclarations, type External } from '../dtd/external-files.js';
import { undeclaredName } from '../dtd/syntax.js';
import type { XmlHandler } from '../reader/events.js';
import { scanXml } from '../reader/scan.js';
import { readStartTag } from '../reader/start-tag.js';
import type { DomBuilder } from './builder.js';

// Our reader knows only the internal subset. Where the DTD has other parts, libxml2 expands the root element. Each
// piece of markup gets an instruction on both sides, and the expansion keeps those, so every node finds its place.

/** libxml2 would turn a CDATA section into text, so it passes through as a mark with data. */
function disguised(piece: string, target: string): string {
  if (!piece.startsWith('<![CDATA[')) return piece;
  return `<?${target} ${encodeURIComponent(piece)}?>`;
}

const undisguised = (data: string): string =>
  decodeURIComponent(data).slice('<![CDATA['.length, -']]>'.length).replace(/\r\n?/g, '\n');

/** The document with the marks in its root, and the offsets that the marks cut the root at. */
function withMarks({ head, body, doctype }: DtdDocument, target: string, root: Span): [string, number[]] {
  const offsets = [root.start];
  const mark = (offset: number): string => {
    if (offset <= (offsets.at(-1) ?? 0) || offset >= root.end) return '';
    offsets.push(offset);
    return `<?${target}?>`;
  };
  const marked = replaceMarkup(body, (piece, _, offset) => {
    const start = doctype.end + offset;
    return mark(start) + disguised(piece, target) + mark(start + piece.length);
  });
  offsets.push(root.end);
  return [head + marked, offsets];
}

/** Passes on each event of the expansion with the span between the marks around it. */
function relocating(builder: DomBuilder, target: string, offsets: number[]): XmlHandler {
  const { text } = builder.written;
  let passed = 0;
  const here = (): [number, number] => [offsets[passed] ?? 0, offsets[passed + 1] ?? 0];
  return {
    start(tag) {
      const [start, end] = here();
      const asWritten = text[start] === '<' ? readStartTag(text, start) : undefined;
      const byName = new Map(asWritten?.attributes.map((attribute) => [attribute.name, attribute]));
      Object.assign(tag, { start, end: asWritten?.end ?? end });
      for (const attribute of tag.attributes) {
        const { start, end } = byName.get(attribute.name) ?? tag;
        Object.assign(attribute, { start, end });
      }
      // libxml2 puts the namespace declarations first.
      const rank = ({ name, start }: Span & { name: string }): number => (byName.has(name) ? start : tag.end);
      builder.start({ ...tag, attributes: tag.attributes.toSorted((a, b) => rank(a) - rank(b)) });
    },
    end: (tag) => builder.end(tag, ...here()),
    text: (value) => builder.text(value, ...here()),
    comment: (value) => builder.comment(value, ...here()),
    instruction(name, data) {
      if (name !== target) builder.instruction(name, data, ...here());
      else if (data === '') passed++;
      else builder.cdata(undisguised(data), ...here());
    },
  };
}

/** Builds the DOM of a document that has an external subset or external entities. False if an entity is unknown. */
export async function buildWithExternalParts(builder: DomBuilder, dtd: DtdDocument): Promise<boolean> {
  const { session } = dtd.context;
  const root = { start: 0, end: 0 };
  const epilog: (() => void)[] = [];
  let depth = 0;
  const outsideRoot = (event: () => void): void => {
    if (depth > 0) return;
    if (root.end > 0) epilog.push(event);
    else event();
  };
  const aroundRoot: XmlHandler = {
    declaration: (declaration) => builder.declaration(declaration),
    doctype: (doctype) => builder.doctype(doctype),
    start: () => depth++,
    end: ({ start }, _, end) => --depth === 0 && Object.assign(root, { start, end }),
    comment: (...event) => outsideRoot(() => builder.comment(...event)),
    instruction: (...event) => outsideRoot(() => builder.instruction(...event)),
  };
  scanXml(dtd.source.text, aroundRoot, session);

  // No instruction of the document or its entities can have this name.
  const target = `m${randomUUID().slice(-12)}`;
  const [text, offsets] = withMarks(dtd, target, root);
  const adapt = (source: string, external: External): string =>
    holdsDeclarations(external) ? source : replaceMarkup(source, (piece) => disguised(piece, target));
  const { output, messages } = await dtd.parse({ text, output: 'root', adapt });
  if (output === undefined || messages.some((message) => /^[^%]/.test(undeclaredName(message) ?? ''))) return false;
  if (scanXml(output, relocating(builder, target, offsets), session).problems.length > 0) return false;
  for (const event of epilog) event();
  return true;
}
