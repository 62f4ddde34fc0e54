import { examine, problemsIn } from '../../src/check/examine.js';
import { noCache } from '../../src/files/cache.js';
import { defaultLimits } from '../../src/findings/limits.js';

/** Takes a text through the real binding, parse and validators, without a disk or a report. */
export async function examineText(file, schemas, { load, limits: ownLimits, rules = {}, catalog } = {}) {
  const limits = { ...defaultLimits, ...ownLimits };
  const xml = { dtd: 'auto', xsd: 'auto', catalogs: [], requiredCatalogs: [] };
  const session = { resources: { load }, cache: noCache, limits, xml };
  const environment = { session, settings: { cwd: '/', rules, limits } };
  const task = { path: file.path, binding: { syntax: file.syntax, schemas, catalog } };
  const found = await examine({ encoding: 'utf-8', trusted: false, ...file }, task, environment);
  return { ...found, problems: problemsIn(found) };
}
