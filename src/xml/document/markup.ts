type MarkupKind = 'start' | 'end' | 'reference' | 'cdata' | 'other';

const markup =
  /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[[^]*?\]\]>|<[^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*)*>|&[^;\s&<]+;/g;

function kindOf(piece: string): MarkupKind {
  if (piece.startsWith('&')) return 'reference';
  if (piece.startsWith('</')) return 'end';
  if (piece.startsWith('<![')) return 'cdata';
  return piece.startsWith('<!') || piece.startsWith('<?') ? 'other' : 'start';
}

/** Rewrites each piece of markup in a text that is known to be well-formed and has no DOCTYPE. */
export function replaceMarkup(
  text: string,
  replace: (piece: string, kind: MarkupKind, offset: number) => string,
): string {
  return text.replace(markup, (piece: string, offset: number) => replace(piece, kindOf(piece), offset));
}

const references: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Safe as character data and between double quotes, and on one line. */
export function escapeXml(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (character) => references[character] ?? `&#${character.charCodeAt(0)};`);
}

/**
 * The same document on one line, but for a line break inside each start tag from index `from` up to `to`. libxml2
 * gives a start tag the line on which it ends, so the element at index `from` is on line 2, the next on line 3.
 */
export function oneElementPerLine(text: string, from = 0, to = Infinity): string {
  const lineBreak = '\0';
  let index = -1;
  const marked = replaceMarkup(text.trim().replace(/\r\n?/g, '\n'), (piece, kind) => {
    if (kind === 'cdata') return escapeXml(piece.slice('<![CDATA['.length, -']]>'.length));
    if (kind === 'other') return '';
    const flat = piece.replaceAll('\n', ' ');
    if (kind !== 'start') return flat;
    index++;
    // One more break than elements sets the last one apart from all that follow it.
    return index >= from && index <= to ? flat.replace(/\/?>$/, `${lineBreak}$&`) : flat;
  });
  return marked.trim().replaceAll('\n', '&#10;').replaceAll(lineBreak, '\n');
}

/** The line of the first element that `oneElementPerLine` numbers. */
export const firstNumberedLine = 2;

/** Of the instructions that tie a copy with its entities replaced to the file. They are no part of the document. */
export const markerTarget = 'schemagate-place';

export const isMarker = ({ target }: { target: string }): boolean => target === markerTarget;
