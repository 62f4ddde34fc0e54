import type { Span } from '../../../findings/problem.js';
import { getOrMake } from '../../../memo.js';
import { endOf, isXmlCharacter, matchAt, nameEnd, skipSpace } from '../characters.js';
import { startsDeclaration } from '../declaration.js';
import type { StartTag } from '../events.js';
import { attributeValue, referencedCode } from '../references.js';
import { readComment, readInstruction } from '../sections.js';
import type { Source } from '../source.js';
import { newAttribute } from '../start-tag.js';
import type { Entities } from './entities.js';

interface AttributeRule {
  /** Any type but CDATA, whose values lose their extra spaces. */
  isTokenized: boolean;
  fallback?: string;
}

const externalId = /\s+(?:SYSTEM|PUBLIC\s+("[^"]*"|'[^']*'))\s+("[^"]*"|'[^']*')/y;
const declaration = /<!(ELEMENT|ATTLIST|ENTITY|NOTATION)[^"'<>]*(?:(?:"[^"]*"|'[^']*')[^"'<>]*)*>/y;
const attributeDefinition =
  /[ \t\r\n]+([^ \t\r\n>]+)\s+((?:NOTATION\s+)?\([^)]*\)|[A-Z]+)\s+(?:#REQUIRED|#IMPLIED|(?:#FIXED\s+)?("[^"]*"|'[^']*'))/y;

export function readExternalId(
  text: string,
  at: number,
): { publicId?: string; systemId?: string; end: number } | undefined {
  const match = matchAt(externalId, text, at);
  if (!match) return undefined;
  return { publicId: match[1]?.slice(1, -1), systemId: match[2]?.slice(1, -1), end: at + match[0].length };
}

function replaceCharacterReferences(literal: string): string {
  return literal.replace(/&#(?:[0-9]+|x[0-9a-fA-F]+);/g, (reference) => {
    const code = referencedCode(reference);
    return isXmlCharacter(code) ? String.fromCodePoint(code) : '';
  });
}

function collapseSpaces(value: string): string {
  return value.replace(/ +/g, ' ').replace(/^ | $/g, '');
}

/** What a document's own DTD says about entities and attributes. It does not judge the declarations. */
export class InternalSubset {
  declaresElements = false;
  /** Some part of the DTD was not read. That part comes first, so what is declared after it may not count. */
  hasUnread = false;
  private readonly attributeRules = new Map<string, Map<string, AttributeRule>>();

  constructor(
    readonly entities: Entities,
    readonly onDeclaration?: (source: Source, span: Span) => void,
  ) {}

  noteUnread(): void {
    this.hasUnread = true;
    this.entities.mayBeMore = true;
  }

  /** Reads declarations, and returns the offset of the first thing that is none. */
  read(source: Source, from: number): number {
    for (let at = skipSpace(source.text, from); ;) {
      const end = this.readOne(source, at);
      if (end === at) return at;
      at = skipSpace(source.text, end);
    }
  }

  /** Normalises the tag's attributes by their types, and adds those that have a default. */
  applyTo(tag: StartTag, source: Source): void {
    const rules = this.attributeRules.size > 0 ? this.attributeRules.get(tag.name) : undefined;
    if (!rules) return;
    const attributes = [...tag.attributes];
    for (const attribute of attributes) {
      if (rules.get(attribute.name)?.isTokenized) attribute.value = collapseSpaces(attribute.value);
    }
    this.entities.charge(rules.size, source.origin ?? tag);
    const given = new Set(attributes.map(({ name }) => name));
    for (const [name, { fallback }] of rules) {
      if (fallback === undefined || given.has(name)) continue;
      attributes.push(newAttribute(name, fallback, tag.start, tag.start, tag.end));
    }
    tag.attributes = attributes;
  }

  private readOne(source: Source, at: number): number {
    const { text } = source;
    if (text.startsWith('<!--', at)) return readComment(source, at, {});
    if (startsDeclaration(text, at)) return at;
    if (text.startsWith('<?', at)) return readInstruction(source, at, {});
    if (text[at] === '%') return this.readParameterReference(source, at);
    const match = matchAt(declaration, text, at);
    if (!match) return at;
    const [whole, keyword = ''] = match;
    this.onDeclaration?.(source, { start: at, end: at + whole.length });
    const body = skipSpace(text, at + 2 + keyword.length);
    if (keyword === 'ELEMENT') this.declaresElements = true;
    else if (keyword === 'ENTITY' && !this.hasUnread) this.declareEntity(source, body);
    else if (keyword === 'ATTLIST' && !this.hasUnread) this.declareAttributes(source, body);
    return at + whole.length;
  }

  private readParameterReference(source: Source, start: number): number {
    const afterName = nameEnd(source.text, start + 1);
    if (source.text[afterName] !== ';' || afterName === start + 1) return start;
    const end = afterName + 1;
    // With any such reference, an undeclared entity makes a document invalid but leaves it well-formed.
    this.entities.mayBeMore = true;
    const entity = this.entities.declared.get(source.text.slice(start, afterName));
    if (entity?.text === undefined) this.noteUnread();
    else {
      this.entities.expand(entity, source, { start, end }, (replacement) => {
        if (this.read(replacement, 0) < replacement.text.length) this.noteUnread();
      });
    }
    return end;
  }

  private declareEntity(source: Source, at: number): void {
    const { text } = source;
    const mark = text[at] === '%' ? '%' : '';
    const nameStart = skipSpace(text, at + mark.length);
    const afterName = nameEnd(text, nameStart);
    const name = mark + text.slice(nameStart, afterName);
    if (this.entities.declared.has(name)) return;
    const id = readExternalId(text, afterName);
    const open = skipSpace(text, afterName);
    const end = endOf(/"[^"]*"|'[^']*'/y, text, open);
    if (id) {
      const unparsed = text.startsWith('NDATA', skipSpace(text, id.end));
      this.entities.declared.set(name, { name, systemId: id.systemId, unparsed });
    } else if (end > open) {
      const value = replaceCharacterReferences(source.lines(open + 1, end - 1));
      this.entities.declared.set(name, { name, text: value, isPlain: !/[<&]|\]\]>/.test(value) });
      this.entities.hasMarkup ||= !mark && value.includes('<');
    } else this.noteUnread();
  }

  private declareAttributes(source: Source, start: number): void {
    const { text } = source;
    let at = nameEnd(text, start);
    const element = text.slice(start, at);
    const rules = getOrMake(this.attributeRules, element, () => new Map<string, AttributeRule>());
    for (let match; (match = matchAt(attributeDefinition, text, at));) {
      const [whole, name = '', type, literal] = match;
      at += whole.length;
      const isTokenized = type !== 'CDATA';
      const value = literal && attributeValue(source, literal.slice(1, -1), at - literal.length + 1, this.entities);
      if (rules.has(name)) continue;
      rules.set(name, { isTokenized, fallback: value && isTokenized ? collapseSpaces(value) : value });
    }
  }
}
