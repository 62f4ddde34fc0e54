import type { Element } from '../document/element.js';
import { escapeXml, firstNumberedLine, oneElementPerLine } from '../document/markup.js';
import type { Engine, Message, SchemaLanguage, SchemaSources } from '../libxml2/contract.js';
import { asUtf8 } from '../libxml2/source-text.js';
import { namespaces } from '../namespaces.js';
import type { Assembly } from './compilation.js';
import { locationAttribute, type Part } from './parts.js';
import { targetNamespaceOf, type SchemaFile } from './schema-file.js';

/** XML Schema ignores the space in `use="required "`, and libxml2 does not. */
const paddedKeyword = /(?<=\s(?:use|form|\w+FormDefault|processContents|name|type|ref|base)=)(["']) *([^\s"'<]+) *\1/g;

function withNames({ file, links }: Part, attribute: string): string {
  const linkAt = new Map(links.map((link) => [link.element, link]));
  let text = '';
  let done = 0;
  const replace = (start: number, end: number, replacement: string): void => {
    text += file.source.slice(done, start) + replacement;
    done = end;
  };
  for (const element of file.tree().elements) {
    const link = linkAt.get(element);
    const afterName = element.tag.start + element.tag.name.length + 1;
    if (link?.target) replace(afterName, afterName, ` ${attribute}="${link.target.name}"`);
    for (const { name, local, start, end } of element.tag.attributes) {
      if (name === 'xml:base' || (link && local === attribute)) replace(start, end, '');
    }
  }
  return text + file.source.slice(done);
}

function sourceOf(part: Part, language: SchemaLanguage): string {
  const text = asUtf8(part.links.length > 0 ? withNames(part, locationAttribute[language]) : part.file.source);
  return language === 'xsd' ? text.replace(paddedKeyword, '$1$2$1') : text;
}

function importerOf(entries: readonly Part[]): string {
  const imports = entries.map(({ name, file }) => {
    const namespace = targetNamespaceOf(file);
    return `<import ${namespace && `namespace="${escapeXml(namespace)}" `}schemaLocation="${name}"/>`;
  });
  return `<schema xmlns="${namespaces.xsd}" targetNamespace="urn:schemagate:imports">${imports.join('')}</schema>`;
}

/** A schema as libxml2 gets it: each link names another part, or nothing. */
export function sourcesOf({ language, entries, parts }: Assembly): SchemaSources {
  const texts = new Map(parts.map((part) => [part.name, sourceOf(part, language)]));
  if (language === 'relaxng' || entries.length === 1) return { language, main: entries[0]?.name ?? '', texts };
  return { language, main: '0', texts: texts.set('0', importerOf(entries)) };
}

export interface PlacedMessage {
  message: Message;
  file: SchemaFile;
  element: Element;
}

/** Why libxml2 does not compile a schema. It gives only a line number, so it gets a copy with a line for each element. */
export function compileMessages(engine: Engine, sources: SchemaSources, parts: readonly Part[]): PlacedMessage[] {
  const texts = new Map([...sources.texts].map(([name, text]) => [name, oneElementPerLine(text)]));
  const messages = engine.compile({ ...sources, texts });
  if (!Array.isArray(messages)) throw new Error('A schema that failed to compile once passed the second time');
  const placed: PlacedMessage[] = [];
  for (const message of messages) {
    const part = parts.find(({ name }) => name === message.file);
    // A message without a place repeats one that has a place.
    if (!part && (placed.length > 0 || message !== messages.at(-1))) continue;
    const file = (part ?? parts[0])?.file;
    const elements = file?.tree().elements ?? [];
    const element = (part && elements[message.line - firstNumberedLine]) ?? elements[0];
    if (file && element && !placed.some((other) => other.element === element)) placed.push({ message, file, element });
  }
  return placed;
}
