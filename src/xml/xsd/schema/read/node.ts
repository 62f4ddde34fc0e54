import { attributeOf, expandName, prefixesAt, type Element, type Name } from '../../../document/element.js';
import { labelOf } from '../../../document/places.js';
import { wordsOf } from '../../../reader/characters.js';
import type { SchemaFile } from '../../../schema/schema-file.js';
import type { Blocked, Source } from '../../model/components.js';

/** One reading of a schema file. A file without a target namespace is read once for each namespace that includes it. */
export interface SchemaDocument {
  namespace: string;
  /** It has taken its namespace from the file that includes it. */
  isChameleon: boolean;
  imports: Set<string>;
  root?: SchemaNode;
}

/** An element of a schema, without its annotations and without what is not allowed in it. */
export class SchemaNode implements Source {
  readonly children: SchemaNode[] = [];
  /** Its sound attributes, with their white space collapsed where their type says so. */
  readonly values = new Map<string, string>();
  /** For a definition in xs:redefine, the one that it replaces. */
  redefines?: SchemaNode;

  constructor(
    readonly element: Element,
    readonly file: SchemaFile,
    readonly document: SchemaDocument,
    readonly parent?: SchemaNode,
  ) {}

  get kind(): string {
    return this.element.tag.local;
  }

  get label(): string {
    return labelOf(this.element);
  }

  get isGlobal(): boolean {
    return ['schema', 'redefine', 'override'].includes(this.parent?.kind ?? '');
  }

  /** The name of a global definition or of an identity constraint. */
  get name(): Name {
    return { namespace: this.document.namespace, local: this.get('name') ?? '' };
  }

  get(attribute: string): string | undefined {
    return this.values.get(attribute);
  }

  /** Whether it is written, even with a faulty value. */
  has(attribute: string): boolean {
    return attributeOf(this.element, attribute) !== undefined;
  }

  flag(attribute: string, otherwise = false): boolean {
    const value = this.get(attribute);
    return value === undefined ? otherwise : value === 'true' || value === '1';
  }

  /** Its `block` or `final`, or the file's default for that. */
  blocked(attribute: 'block' | 'final'): Blocked {
    const words = wordsOf(this.get(attribute) ?? this.document.root?.get(`${attribute}Default`));
    return words.includes('#all') ? ['extension', 'restriction', 'substitution', 'list', 'union'] : words;
  }

  child(...kinds: string[]): SchemaNode | undefined {
    return this.children.find(({ kind }) => kinds.includes(kind));
  }

  all(...kinds: string[]): SchemaNode[] {
    return this.children.filter(({ kind }) => kinds.includes(kind));
  }

  /** What a qualified name stands for here. */
  expand(qualified: string): Name {
    const name = expandName(this.element, qualified);
    return name.namespace === '' && this.document.isChameleon ? { ...name, namespace: this.document.namespace } : name;
  }

  /** A name of XML Schema's own, with the prefix that the author uses. */
  spell(local: string): string {
    const { prefix } = this.element.tag;
    return prefix ? `${prefix}:${local}` : local;
  }

  /** The namespace of element names without a prefix in its XPath. */
  get xpathNamespace(): string {
    const value = this.get('xpathDefaultNamespace') ?? this.document.root?.get('xpathDefaultNamespace') ?? '##local';
    if (value === '##defaultNamespace') return prefixesAt(this.element)('') ?? '';
    if (value === '##targetNamespace') return this.document.namespace;
    return value === '##local' ? '' : value;
  }
}
