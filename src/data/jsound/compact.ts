import { count, quote } from '../../findings/wording.js';
import type { DataPath } from '../document/document.js';
import { isObject, type DataObject } from '../document/nodes.js';
import { isArray } from '../json-schema/json.js';
import type { FieldDeclaration, NamedType, SchemaFile, TypeUse } from './declarations.js';
import { splitExpression } from './vocabulary.js';

const unionOf = (content: TypeUse[], path: DataPath): TypeUse =>
  content.length === 1 && content[0] ? content[0] : { kind: 'union', path, content };

function readExpression(expression: string, path: DataPath): TypeUse {
  return unionOf(
    splitExpression(expression).names.map((value) => ({ value, path, isPart: value !== expression })),
    path,
  );
}

/** The markers `!`, `@` and `?` may stand before or behind a field's name. */
function readField(key: string, value: unknown, path: DataPath, file: SchemaFile): FieldDeclaration {
  const [, before = '', name = '', behind = ''] = /^([!@?]*)(.*?)([!@?]*)$/s.exec(key) ?? [];
  const markers = before + behind;
  const type = typeof value === 'string' ? readExpression(value, path) : readType(value, path, file);
  const { fallback } = splitExpression(typeof value === 'string' ? value : '');
  return {
    name,
    type: markers.includes('?') ? unionOf([type, { value: 'null', path }], path) : type,
    required: { value: markers.includes('!'), path },
    isUnique: markers.includes('@'),
    fallback: fallback === undefined ? undefined : { value: fallback, path, isPart: true },
  };
}

function readFields(object: DataObject, path: DataPath, file: SchemaFile): FieldDeclaration[] {
  const fields = new Map<string, FieldDeclaration>();
  for (const [key, value] of Object.entries(object)) {
    const field = readField(key, value, [...path, key], file);
    if (!fields.has(field.name)) fields.set(field.name, field);
    else
      file.report(
        { path: [...path, key], isKey: true },
        `The field ${quote(field.name)} is declared twice`,
        'Put all its markers on one key.',
      );
  }
  return [...fields.values()];
}

function readType(value: unknown, path: DataPath, file: SchemaFile): TypeUse {
  if (isObject(value)) return { kind: 'object', path, fields: readFields(value, path, file) };
  if (typeof value === 'string') {
    if (value.includes('='))
      file.report(
        { path },
        'Only a field can have a default value',
        'Move the "=" and the value to the fields of this type.',
      );
    return readExpression(value, path);
  }
  if (!isArray(value)) {
    const help =
      value === null
        ? 'For the type null, write "null" in quotes.'
        : 'Name a type, as in "string". A default follows it, as in "integer=1".';
    file.misshapen({ value, path }, "a type's name, an object or an array", help);
    return { path };
  }
  if (value.length === 1) return { kind: 'array', path, content: [readType(value[0], [...path, 0], file)] };
  const help = value.length > 0 ? 'Join several types as in ["string|integer"].' : 'Write ["value"] to allow any item.';
  file.report({ path }, `An array type must have 1 item type, but has ${count(value.length, 'item type')}`, help);
  return { path };
}

export function readCompact(schema: DataObject, file: SchemaFile): NamedType[] {
  return Object.entries(schema)
    .filter(([name]) => name !== '$schema')
    .map(([name, value]) => ({
      name: { value: name, path: [name], isKey: true },
      type: readType(value, [name], file),
    }));
}
