import { didYouMean, nearest } from '../../findings/nearest.js';
import { listOf, quote } from '../../findings/wording.js';
import { getOrMake, once } from '../../memo.js';
import { Atom } from './atom.js';
import type { Declaration, FieldDeclaration, NamedType, SchemaFile, TypeUse, Written } from './declarations.js';
import { onlyNarrows, restrictAtomic, restrictLengths } from './facets.js';
import { narrows } from './narrowing.js';
import { respell } from './spelling.js';
import { unknownType, type Field, type Lazy, type Type } from './types.js';
import { atomicFacets, builtInNames } from './vocabulary.js';

/** A value in the schema that must be of a type: a default, or an enumeration. */
export interface Sample {
  role: 'default' | 'enumeration';
  written: Written;
  type: Lazy;
}

/** What other languages call the built-in types. */
const foreignNames = new Map(
  Object.entries({
    number: 'decimal',
    float: 'double',
    int: 'integer',
    long: 'integer',
    bool: 'boolean',
    str: 'string',
    text: 'string',
    any: 'value',
    uri: 'anyURI',
    url: 'anyURI',
  }),
);

/** Turns declarations into types, and reports the mistakes in their names, facets and derivations. */
export class Resolver {
  readonly samples: Sample[] = [];
  private readonly declared = new Map<string, TypeUse>();
  private readonly resolved = new Map<TypeUse | string, Type>();
  private readonly open = new Set<TypeUse>();
  /** Work that needs the types of fields or items, and so waits until their containers are made. */
  private readonly pending: (() => unknown)[] = [];

  constructor(private readonly file: SchemaFile) {}

  resolve(named: NamedType[]): Map<string, Type> {
    for (const { name, type } of named) {
      const subject = `The type ${quote(name.value)}`;
      if (atomicFacets.has(name.value))
        this.file.report(name, `${subject} is built in, and cannot be declared`, 'Give yours another name.');
      else if (this.declared.has(name.value))
        this.file.report(name, `${subject} is declared twice`, 'Remove or rename one of them.');
      else this.declared.set(name.value, type);
    }
    const types = new Map([...this.declared].map(([name, use]) => [name, this.typeOf(use)]));
    for (const work of this.pending) work();
    return types;
  }

  private typeOf(use: TypeUse): Type {
    return getOrMake(this.resolved, use, () => {
      this.open.add(use);
      const type = 'value' in use ? this.named(use) : this.build(use);
      this.open.delete(use);
      return type;
    });
  }

  private later(use: TypeUse, inherited?: Lazy, what = ''): Lazy {
    const type = (): Type => this.typeOf(use);
    this.pending.push(type, () => {
      if (!inherited || narrows(type(), inherited())) return;
      this.file.report(use, `The type of ${what} allows values that the base type does not`, onlyNarrows);
    });
    return type;
  }

  private named(name: Written<string>): Type {
    const { value } = name;
    const use = this.declared.get(value);
    if (use && !this.open.has(use)) return this.typeOf(use);
    if (!use && builtInNames.includes(value)) return getOrMake(this.resolved, value, () => this.builtIn(value));
    if (use) {
      this.file.report(
        name,
        `The type ${quote(value)} is defined in terms of itself`,
        'A type can hold itself only in a field or as an item.',
      );
    } else {
      const known = [...this.declared.keys(), ...builtInNames];
      const meant = foreignNames.get(value) ?? nearest(value, known);
      const message =
        value === '' ? "A type's name is missing" : `The type ${quote(value)} is neither built in nor declared`;
      this.file.report(name, message, didYouMean(meant) ?? `Declare it, or use ${listOf(known.map(quote))}.`);
    }
    return unknownType;
  }

  private builtIn(name: string): Type {
    if (name === 'object' || name === 'array') return { kind: name };
    if (name === 'value') return { kind: 'value' };
    return name === 'atomic' ? { kind: 'scalar' } : { kind: 'atomic', atom: new Atom(name) };
  }

  /** Undefined where a mistake leaves it unknown. */
  private baseOf({ kind, base }: Declaration): Type | undefined {
    if (!kind || !base) return kind && kind !== 'atomic' ? { kind } : undefined;
    const type = this.typeOf(base);
    if (type.kind === kind) return type;
    if (type !== unknownType) {
      const expected = kind === 'atomic' ? 'a specific atomic type, such as "string"' : `an ${kind} type`;
      this.file.report(base, `The base of an ${kind} type must be ${expected}, but is ${quote(base.value)}`);
    }
    return undefined;
  }

  private build(declaration: Declaration): Type {
    const base = this.baseOf(declaration);
    if (!base) return unknownType;
    const type = this.derive(base, declaration);
    const { enumeration } = declaration;
    if (!enumeration) return type;
    const list: Type = { kind: 'array', items: () => type };
    this.samples.push({ role: 'enumeration', written: enumeration, type: () => list });
    const { file } = this;
    return {
      ...type,
      enumeration: once(() => respell(enumeration.value, list, file.document, file, enumeration.path) as unknown[]),
    };
  }

  private derive(
    base: Type,
    { kind, facets = new Map<string, Written>(), content = [], fields = [], closed }: Declaration,
  ): Type {
    if (base.atom) return restrictAtomic(base, base.atom, facets, this.file);
    if (kind === 'union')
      return content.length > 0 ? { kind, members: content.map((use) => this.typeOf(use)) } : unknownType;
    if (kind === 'array') {
      const items = content[0] ? this.later(content[0], base.items, 'the items') : base.items;
      return { ...base, ...restrictLengths(base, facets, this.file), items };
    }
    if (base.isClosed && closed?.value === false)
      this.file.report(closed, 'The base type is closed, so this one cannot be open', onlyNarrows);
    const own = fields.map((field) => [field.name, this.fieldOf(field, base.fields?.get(field.name))] as const);
    return { ...base, fields: new Map([...(base.fields ?? []), ...own]), isClosed: closed?.value ?? base.isClosed };
  }

  private fieldOf({ name, type: use, required, isUnique, fallback }: FieldDeclaration, inherited?: Field): Field {
    if (inherited?.isRequired && required?.value === false) {
      this.file.report(required, `The base type requires ${quote(name)}, so this one must too`, onlyNarrows);
    }
    const type = this.later(use, inherited?.type, quote(name));
    if (fallback) this.samples.push({ role: 'default', written: fallback, type });
    return {
      type,
      isRequired: required?.value ?? inherited?.isRequired ?? false,
      isUnique: isUnique === true || inherited?.isUnique === true,
      hasDefault: fallback !== undefined || inherited?.hasDefault === true,
    };
  }
}
