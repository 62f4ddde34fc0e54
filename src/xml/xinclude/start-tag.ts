import { attributeOf, declaresNamespace, type Element } from '../document/element.js';
import { escapeXml } from '../document/markup.js';
import type { XmlAttribute } from '../reader/events.js';
import { isXIncludeNamespace } from './directive.js';

/** The namespaces in force, by the name of the attribute that declares each. */
export type Scope = ReadonlyMap<string, string>;

interface Setting {
  scope: Scope;
  /** It is written without the elements that are around it in its own file. */
  isMoved: boolean;
  isForDtd: boolean;
}

const declarationOf = (prefix: string): string => (prefix ? `xmlns:${prefix}` : 'xmlns');

function isDefault(element: Element, { name }: XmlAttribute): boolean {
  const written = element.written ?? (element.fromEntity ? undefined : element);
  return written !== undefined && (attributeOf(written, name)?.start ?? written.start) === written.start;
}

/** The declarations around an element that it may need, for a name or for a value such as that of xsi:type. */
function inherited(element: Element): Map<string, string> {
  const markup = element.source.slice(element.start, element.end);
  const found = new Map<string, string>();
  for (let holder = element.parent; holder; holder = holder.parent) {
    for (const { name, prefix, local, value } of holder.tag.attributes.filter(declaresNamespace)) {
      if (!found.has(name) && (!prefix || markup.includes(`${local}:`))) found.set(name, value);
    }
  }
  return found.set('xmlns', found.get('xmlns') ?? '');
}

/**
 * An element's start tag in the merged document, and the scope inside it. It keeps the namespaces of its own file.
 * It gets no xml:base or xml:lang, and does not declare XInclude, since few schemas allow any of these.
 */
export function startTag(element: Element, { scope, isMoved, isForDtd }: Setting): { text: string; scope: Scope } {
  const { tag } = element;
  const own = tag.attributes.filter((each) => !isForDtd || !isDefault(element, each));
  const attributes = new Map(own.map(({ name, value }) => [name, value]));
  const needed = isMoved ? inherited(element) : new Map<string, string>();
  for (const declarations of [attributes, needed]) {
    for (const [name, value] of declarations) {
      if (name.startsWith('xmlns') && isXIncludeNamespace(value)) declarations.delete(name);
    }
  }
  for (const { prefix, namespace } of [tag, ...own.filter((each) => each.prefix && !declaresNamespace(each))]) {
    if (prefix !== 'xml' && namespace !== undefined) needed.set(declarationOf(prefix), namespace);
  }
  // To a DTD, a name without a prefix is the same in any namespace.
  if (isForDtd) needed.delete('xmlns');
  for (const [name, value] of needed) {
    if (!attributes.has(name) && (scope.get(name) ?? '') !== value) attributes.set(name, value);
  }

  const declared = [...attributes].filter(([name]) => /^xmlns(?::|$)/.test(name));
  const text = [...attributes].map(([name, value]) => ` ${name}="${escapeXml(value)}"`).join('');
  return { text: `<${tag.name}${text}>`, scope: declared.length > 0 ? new Map([...scope, ...declared]) : scope };
}
