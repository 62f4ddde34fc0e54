import { characterData, Element } from '../../document/element.js';
import type { StartTag, XmlHandler } from '../../reader/events.js';
import type { Assessor } from './assessor.js';

/** Hands the reader's events to an assessor, and keeps no more of the document than that asks for. */
export class EventFeed implements XmlHandler {
  private current: Element | undefined = undefined;
  /** A child then has to be kept too, since it parts that text from the next. */
  private keptText = false;

  constructor(
    private readonly source: string,
    private readonly assessor: Assessor,
  ) {}

  get ignoresSpace(): boolean {
    return this.assessor.ignoresSpace;
  }

  start(tag: StartTag): void {
    const parent = this.current;
    const element = (this.current = new Element(this.source, tag, parent));
    // Messages ask whether there is any child.
    if (parent?.children.length === 0 || this.keptText || this.assessor.needsTree) parent?.appendChild(element);
    this.keptText = false;
    this.assessor.start(element);
  }

  text(value: string, start: number, end: number): void {
    if (!this.assessor.text(value)) return;
    this.current?.appendLeaf({ kind: 'text', value, start, end });
    this.keptText = true;
  }

  cdata(value: string, start: number, end: number): void {
    this.text(value, start, end);
  }

  end(_tag: StartTag, start: number, end: number): void {
    this.current?.finish(start, end);
    this.assessor.end();
    this.current = this.current?.parent;
    this.keptText = false;
  }
}

/** Hands a whole element to an assessor. */
export function feedTree(root: Element, assessor: Assessor): void {
  assessor.start(root);
  for (const node of root.nodes) {
    if (node.kind === 'element') feedTree(node, assessor);
    else assessor.text(characterData(node));
  }
  assessor.end();
}
