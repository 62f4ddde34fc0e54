import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { isInside } from '../files/paths.js';
import type { Range } from '../findings/report.js';
import { isComplete, type Results } from '../findings/results.js';
import { count, shorten } from '../findings/wording.js';
import { version } from '../package.js';
import { isAssertion, type RuleDefinition } from '../findings/rule.js';
import { rules } from '../registry/rules.js';
import { plainJson } from './plain-text.js';
import { fullMessage, repositoryPath, type Reporter } from './reporter.js';
import { spreadOverFiles, type FindingInFile } from './spread.js';

/** GitHub refuses an upload with more. */
const mostResults = 25_000;
const longestDescription = 1024;

function artifact(results: Results, file: string): object {
  const name = repositoryPath(results, file);
  // A file on another Windows drive has no relative path.
  if (path.isAbsolute(name)) return { uri: pathToFileURL(name).href };
  const encode = (segment: string): string => encodeURIComponent(Buffer.from(segment).toString());
  return { uri: name.split('/').map(encode).join('/'), uriBaseId: '%SRCROOT%' };
}

/** GitHub may reject a whole upload for a place that it cannot find, such as one in a fetched schema. */
function isInRepository({ cwd, repositoryRoot }: Results, file: string): boolean {
  return !/^https?:/.test(file) && isInside(repositoryRoot, path.resolve(cwd, file));
}

function region({ start, end }: Range): object {
  return { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
}

/** Escapes brackets where SARIF would read `[text](target)` as a link. */
const message = (text: string): object => ({ text: text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text });

function result({ file, finding }: FindingInFile, ruleIndex: number, results: Results): object {
  const { rule, severity, range, related, fix } = finding;
  const artifactLocation = artifact(results, file.path);
  const places = related?.filter((place) => isInRepository(results, place.path ?? file.path));
  const replacements = fix && [{ deletedRegion: region(fix.range), insertedContent: { text: fix.text } }];
  return {
    ruleId: rule,
    ruleIndex,
    level: severity,
    message: message(fullMessage(finding)),
    locations: [{ physicalLocation: { artifactLocation, region: region(range) } }],
    relatedLocations: places?.map((place, index) => ({
      id: index + 1,
      message: message(place.message),
      physicalLocation: { artifactLocation: artifact(results, place.path ?? file.path), region: region(place.range) },
    })),
    fixes: fix && [{ description: message(fix.title), artifactChanges: [{ artifactLocation, replacements }] }],
  };
}

function descriptor(id: string, { level, summary, description }: RuleDefinition): object {
  return {
    id,
    shortDescription: { text: shorten(summary, longestDescription) },
    fullDescription: { text: shorten(description, longestDescription) },
    help: { text: `${description} "schemagate explain ${id}" says more.` },
    defaultConfiguration: level === 'off' ? { enabled: false } : { level },
  };
}

export const sarif: Reporter = (results) => {
  const { files } = results;
  const all = [...spreadOverFiles(files, 'error'), ...spreadOverFiles(files, 'warning')];
  const kept = new Set(all.slice(0, mostResults).map(({ finding }) => finding));
  const listed = files.flatMap((file) =>
    file.findings.filter((each) => kept.has(each)).map((finding) => ({ file, finding })),
  );
  const known: Record<string, RuleDefinition> = { ...rules, ...results.customRules };
  const ids = [...new Set(listed.map(({ finding }) => finding.rule))]
    .filter((id) => id in known || isAssertion(id))
    .sort();
  const descriptors = ids.map((id) => descriptor(id, known[id] ?? rules['schematron/assertion']));
  const left = files.reduce((sum, file) => sum + (file.omitted ?? 0), all.length - listed.length);
  const notification = {
    level: 'warning',
    message: { text: `${count(left, 'more finding')} did not fit into this report.` },
  };
  return plainJson({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'schemagate', version, semanticVersion: version, rules: descriptors } },
        invocations: [
          { executionSuccessful: isComplete(results), toolExecutionNotifications: left > 0 ? [notification] : [] },
        ],
        columnKind: 'utf16CodeUnits',
        results: listed.map((each) => result(each, ids.indexOf(each.finding.rule), results)),
      },
    ],
  });
};
