import { pathToFileURL } from 'node:url';
import type { CheckContext } from '../contract/context.js';
import type { DataDocument } from '../data/document/document.js';
import { dataBuiltin } from '../data/json-schema/builtin.js';
import { ParsedDataFile } from '../data/parsed-file.js';
import { noCache } from '../files/cache.js';
import type { DataSyntax } from '../files/syntax.js';
import { defaultLimits } from '../findings/limits.js';
import { startOfFile, type Problem } from '../findings/problem.js';
import type { Config } from './config.js';
import { configSchema } from './schema.js';

type ConfigProblem = Pick<Problem, 'message' | 'help' | 'span'>;

export const configValidator = dataBuiltin({ name: 'config', schema: configSchema });

/** The config's schema is self-contained and has no pattern, so it needs neither resources nor a time limit. */
const context: CheckContext = {
  session: {
    resources: { load: ({ target }) => Promise.reject(new Error(`the config's schema refers to ${target}`)) },
    cache: noCache,
    limits: defaultLimits,
    xml: { dtd: 'auto', xsd: 'auto', catalogs: [], requiredCatalogs: [] },
    staged: false,
  },
  isOn: () => true,
  withinTime: (work) => Promise.resolve(work()),
};

/** Parses the text of a config, and checks its shape. `config` may be used only if there is no mistake. */
export async function parseConfig(
  file: string,
  text: string,
  syntax: DataSyntax,
): Promise<{ config: Config; document?: DataDocument; problems: ConfigProblem[] }> {
  const document = { path: file, url: pathToFileURL(file).href, trusted: false, text, encoding: 'utf-8', syntax };
  const parsed = await ParsedDataFile.parse(document, context);
  const validation = await configValidator.prepare(parsed, { locations: [], chosenBy: 'name' }, context);
  const found = parsed.data.problems.concat((await validation())?.problems ?? []);
  const [first] = parsed.data.documents;
  // A placeholder is tolerated in a checked file, but leaves a config without a value to use.
  const isReadable = parsed.data.isWhole && !first?.hasOpaque;
  const problems: ConfigProblem[] = found.filter((problem) => !problem.tolerated || !isReadable);
  if (!isReadable && problems.length === 0) {
    const help = 'Put quotes around a glob that starts with "!".';
    problems.push({ message: 'The config holds a YAML tag', help, span: startOfFile });
  }
  if (problems.length > 0 || !first) return { config: {}, problems };
  return { config: first.value as Config, document: first, problems };
}
