import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Format } from '../files/syntax.js';
import { builtinNamed, languageForName } from '../registry/validators.js';

/** What the config or `--schema` asks for. */
export type NamedSchema = { kind: 'builtin'; name: string } | { kind: 'url'; url: string };

/** A single letter before the colon is a Windows drive. */
const hasScheme = (name: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(name);

/** The URL of what the user wrote as a URL or as a path from `folder`. A JSON Pointer, a type or a phase after `#` is kept. */
export function urlOf(name: string, folder: string): string {
  if (hasScheme(name)) return name;
  const [, file = name, fragment = ''] =
    /^(.*?)(#\/.*|(?<=\.(?:json[c5]?|ya?ml|toml|jsound|sch))#[^/\\]*)$/i.exec(name) ?? [];
  return pathToFileURL(path.resolve(folder, file)).href + fragment;
}

/** One name or a list of them. `none` gives the empty list. */
export function parseSchemaNames(names: string | readonly string[], folder: string): NamedSchema[] {
  return [...new Set([names].flat())]
    .filter((name) => name !== 'none')
    .map((name) => (builtinNamed(name) ? { kind: 'builtin', name } : { kind: 'url', url: urlOf(name, folder) }));
}

/** The format that a schema is for, if its name shows that. */
export function formatOfSchema(schema: NamedSchema): Format | undefined {
  if (schema.kind === 'builtin') return builtinNamed(schema.name)?.format;
  return languageForName(schema.url)?.format ?? (/\.(rnc|xml)$/i.test(schema.url) ? 'xml' : undefined);
}
