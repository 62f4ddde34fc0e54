import { didYouMean, nearest } from '../../findings/nearest.js';
import { count, listOf, quote } from '../../findings/wording.js';
import { isObject, type DataObject } from '../document/nodes.js';
import { isArray } from '../json-schema/json.js';
import type { Declaration, FieldDeclaration, NamedType, SchemaFile, TypeUse, Written } from './declarations.js';
import { atomicFacets, kinds, type Kind } from './vocabulary.js';

const commonKeys = ['name', 'kind', 'enumeration', 'metadata', 'constraints'];

const keysByKind: Record<Kind, string[]> = {
  atomic: ['baseType'],
  object: ['baseType', 'content', 'closed'],
  array: ['baseType', 'content'],
  union: ['content'],
};

const facetsOf = (kind: Kind): string[] =>
  kind === 'atomic'
    ? [...new Set([...atomicFacets.values()].flat())]
    : kind === 'array'
      ? ['minLength', 'maxLength']
      : [];

/** An object of the verbose syntax. Its methods report what has the wrong shape, and give nothing for it. */
class Entries {
  /** The keys that are misspelt, and so not reported as missing too. */
  private readonly meant = new Set<string | undefined>();

  constructor(
    private readonly object: Written<DataObject>,
    private readonly role: string,
    private readonly file: SchemaFile,
  ) {}

  allow(keys: string[], role = this.role): void {
    const { value, path } = this.object;
    const unused = keys.filter((key) => !Object.hasOwn(value, key));
    for (const key of Object.keys(value).filter((key) => !keys.includes(key))) {
      const meant = nearest(key, unused);
      this.meant.add(meant);
      const help = didYouMean(meant) ?? `Allowed here: ${listOf(keys.map(quote), 'and', keys.length)}.`;
      this.file.report({ path: [...path, key], isKey: true }, `${quote(key)} is not allowed in ${role}`, help);
    }
  }

  require(key: string, help: string): void {
    if (this.get(key) || this.meant.has(key)) return;
    this.file.report(
      { path: this.object.path, isKey: true },
      `The key ${quote(key)} is missing from ${this.role}`,
      help,
    );
  }

  get(key: string): Written | undefined {
    const { value, path } = this.object;
    return Object.hasOwn(value, key) ? { value: value[key], path: [...path, key] } : undefined;
  }

  string(key: string): Written<string> | undefined {
    return this.typed(key, (value) => typeof value === 'string', 'a string');
  }

  boolean(key: string): Written<boolean> | undefined {
    return this.typed(key, (value) => typeof value === 'boolean', 'true or false');
  }

  array(key: string): Written<unknown[]> | undefined {
    return this.typed(key, isArray, 'an array');
  }

  list(key: string): Written[] | undefined {
    const list = this.array(key);
    return list?.value.map((value, index) => ({ value, path: [...list.path, index] }));
  }

  private typed<Value>(
    key: string,
    is: (value: unknown) => value is Value,
    expected: string,
  ): Written<Value> | undefined {
    const written = this.get(key);
    if (written && is(written.value)) return { value: written.value, path: written.path };
    if (written) this.file.misshapen(written, expected);
    return undefined;
  }
}

function entriesOf(
  written: Written,
  role: string,
  file: SchemaFile,
  expected = `an object that describes ${role}`,
): Entries | undefined {
  if (isObject(written.value)) return new Entries({ ...written, value: written.value }, role, file);
  file.misshapen(written, expected, written.value === null ? 'For the type null, write "null" in quotes.' : undefined);
  return undefined;
}

function readFields(content: Written[], file: SchemaFile): FieldDeclaration[] {
  const fields = new Map<string, FieldDeclaration>();
  for (const written of content) {
    const entries = entriesOf(written, 'a field', file);
    if (!entries) continue;
    entries.allow(['name', 'type', 'required', 'default', 'unique']);
    entries.require('name', 'Add the key that the field has in the data.');
    entries.require('type', 'Add the name of a type, or "value" for any.');
    const [name, type] = [entries.string('name'), entries.get('type')];
    const rest = {
      type: type ? readUse(type, file) : { path: written.path },
      required: entries.boolean('required'),
      isUnique: entries.boolean('unique')?.value,
      fallback: entries.get('default'),
    };
    if (name && fields.has(name.value))
      file.report(name, `The field ${quote(name.value)} is declared twice`, 'Remove or rename one of them.');
    else if (name) fields.set(name.value, { name: name.value, ...rest });
  }
  return [...fields.values()];
}

function readKind(entries: Entries, file: SchemaFile): Kind | undefined {
  const written = entries.string('kind');
  const kind = kinds.find((each) => each === written?.value);
  if (kind) return kind;
  const choices = listOf(kinds.map(quote));
  const asBase =
    written && atomicFacets.has(written.value)
      ? `Write "atomic", with ${quote(written.value)} as the "baseType".`
      : undefined;
  if (written) file.misshapen(written, choices, asBase ?? didYouMean(nearest(written.value, kinds)));
  entries.allow([...new Set([...commonKeys, ...kinds.flatMap((each) => [...keysByKind[each], ...facetsOf(each)])])]);
  entries.require('kind', `Add it with the value ${choices}.`);
  return undefined;
}

function readDeclaration(entries: Entries, path: Written['path'], file: SchemaFile): Declaration {
  const kind = readKind(entries, file);
  if (!kind) return { path };
  entries.allow(
    [...commonKeys, ...keysByKind[kind], ...facetsOf(kind)],
    `${kind === 'union' ? 'a' : 'an'} ${kind} type`,
  );
  if (kind === 'atomic') entries.require('baseType', 'Add the type that this one restricts, such as "string".');
  if (kind === 'union') entries.require('content', 'Add the list of its member types.');
  if (entries.list('constraints')?.length) {
    const message = '"constraints" are queries, which are not run, so they check nothing';
    file.report(
      { path: [...path, 'constraints'], isKey: true },
      message,
      'State them as facets, or under "checks" in the config.',
      { rule: 'json-schema/ineffective-keyword' },
    );
  }
  const facets = new Map<string, Written>();
  for (const name of facetsOf(kind)) {
    const facet = entries.get(name);
    if (facet) facets.set(name, facet);
  }
  const common = {
    kind,
    path,
    facets,
    enumeration: entries.array('enumeration'),
    base: kind === 'union' ? undefined : entries.string('baseType'),
  };
  if (common.enumeration?.value.length === 0)
    file.report(
      { path: [...path, 'enumeration'] },
      'The enumeration is empty, so it allows no value',
      'List the values, or remove it.',
    );
  if (kind === 'atomic') return common;
  const content = entries.list('content');
  if (kind === 'object')
    return { ...common, fields: readFields(content ?? [], file), closed: entries.boolean('closed') };
  if (content && (kind === 'array' ? content.length !== 1 : content.length === 0)) {
    const message = `The content of ${kind === 'array' ? 'an array type must be exactly' : 'a union must be at least'} 1 type, but is ${count(content.length, 'type')}`;
    file.report(
      { path: [...path, 'content'] },
      message,
      content.length > 1 ? 'Put them in a type of the kind "union".' : undefined,
    );
  }
  return { ...common, content: content?.map((use) => readUse(use, file)) };
}

function readUse(written: Written, file: SchemaFile): TypeUse {
  const { value, path } = written;
  if (typeof value === 'string') return { value, path };
  const entries = entriesOf(written, 'a type', file, "a type's name or an object that describes a type");
  return entries ? readDeclaration(entries, path, file) : { path };
}

export function readVerbose(schema: DataObject, file: SchemaFile): NamedType[] {
  const root = new Entries({ value: schema, path: [] }, 'a verbose JSound schema', file);
  root.allow(['types', 'metadata', '$schema']);
  return (root.list('types') ?? []).flatMap((written) => {
    const entries = entriesOf(written, 'a type', file);
    if (!entries) return [];
    const type = readDeclaration(entries, written.path, file);
    entries.require('name', 'Each type under "types" needs one.');
    const name = entries.string('name');
    return name ? { name, type } : [];
  });
}
