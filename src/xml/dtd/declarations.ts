import { getOrMake, once } from '../../memo.js';
import { all, choice, empty, repeat, single, type Leaf, type Pattern } from '../content/pattern.js';
import type { Name } from '../document/element.js';
import type { DtdDocument } from './dtd-document.js';

export interface AttributeDeclaration {
  /** A keyword such as CDATA or ID, or `enumeration`. */
  type: string;
  values: string[];
  required: boolean;
  fixed?: string;
}

export interface ElementDeclaration {
  takes: 'nothing' | 'anything' | 'elements' | 'text';
  children: Pattern<Leaf>;
}

export interface Declarations {
  elements: Map<string, ElementDeclaration>;
  attributes: Map<string, Map<string, AttributeDeclaration>>;
}

/** A DTD knows nothing of namespaces: a prefix is part of the name. */
export const plainName = (local: string): Name => ({ namespace: undefined, local });

const occurrences: Record<string, [number, number]> = { '?': [0, 1], '*': [0, Infinity], '+': [1, Infinity] };

function readModel(model: string): Pattern<Leaf> {
  const tokens = (model.match(/[(),|?*+]|[^\s(),|?*+]+/g) ?? []).reverse();
  const group = (): Pattern<Leaf> => {
    const parts = [particle()];
    const separator = tokens.at(-1);
    while (tokens.pop() === separator && separator !== ')' && tokens.length > 0) parts.push(particle());
    return separator === '|' ? choice(parts) : all('sequence', parts);
  };
  const particle = (): Pattern<Leaf> => {
    const token = tokens.pop() ?? '';
    const named = single<Leaf>({ names: [plainName(token)], matches: ({ local }) => local === token });
    const term = token === '(' ? group() : token === '#PCDATA' ? empty : named;
    if (!/^[?*+]$/.test(tokens.at(-1) ?? '')) return term;
    return repeat(term, ...(occurrences[tokens.pop() ?? ''] ?? [1, 1]));
  };
  return particle();
}

function readElement(model: string): ElementDeclaration {
  if (model === 'EMPTY') return { takes: 'nothing', children: empty };
  if (model === 'ANY') return { takes: 'anything', children: empty };
  return { takes: model.includes('#PCDATA') ? 'text' : 'elements', children: readModel(model) };
}

function readAttribute(definition: string): AttributeDeclaration {
  const [, values, keyword, rest = ''] = /^(?:(?:NOTATION )?\(([^)]*)\)|(\w+))(.*)$/s.exec(definition) ?? [];
  const fixed = /^ #FIXED .(.*).$/s.exec(rest)?.[1];
  return { type: keyword ?? 'enumeration', values: values?.split(' | ') ?? [], required: rest === ' #REQUIRED', fixed };
}

/** libxml2 writes each declaration in one fixed form, and one attribute to an ATTLIST. */
const written =
  /<!--[^]*?-->|<\?[^]*?\?>|<!(ELEMENT|ATTLIST|ENTITY|NOTATION) (\S+) ([^"'>]*(?:(?:"[^"]*"|'[^']*')[^"'>]*)*)>/g;

/** The element and attribute declarations of the whole DTD, after parameter entities and conditional sections. */
export const declarationsOf = once(async (document: DtdDocument): Promise<Declarations> => {
  // libxml2 writes out only an internal subset, so the external one is pulled into it.
  const start = document.head.indexOf('[', document.doctype.start);
  const internal = document.doctype.internalSubset
    ? document.head.slice(start + 1, document.head.lastIndexOf(']'))
    : '';
  const external = document.subset
    ? `<!ENTITY % schemagate-subset SYSTEM "${document.subset.name}">%schemagate-subset;`
    : '';
  const { output = '' } = await document.parse({
    text: `<!DOCTYPE _ [${internal}${external}]><_/>`,
    output: 'document',
  });

  const { elements, attributes }: Declarations = { elements: new Map(), attributes: new Map() };
  for (const [, keyword, element = '', rest = ''] of output.matchAll(written)) {
    if (keyword === 'ELEMENT') elements.set(element, readElement(rest));
    if (keyword !== 'ATTLIST') continue;
    const name = rest.slice(0, rest.indexOf(' '));
    const list = getOrMake(attributes, element, () => new Map<string, AttributeDeclaration>());
    list.set(name, readAttribute(rest.slice(name.length + 1)));
  }
  return { elements, attributes };
});
