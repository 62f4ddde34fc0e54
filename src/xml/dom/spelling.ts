import type { Attr, CharacterData, DocumentType, Element, Node, ProcessingInstruction } from 'slimdom';
import { UserError } from '../../findings/user-error.js';
import { quote } from '../../findings/wording.js';
import { escapeXml } from '../document/markup.js';
import { asUtf8 } from '../libxml2/source-text.js';
import { nameEnd, skipSpaceBack } from '../reader/characters.js';
import { readStartTag } from '../reader/start-tag.js';
import { originOf, type Written } from './origin.js';

const entityReference = /&(?!#|(?:amp|lt|gt|quot|apos);)/;
/** What XML 1.1 takes only as a reference. In XML 1.0 those below the space are not allowed at all. */
const restricted = /[^\t\n\r -~\xa0-\u2027\u2029-\uffff]/g;

const isText = (node: Node | null): boolean => node !== null && node.nodeType === node.TEXT_NODE;

const literal = (id: string): string => (id.includes('"') ? `'${id}'` : `"${id}"`);

/** Spells the pieces of a document: as they are written where no edit has touched them, so that a diff stays small. */
export class Spelling {
  private readonly lineEnd: string;

  constructor(private readonly written: Written) {
    this.lineEnd = /\r\n?|\n/.exec(written.text)?.[0] ?? '\n';
  }

  /** A string is saved as UTF-8, whatever the source was in. */
  declaration(): string {
    const { text, declaration } = this.written;
    const asWritten = text.slice(0, declaration?.end ?? 0);
    return /^utf-8$/i.test(declaration?.encoding ?? 'utf-8') ? asWritten : asUtf8(asWritten);
  }

  /** The DOM keeps no white space outside the root. */
  spaceBefore(node: Node): string {
    const start = originOf(node, this.written)?.start;
    if (start) return this.spaceUpTo(start);
    return node.previousSibling || this.written.declaration ? this.lineEnd : '';
  }

  finalSpace(): string {
    return this.spaceUpTo(this.written.text.length);
  }

  /** The DOM has no internal subset either. */
  doctype(node: DocumentType): string {
    const { name, publicId, systemId } = node;
    const { text } = this.written;
    const own = originOf(node, this.written) && this.written.doctype;
    const isSame = own?.name === name && (own.publicId ?? '') === publicId && (own.systemId ?? '') === systemId;
    if (isSame) return text.slice(own.start, own.end);
    const keyword = publicId ? `PUBLIC ${literal(publicId)}` : 'SYSTEM';
    const id = publicId || systemId ? ` ${keyword} ${literal(systemId)}` : '';
    const subset = own?.internalSubset && ` [${text.slice(own.internalSubset.start, own.internalSubset.end)}]`;
    return `<!DOCTYPE ${name}${id}${subset ?? ''}>`;
  }

  attribute(node: Attr, name: string): string {
    const origin = originOf(node, this.written);
    const isWritten = origin && this.written.text.startsWith(name, origin.start);
    const space = isWritten ? this.spaceUpTo(origin.start) : ' ';
    const asWritten = isWritten ? this.unedited(node) : undefined;
    return space + (asWritten ?? `${name}="${this.withReferences(escapeXml(node.value))}"`);
  }

  /** What follows an element's attributes. For one without children, that ends the element too. */
  afterAttributes(element: Element): string {
    const origin = originOf(element, this.written);
    const tag = origin && this.written.text[origin.start] === '<' && readStartTag(this.written.text, origin.start);
    const space = tag ? this.spaceUpTo(tag.end - (tag.selfClosing ? 2 : 1)) : '';
    if (element.firstChild) return `${space}>`;
    return tag && !tag.selfClosing ? `${space}>${this.endTag(element)}` : `${space}/>`;
  }

  endTag(element: Element): string {
    const origin = originOf(element, this.written);
    return `</${element.tagName}${origin ? this.spaceUpTo(origin.end - 1) : ''}>`;
  }

  text(node: CharacterData): string {
    // Two that an edit has brought together could form "]]>".
    const asWritten = isText(node.previousSibling) || isText(node.nextSibling) ? undefined : this.unedited(node);
    return asWritten ?? this.withLineEnds(this.withReferences(node.data.replace(/[&<>\r]/g, escapeXml)));
  }

  cdata(node: CharacterData): string {
    const asWritten = this.unedited(node);
    if (asWritten !== undefined) return asWritten;
    const data = node.data.replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', ']]>&#13;<![CDATA[');
    return `<![CDATA[${this.withLineEnds(data)}]]>`;
  }

  comment(node: CharacterData): string {
    if (node.data.includes('-->')) throw new UserError(`the comment ${quote(node.data)} cannot hold "-->"`);
    return this.unedited(node) ?? `<!--${this.withLineEnds(node.data)}-->`;
  }

  instruction(node: ProcessingInstruction): string {
    const { target, data } = node;
    if (data.includes('?>')) throw new UserError(`the instruction ${quote(target)} cannot hold "?>"`);
    const asWritten = this.unedited(node);
    if (asWritten?.slice(2, nameEnd(asWritten, 2)) === target) return asWritten;
    return `<?${target}${data && ' '}${this.withLineEnds(data)}?>`;
  }

  /** An entity is replaced, since the DOCTYPE that declares it may not be written with the node. */
  private unedited(node: Node): string | undefined {
    const origin = originOf(node, this.written);
    if (origin?.value !== node.nodeValue) return undefined;
    const asWritten = this.written.text.slice(origin.start, origin.end);
    return asWritten.startsWith('<') || !entityReference.test(asWritten) ? asWritten : undefined;
  }

  private spaceUpTo(offset: number): string {
    const { text } = this.written;
    return text.slice(skipSpaceBack(text, offset), offset);
  }

  private withLineEnds(text: string): string {
    return this.lineEnd === '\n' ? text : text.replaceAll('\n', this.lineEnd);
  }

  private withReferences(text: string): string {
    const isNeeded = this.written.declaration?.version === '1.1';
    return isNeeded ? text.replace(restricted, (character) => `&#${character.charCodeAt(0)};`) : text;
  }
}
