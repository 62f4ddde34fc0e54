import { getHeapStatistics } from 'node:v8';
import { Document, DocumentType, unsafeAppendAttribute, unsafeCreateAttribute, unsafeCreateElement } from 'slimdom';
import type { Element, Node } from 'slimdom';
import type { Span } from '../../findings/problem.js';
import { getOrMake } from '../../memo.js';
import type { Doctype, StartTag, XmlDeclaration, XmlHandler } from '../reader/events.js';
import { setOrigin, type Written } from './origin.js';

const nodesPerCheck = 10_000;

/** The heap's limit counts the room for new objects, where a tree cannot stay. Node does not tell its size. */
const youngGeneration = (parseInt(process.versions.node) < 24 ? 48 : 192) * 2 ** 20;

/** V8 ends the whole process when its heap is full, and a tree takes far more than its source. */
function checkMemory(): void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  const lasting = Math.max(limit - youngGeneration, limit / 4);
  if (used > lasting * 0.75) throw new RangeError('out of memory');
}

/** Builds the DOM of a document that is known to be well-formed, so no name is checked again. */
export class DomBuilder implements XmlHandler {
  readonly document = new Document();
  /** An element joins its parent at its end, since slimdom visits every ancestor of what it inserts. */
  private readonly open: Element[] = [];
  private readonly names = new Map<string, string>();
  private nodes = 0;
  /** Text on both sides of an entity's edge makes one node. */
  private pendingText?: Span & { value: string };

  constructor(readonly written: Written) {}

  declaration(declaration: XmlDeclaration): void {
    this.written.declaration = declaration;
  }

  doctype(doctype: Doctype): void {
    this.written.doctype = doctype;
    this.add(new DocumentType(doctype.name, doctype.publicId, doctype.systemId), doctype.start, doctype.end);
  }

  start(tag: StartTag): void {
    this.endText();
    const { document } = this;
    const element = unsafeCreateElement(document, this.shared(tag.local), tag.namespace || null, tag.prefix || null);
    for (const { namespace, prefix, local, value, start, end } of tag.attributes) {
      const attribute = unsafeCreateAttribute(namespace || null, prefix || null, this.shared(local), value, element);
      attribute.ownerDocument = document;
      this.record(attribute, start, end);
      unsafeAppendAttribute(attribute, element);
    }
    this.open.push(element);
  }

  end(tag: Span, _start: number, end: number): void {
    this.endText();
    const element = this.open.pop();
    if (!element) return;
    // An array that has grown holds spare room.
    element.childNodes = element.childNodes.slice();
    this.add(element, tag.start, end);
  }

  text(value: string, start: number, end: number): void {
    const before = this.pendingText;
    this.pendingText = before ? { value: before.value + value, start: before.start, end } : { value, start, end };
  }

  cdata(value: string, start: number, end: number): void {
    this.add(this.document.createCDATASection(value), start, end);
  }

  comment(value: string, start: number, end: number): void {
    this.add(this.document.createComment(value), start, end);
  }

  instruction(target: string, data: string, start: number, end: number): void {
    this.add(this.document.createProcessingInstruction(target, data), start, end);
  }

  private shared(name: string): string {
    return getOrMake(this.names, name, () => name);
  }

  private endText(): void {
    const text = this.pendingText;
    this.pendingText = undefined;
    if (text) this.add(this.document.createTextNode(text.value), text.start, text.end);
  }

  private record(node: Node, start: number, end: number): void {
    setOrigin(node, this.written, start, end);
    if (++this.nodes % nodesPerCheck === 0) checkMemory();
  }

  private add(node: Node, start: number, end: number): void {
    this.endText();
    this.record(node, start, end);
    (this.open.at(-1) ?? this.document).appendChild(node);
  }
}
