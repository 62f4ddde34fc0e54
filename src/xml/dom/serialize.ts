import { Node, type CharacterData, type DocumentType, type Element, type ProcessingInstruction } from 'slimdom';
import { UserError } from '../../findings/user-error.js';
import { defaultLimits } from '../../findings/limits.js';
import { escapeXml } from '../document/markup.js';
import { scanXml } from '../reader/scan.js';
import type { Written } from './origin.js';
import { Prefixes } from './prefixes.js';
import { Spelling } from './spelling.js';

// slimdom's serialiser drops the internal subset, changes prefixes, and turns "&#13;" into a line end.

class Writer {
  private readonly prefixes = new Prefixes();

  constructor(private readonly spelling: Spelling) {}

  /** Walks without recursion, since the config may allow any depth. */
  write(top: Node): string {
    const parts: string[] = [];
    for (let node: Node | null = top; node;) {
      parts.push(this.open(node));
      if (node.firstChild) {
        node = node.firstChild;
        continue;
      }
      while (node !== top && !node.nextSibling && node.parentNode) parts.push(this.close((node = node.parentNode)));
      node = node === top ? null : node.nextSibling;
    }
    return parts.join('');
  }

  private open(node: Node): string {
    const { spelling } = this;
    switch (node.nodeType) {
      case Node.ELEMENT_NODE:
        return this.startTag(node as Element);
      case Node.TEXT_NODE:
        return spelling.text(node as CharacterData);
      case Node.CDATA_SECTION_NODE:
        return spelling.cdata(node as CharacterData);
      case Node.COMMENT_NODE:
        return spelling.comment(node as CharacterData);
      case Node.PROCESSING_INSTRUCTION_NODE:
        return spelling.instruction(node as ProcessingInstruction);
      case Node.DOCUMENT_TYPE_NODE:
        return spelling.doctype(node as DocumentType);
      default:
        return '';
    }
  }

  private startTag(element: Element): string {
    const { names, added } = this.prefixes.enter(element);
    let tag = `<${element.tagName}`;
    for (const [at, attribute] of element.attributes.entries())
      tag += this.spelling.attribute(attribute, names[at] ?? '');
    for (const [prefix, namespace] of added) tag += ` xmlns${prefix && ':'}${prefix}="${escapeXml(namespace)}"`;
    if (!element.firstChild) this.prefixes.leave();
    return tag + this.spelling.afterAttributes(element);
  }

  private close(node: Node): string {
    if (node.nodeType !== Node.ELEMENT_NODE) return '';
    this.prefixes.leave();
    return this.spelling.endTag(node as Element);
  }
}

const limits = { ...defaultLimits, depth: Infinity, expansion: Infinity };

/** The DOM lets an edit make what XML cannot hold, such as a control character or a document with no root. */
function checkWellFormed(document: string): void {
  const [problem] = scanXml(document, { ignoresSpace: true }, { limits }).problems;
  if (problem) throw new UserError(`the XML would not be well-formed: ${problem.message}`);
}

/** A node as XML. One that is not a document gets no declaration, and declares the namespaces that its names use. */
export function serialize(node: Node, written: Written): string {
  if (node.nodeType === Node.ATTRIBUTE_NODE) throw new UserError('an attribute has no XML of its own; take its value');
  const spelling = new Spelling(written);
  const writer = new Writer(spelling);
  const declaration = spelling.declaration();
  if (node.nodeType === Node.DOCUMENT_NODE) {
    const children = node.childNodes.map((child) => spelling.spaceBefore(child) + writer.write(child));
    const xml = declaration + children.join('') + spelling.finalSpace();
    checkWellFormed(xml);
    return xml;
  }
  const xml = writer.write(node);
  checkWellFormed(declaration + (node.nodeType === Node.DOCUMENT_TYPE_NODE ? `${xml}<a/>` : `<a>${xml}</a>`));
  return xml;
}
