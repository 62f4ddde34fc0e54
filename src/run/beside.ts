import path from 'node:path';
import type { Entry } from '../baseline/entries.js';
import { createContext, createEnvironment } from '../check/environment.js';
import { parse } from '../check/examine.js';
import { levellerOf } from '../check/levels.js';
import { drain, readComments } from '../check/sink.js';
import { byPlace } from '../check/placer.js';
import type { BaselineUse, Checked, Outcome } from '../check/task.js';
import { isScript } from '../config/places.js';
import { syntaxOfConfig } from '../config/read.js';
import type { ProblemsIn } from '../contract/validator.js';
import { syntaxOf } from '../files/syntax.js';
import { getOrMake } from '../memo.js';
import { languageForName } from '../registry/validators.js';
import type { Baselines } from './baseline/baselines.js';
import type { Workspace } from './workspace.js';

async function outcomeOf(
  { resource, text, problems }: ProblemsIn,
  baselines: Baselines,
  workspace: Workspace,
): Promise<Checked | undefined> {
  const { cwd, source, projects } = workspace;
  const file = path.resolve(cwd, resource.name);
  const { settings, remote, binder } = projects.of(file);
  // Warnings about an ignored file, such as a vendored schema, are nobody's to mend.
  if (projects.isIgnored(file) && !projects.all.some(({ config }) => config?.file === file)) return undefined;
  const level = levellerOf(binder.bind(file, false, undefined)?.rules, settings.rules);
  const syntax = syntaxOf(file) ?? syntaxOfConfig(file, text);
  const checked = { ...resource, path: file, trusted: false, text, encoding: 'utf-8', syntax };
  const context = createContext(createEnvironment(settings, source, remote.load), checked, level);
  const parsed = isScript(file) ? undefined : await parse(checked, context);
  const covered = (await readComments(problems, parsed, level, settings.checks))?.covered;
  const sink = { text, parsed, level, covered, baseline: baselines.entriesOf(file), most: settings.limits.findings };
  const { baselineUse, ...tally } = await drain([{ problems }], sink);
  return {
    kind: 'checked',
    origins: [],
    isUnbound: false,
    baselineUse,
    file: { path: resource.name, schema: null, schemas: [], ...tally },
  };
}

function merged(own: Checked, { file, baselineUse: use }: Checked): Checked {
  // A file that was checked as a schema has shown these slips itself.
  if (
    own.file.schemas.some(
      ({ name }) => name.includes('//json-schema.org/') || name === languageForName(file.path)?.name,
    )
  )
    return own;
  const sum = (field: 'errors' | 'warnings' | 'baselined' | 'suppressed'): number =>
    (own.file[field] ?? 0) + (file[field] ?? 0);
  const both = (field: keyof BaselineUse): Entry[] => [...(own.baselineUse?.[field] ?? []), ...(use?.[field] ?? [])];
  const findings = own.file.findings.concat(file.findings).sort(byPlace);
  const counts = {
    errors: sum('errors'),
    warnings: sum('warnings'),
    baselined: sum('baselined'),
    suppressed: sum('suppressed'),
  };
  return {
    ...own,
    file: { ...own.file, findings, ...counts },
    baselineUse: { found: both('found'), matched: both('matched') },
  };
}

/** Adds slips in schemas and configs to the outcomes of those files, which need not be among the checked ones. */
export async function addBeside(
  outcomes: Outcome[],
  found: ProblemsIn[],
  baselines: Baselines,
  workspace: Workspace,
): Promise<Outcome[]> {
  const byFile = new Map<string, ProblemsIn>();
  for (const each of found) {
    const known = getOrMake(byFile, each.resource.name, () => ({ ...each, problems: [] }));
    const starts = new Set(known.problems.map(({ span }) => span.start));
    known.problems.push(...each.problems.filter(({ span }) => !starts.has(span.start)));
  }
  const all = [...outcomes];
  for (const each of byFile.values()) {
    const beside = await outcomeOf(each, baselines, workspace);
    if (!beside) continue;
    const at = all.findIndex((other) => other.kind === 'checked' && other.file.path === beside.file.path);
    const own = all[at];
    if (own?.kind === 'checked') all[at] = merged(own, beside);
    else if (beside.file.findings.length > 0 || beside.baselineUse) all.push(beside);
  }
  return all;
}
