import path from 'node:path';
import type { DataDocument } from '../data/document/document.js';
import type { DataObject } from '../data/document/nodes.js';
import { decode } from '../files/decode.js';
import { LineIndex } from '../files/positions.js';
import type { DataSyntax } from '../files/syntax.js';
import { UserError } from '../findings/user-error.js';
import { complain, type ConfigPart, type ProblemAtPath } from './part.js';
import { parseConfig } from './validate.js';

/** Checks a config that has no text of its own: what a script exports, or a key of package.json. */
export async function checkConfigValue(file: string, name: string, value: unknown): Promise<ConfigPart> {
  if (typeof value !== 'object' || value === null || value instanceof Promise)
    throw new UserError(`${name}: the config must be an object`);
  const { config, problems } = await parseConfig(file, JSON.stringify(value), 'json');
  complain(problems, () => name);
  return { config, placeOf: () => name };
}

export function syntaxOfConfig(file: string, text: string): DataSyntax {
  const extension = path.extname(file);
  return extension.startsWith('.json') || (extension === '' && /^\s*\{\s*["/}]/.test(text)) ? 'jsonc' : 'yaml';
}

/** An offset in a string holds in the text as far as the string is written there as it is. */
function startOf({ path, offset }: ProblemAtPath, document: DataDocument, text: string): number {
  const { value, head } = document.locate(path);
  if (offset === undefined) return head.start;
  const string = path.reduce((outer, step) => (outer as DataObject)[step], document.value) as string;
  const at = text.slice(value.start, value.end).indexOf(string.trim().slice(0, offset + 1));
  return at < 0 ? value.start : value.start + at + offset;
}

/** Reads a config in JSON or YAML. `name` is how messages call the file. */
export async function readDataConfig(file: string, name: string, bytes: Uint8Array): Promise<ConfigPart> {
  const { text, problem } = decode(bytes, { xml: false });
  const { config, document, problems } = await parseConfig(file, text, syntaxOfConfig(file, text));
  const placeAt = (offset: number): string => {
    const { line, column } = new LineIndex(text).position(offset);
    return `${name}:${line}:${column}`;
  };
  complain(problem ? [problem] : problems, ({ span }) => placeAt(span.start));
  return { config, placeOf: (each) => placeAt(document ? startOf(each, document, text) : 0) };
}
