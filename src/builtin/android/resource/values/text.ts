import type { Edit, Problem, Span } from '../../../../findings/problem.js';
import { quote } from '../../../../findings/wording.js';
import { characterData, type Element, type LeafNode } from '../../../../xml/document/element.js';
import { labelOf } from '../../../../xml/document/places.js';
import { trimSpace } from '../../../../xml/reader/characters.js';

const xliffNamespace = 'urn:oasis:names:tc:xliff:document:1.2';

/** The content of an element in res/values, as aapt2 reads it. */
export interface Content {
  /** All character data, with its backslashes and quotes. */
  raw: string;
  /** Whether it has markup such as `<b>`, which only a string can have. */
  isStyled: boolean;
  /** What keeps it from being a string. */
  problems: Problem[];
}

/** Where each apostrophe of a node's value is written, unless an entity of the DOCTYPE brings any in. */
function apostrophesIn(node: LeafNode, source: string): Span[] | undefined {
  const spelling = node.kind === 'cdata' ? /'/g : /'|&apos;|&#0*39;|&#x0*27;/g;
  const found = [...source.slice(node.start, node.end).matchAll(spelling)];
  if (found.length !== characterData(node).split("'").length - 1) return undefined;
  return found.map(({ index, 0: { length } }) => ({ start: node.start + index, end: node.start + index + length }));
}

function escapeAll(apostrophes: Span[], source: string): Edit {
  const starts = apostrophes.map(({ start }) => start);
  const text = starts.map((start, index) => `\\${source.slice(start, starts[index + 1] ?? start)}`).join('');
  const title = `Put a backslash before ${starts.length > 1 ? 'each one' : 'it'}`;
  return { title, span: { start: starts[0] ?? 0, end: starts.at(-1) ?? 0 }, text };
}

class ContentReader implements Content {
  raw = '';
  isStyled = false;
  readonly problems: Problem[] = [];
  private isQuoted = false;
  /** Whether the text so far ends with a backslash that escapes what follows. */
  private isEscaping = false;
  private readonly apostrophes: Span[] = [];
  private isFixable = true;

  constructor(private readonly owner: Element) {
    this.readElement(owner, false);
    const [span, second] = this.apostrophes;
    if (!span) return;
    const found = second ? `${this.apostrophes.length} apostrophes` : 'an apostrophe';
    this.problems.push({
      rule: 'android/unescaped-apostrophe',
      message: `The text of ${labelOf(owner)} has ${found} without a backslash`,
      help: "Write \\', or put the whole text in double quotes.",
      span,
      fix: this.isFixable ? escapeAll(this.apostrophes, owner.source) : undefined,
    });
  }

  private readElement(element: Element, isInPlaceholder: boolean): void {
    for (const node of element.nodes) {
      if (node.kind !== 'element') {
        this.readText(node);
        continue;
      }
      const { tag } = node;
      const isPlaceholder = tag.local === 'g' && tag.namespace === xliffNamespace;
      if (isPlaceholder && isInPlaceholder) {
        const message = `${labelOf(node)} cannot be inside another one`;
        const help = 'Close the outer one first.';
        this.problems.push({ rule: 'android/invalid-value', message, help, span: { start: tag.start, end: tag.end } });
      }
      this.passTag(tag.prefix === '');
      this.readElement(node, isInPlaceholder || isPlaceholder);
      this.passTag(tag.prefix === '');
    }
  }

  private passTag(isStyle: boolean): void {
    this.isEscaping = false;
    if (!isStyle) return;
    this.isStyled = true;
    this.isQuoted = false;
  }

  private readText(node: LeafNode): void {
    const value = characterData(node);
    this.raw += value;
    if (!this.isEscaping && !/['"\\]/.test(value)) return;
    const places = apostrophesIn(node, this.owner.source);
    let apostrophe = -1;
    for (let at = 0; at < value.length; at++) {
      const character = value[at];
      if (character === "'") apostrophe++;
      if (this.isEscaping) {
        this.isEscaping = false;
        if (character === 'u') this.checkUnicode(value, at + 1, node);
      } else if (character === '\\') this.isEscaping = true;
      else if (character === '"') this.isQuoted = !this.isQuoted;
      else if (character === "'" && !this.isQuoted) {
        this.apostrophes.push(places?.[apostrophe] ?? { start: node.start, end: node.end });
        this.isFixable &&= places !== undefined;
      }
    }
  }

  /** aapt2 lets the end of the text cut the four digits short. */
  private checkUnicode(value: string, at: number, node: LeafNode): void {
    const digits = value.slice(at, at + 4);
    if (/^[\da-f]*$/i.test(digits) || /^[\da-f]*[ \t\r\n]*$/i.test(value.slice(at))) return;
    const escape = trimSpace(`\\u${digits}`);
    const offset = this.owner.source.slice(node.start, node.end).indexOf(escape);
    const start = node.start + Math.max(offset, 0);
    this.problems.push({
      rule: 'android/invalid-value',
      message: `\\u must be followed by four hexadecimal digits, but is followed by ${quote(digits)}`,
      help: 'Write the code in full, as in \\u00A0, or write \\\\ for a backslash.',
      span: { start, end: offset < 0 ? node.end : start + escape.length },
    });
  }
}

export const contentOf = (element: Element): Content => new ContentReader(element);
