import library, { type IDocumentWriter, type ISimpleNodesFactory } from 'fontoxpath';
import { quote } from '../../findings/wording.js';
import { localPart } from '../document/element.js';
import { fail } from './error.js';

/** An element of XQueryX, the XML form of a parsed expression. */
export interface Syntax {
  kind: string;
  attributes: Record<string, string>;
  children: Syntax[];
  text: string;
}

export function syntaxOf(kind: string, content: Syntax[] | string = [], attributes: Syntax['attributes'] = {}): Syntax {
  return typeof content === 'string'
    ? { kind, attributes, children: [], text: content }
    : { kind, attributes, children: content, text: '' };
}

export const childNamed = (syntax: Syntax, kind: string): Syntax | undefined =>
  syntax.children.find((child) => child.kind === kind);

export const childAt = (syntax: Syntax, index = 0): Syntax => syntax.children.at(index) ?? fail('it is incomplete');

/** XQueryX wraps each operand in an element that names its role. */
export const operandAt = (syntax: Syntax, index: number): Syntax => childAt(childAt(syntax, index));

const factory = {
  createElementNS: (_namespace: string, name: string) => syntaxOf(localPart(name)),
  createTextNode: (text: string) => text,
  createComment: () => '',
} as unknown as ISimpleNodesFactory;

const writer = {
  insertBefore(parent: Syntax, child: Syntax | string): void {
    if (typeof child === 'string') parent.text += child;
    else parent.children.push(child);
  },
  setAttributeNS(element: Syntax, _namespace: string, name: string, value: string): void {
    element.attributes[localPart(name)] = value;
  },
} as unknown as IDocumentWriter;

export function parse(expression: string): Syntax {
  // The library counts offsets after doing the same.
  const text = expression.replace(/\r\n?/g, '\n');
  if (!text.trim()) fail('it is empty');
  try {
    const module = library.parseScript(text, { annotateAst: false }, factory, writer) as unknown as Syntax;
    return childAt(childNamed(childAt(module), 'queryBody') ?? fail('it is not an expression'));
  } catch (error) {
    if (error instanceof RangeError) throw error;
    const offset = (error as { position?: { start: { offset: number } } }).position?.start.offset;
    if (offset === undefined) return fail('its syntax is not that of XPath');
    const rest = text.slice(offset).trim();
    return fail(
      rest ? `its syntax is wrong at ${quote(rest)}` : 'it ends too soon',
      text.trimEnd().length - rest.length,
    );
  }
}

/** As much of a DOM as the library reads. */
function toDom({ kind, attributes, children, text }: Syntax): object {
  return {
    nodeType: 1,
    namespaceURI: 'http://www.w3.org/2005/XQueryX',
    localName: kind,
    attributes: Object.entries(attributes).map(([localName, value]) => ({ localName, value })),
    childNodes: text ? [{ nodeType: 3, data: text }] : children.map(toDom),
  };
}

export function toModule(expression: Syntax): object {
  return toDom(syntaxOf('module', [syntaxOf('mainModule', [syntaxOf('queryBody', [expression])])]));
}
