import path from 'node:path';
import type { Resource, Unavailable } from '../../contract/resources.js';
import { isObject, type DataObject } from '../../data/document/nodes.js';
import { parseData } from '../../data/parse.js';
import { decode } from '../../files/decode.js';
import { LimitExceeded } from '../../findings/limits.js';
import { nearest } from '../../findings/nearest.js';
import { getOrMake, once } from '../../memo.js';
import type { Surroundings } from '../surroundings.js';
import { optionsOf, type Option } from './options.js';

/** The value of an option that is wrong, or that a base which cannot be read may set. */
export const unknown = Symbol('unknown');

/** One entry of `extends`. */
export interface Base {
  written: string;
  /** Absent for a package, a file that cannot be read, and a file that leads back to this one. */
  config?: Config;
  /** Where a relative name leads, and why nothing is there. */
  missing?: { file: string; failure: Unavailable };
  /** The files from the base on, where they lead back to the config that the chain began with. */
  circle?: string[];
}

/** A config with all that it extends. */
export interface Config {
  file: string;
  value: DataObject;
  bases: Base[];
  /** The merged compiler options, with a choice among names in lower case. */
  options: Map<string, unknown>;
  /** Whether a base that is not known may set the other options. */
  isOpen: boolean;
}

/** Bases that share bases can make a chain of any size from a few files. */
const mostBases = 100;

export const isRelative = (name: string): boolean => /^\.\.?[\\/]/.test(name);

/** Only editors and bundlers read a jsconfig.json, and they go on after a mistake. */
export const isForEditors = ({ file }: Config): boolean => path.basename(file).startsWith('jsconfig');

function settingOf(value: unknown, { type, isList, values }: Option): unknown {
  if (value === null) return undefined;
  if (isList) return Array.isArray(value) ? value : unknown;
  if (typeof value !== type) return unknown;
  return values ? (values.find((each) => each === (value as string).toLowerCase()) ?? unknown) : value;
}

/** A misspelt or misplaced option has a finding of its own, so its absence must not cause another. */
function ownOptions(file: string, value: DataObject): [string, unknown][] {
  const table = optionsOf('compilerOptions');
  const { compilerOptions } = value;
  const given = Object.entries(isObject(compilerOptions) ? compilerOptions : {});
  const strays = [
    ...Object.keys(value).filter((key) => table.has(key)),
    ...given.flatMap(([key]) => (table.has(key) ? [] : (nearest(key, table.keys()) ?? []))),
  ];
  const implied = path.basename(file) === 'jsconfig.json' ? ['allowJs', 'noEmit'] : [];
  return [
    ...implied.map((name): [string, unknown] => [name, true]),
    ...strays.map((name): [string, unknown] => [name, unknown]),
    ...given.flatMap(([name, setting]): [string, unknown][] => {
      const option = table.get(name);
      return option ? [[name, settingOf(setting, option)]] : [];
    }),
  ];
}

function merge(file: string, value: DataObject, bases: Base[]): Config {
  const options = new Map<string, unknown>();
  let isOpen = !('extends' in value) && Object.keys(value).some((key) => nearest(key, ['extends']));
  for (const { config } of bases) {
    if (!config || config.isOpen) {
      options.clear();
      isOpen = true;
    }
    for (const [name, setting] of config?.options ?? []) options.set(name, setting);
  }
  for (const [name, setting] of ownOptions(file, value)) options.set(name, setting);
  return { file, value, bases, options, isOpen };
}

const valuesOf = once(() => new Map<string, Promise<DataObject | undefined>>());

/** Undefined for a file that is broken, which is for its own check to say. */
export function readValue({ url, bytes }: Resource, { session }: Surroundings): Promise<DataObject | undefined> {
  return getOrMake(valuesOf(session), url, async () => {
    try {
      const { documents, isWhole } = await parseData(decode(bytes, { xml: false }).text, 'jsonc', session.limits);
      const value = documents[0]?.value ?? {};
      return isWhole && isObject(value) ? value : undefined;
    } catch (error) {
      if (error instanceof LimitExceeded) return undefined;
      throw error;
    }
  });
}

/** Follows each relative `extends`. `tried` gets the URL of every file that was looked for. */
export function readChain(
  start: string,
  startValue: DataObject,
  around: Surroundings,
  tried = new Set<string>(),
): Promise<Config> {
  let followed = 0;

  async function follow(written: unknown, holder: string, trail: string[]): Promise<Base> {
    if (typeof written !== 'string') return { written: '' };
    if (!isRelative(written) || ++followed > mostBases) return { written };
    const named = path.join(path.dirname(holder), written.replaceAll('\\', '/'));
    const isBare = !named.endsWith('.json') && !(await look(named)).found;
    const file = isBare ? `${named}.json` : named;
    if (file === start) return { written, circle: trail };
    if (trail.includes(file)) return { written };
    const resource = await look(file);
    if (!resource.found) return { written, missing: { file, failure: resource } };
    const value = await readValue(resource, around);
    const config = value && (await read(file, value, [...trail, file]));
    const circle = config?.bases.find((base) => base.circle)?.circle;
    return circle ? { written, circle } : { written, config };
  }

  async function look(file: string): Promise<Resource | Unavailable> {
    const resource = await around.load(file);
    if (file !== start) tried.add(resource.url);
    return resource;
  }

  async function read(file: string, value: DataObject, trail: string[]): Promise<Config> {
    const bases: Base[] = [];
    for (const written of [value.extends ?? []].flat()) bases.push(await follow(written, file, trail));
    return merge(file, value, bases);
  }

  return read(start, startValue, []);
}
