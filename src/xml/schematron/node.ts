import type { Span } from '../../findings/problem.js';
import { attributeOf, type Element } from '../document/element.js';
import { placeOf } from '../document/places.js';
import { namespaces } from '../namespaces.js';
import type { SchemaMistake } from '../schema/mistake.js';
import { brokenAt, type SchemaFile } from '../schema/schema-file.js';

/** An element of a schema, with what it includes in place. */
export class SchemaNode {
  /** Such as `rule` and `xsl:key`. Empty for an element of any other namespace. */
  readonly name: string;
  children: SchemaNode[] = [];

  constructor(
    readonly element: Element,
    readonly file: SchemaFile,
  ) {
    const { namespace, local } = element.tag;
    this.name = namespace === namespaces.schematron ? local : namespace === namespaces.xslt ? `xsl:${local}` : '';
  }

  /** With the space around it. */
  written(attribute: string): string | undefined {
    return attributeOf(this.element, attribute)?.value;
  }

  get(attribute: string): string | undefined {
    return this.written(attribute)?.trim();
  }

  get isAbstract(): boolean {
    return this.get('abstract') === 'true';
  }

  all(...names: string[]): SchemaNode[] {
    return this.children.filter(({ name }) => names.includes(name));
  }

  /** Its child elements, and the text between them. */
  get content(): (SchemaNode | string)[] {
    return this.element.nodes.flatMap<SchemaNode | string>((node) => {
      if (node.kind === 'text' || node.kind === 'cdata') return node.value;
      return this.children.find(({ element }) => element === node) ?? [];
    });
  }

  /** The span of its name, or of an attribute's value from an offset on. */
  placeOf(attribute?: string, offset = 0, part: Where['part'] = 'value'): Span {
    const span = placeOf(this.element, attribute === undefined ? 'name' : { attribute, part });
    // A reference and a line end are each one character of the value.
    const characters = offset > 0 ? this.file.text.slice(span.start, span.end).match(/&[^;]*;|\r\n|[^]/g) : undefined;
    if (!characters || offset >= characters.length) return span;
    return { start: span.start + characters.slice(0, offset).join('').length, end: span.end };
  }
}

export interface Where {
  node: SchemaNode;
  attribute?: string;
  offset?: number;
  part?: 'name' | 'value';
}

export type Wording = Pick<SchemaMistake, 'message' | 'help' | 'tolerated'> & Partial<Pick<SchemaMistake, 'kind'>>;

/** The mistakes of one schema, one for each place, however often an abstract rule or pattern is used. */
export class MistakeLog {
  private readonly byPlace = new Map<string, SchemaMistake>();

  get all(): SchemaMistake[] {
    return [...this.byPlace.values()];
  }

  get isUsable(): boolean {
    return this.all.every(({ tolerated }) => tolerated);
  }

  add(mistake: SchemaMistake): SchemaMistake {
    this.byPlace.set(`${mistake.resource.url} ${mistake.span.start}`, mistake);
    return mistake;
  }

  report({ node, attribute, offset, part }: Where, { kind, tolerated, ...words }: Wording): SchemaMistake {
    return this.add({
      ...brokenAt(node.file, { ...words, span: node.placeOf(attribute, offset, part) }, kind),
      tolerated,
    });
  }
}
