import path from 'node:path';
import { stoppedOutcome } from '../check/check-file.js';
import { createContext, type Environment } from '../check/environment.js';
import { examine } from '../check/examine.js';
import { levellerOf } from '../check/levels.js';
import { toOutcome } from '../check/outcome.js';
import { readContent, toDocument } from '../check/read-document.js';
import { reportFile } from '../check/report-file.js';
import { readProblem, stopProblem } from '../check/stop-problem.js';
import type { Task } from '../check/task.js';
import { LineIndex } from '../files/positions.js';
import { isFailure, mebibyte } from '../files/source.js';
import type { FileReport, Range } from '../findings/report.js';
import { publicFile, type FileResult } from '../findings/results.js';
import { UserError } from '../findings/user-error.js';
import { once } from '../memo.js';
import type { Tree } from '../xml/dom/build.js';
import type { Document, Node } from '../xml/dom/types.js';
import type { ParsedXml } from '../xml/parse.js';
import { openChecking, type CheckerOptions } from './checker.js';
import { libraryOptions } from './library-options.js';
import type { Workspace } from './workspace.js';
import { openSource, type XmlSource } from './xml-source.js';

export interface ParseXmlOptions extends CheckerOptions {
  /** The file that the source stands for, which need not exist. It picks the schema, and references start from it. */
  path?: string;
}

export interface ParseXmlResult extends FileReport {
  /** Null if the source is not well-formed, lacks an entity or is past a limit. A finding then says why. */
  document: Document | null;
  /** Where a node is in the source. Undefined for one that was made or copied later. */
  rangeOf: (node: Node) => Range | undefined;
  /** The document, or one node, as XML. What was not edited stays as it was written. */
  serialize: (node?: Node) => string;
}

const optionNames = ['path', 'schema', 'config', 'cwd', 'encoding', 'cache', 'baseline'];

const loadDom = once(() => import('../xml/dom/index.js'));

/** Nothing is skipped here: the source is XML whatever its name, and the config's `ignore` has no say. */
async function taskFor(name: string | undefined, { cwd, projects }: Workspace): Promise<Task> {
  const file = path.resolve(cwd, name ?? '(source).xml');
  await projects.findFor([file]);
  const { id, binder, remote } = projects.of(file);
  // A glob such as *.xml is not meant for a source without a name.
  const matched = name === undefined ? path.join(cwd, '(source)') : file;
  const bound = binder.bind(matched, true, remote.match(matched));
  return { path: file, binding: { ...bound, syntax: 'xml' }, project: id, size: 0, named: true };
}

const mayExplain = ({ rule }: { rule: string }): boolean => /^(?:xml|file|schema)\//.test(rule);

async function checkAndBuild(
  task: Task,
  text: string | undefined,
  environment: Environment,
): Promise<{ report: FileResult; tree?: Tree }> {
  const { settings } = environment;
  const { bytes } = await readContent(task, settings);
  if (isFailure(bytes)) return { report: (await stoppedOutcome(task, readProblem(bytes), settings)).file };
  const file = toDocument(task, bytes, settings);
  // Encoding has replaced any lone surrogate, which is a mistake to report.
  if (text !== undefined) file.text = text.replace(/^\ufeff/, '');
  const found = await examine(file, task, environment);
  const { file: report } = await reportFile(task, file, found, environment);

  const { buildDom } = await loadDom();
  const context = createContext(environment, file, levellerOf());
  const built = found.parsed
    ? await buildDom(found.parsed as ParsedXml, context).catch((error) => [stopProblem(error)])
    : found.syntax.problems;
  if (!Array.isArray(built)) return { report, tree: built };
  if (report.findings.some(mayExplain)) return { report };
  // A level, a comment or the baseline hides the reason, or a check would not have met it.
  const unhidden = { ...task, binding: { syntax: 'xml' as const }, baseline: undefined };
  const reasons = { syntax: { problems: built }, schemas: [] };
  const { findings } = (await toOutcome(unhidden, file.text, reasons, { ...settings, rules: {} })).file;
  return { report: { ...report, findings: findings.concat(report.findings) } };
}

function asNode(value: unknown, caller: string): Node {
  if (typeof (value as Partial<Node> | null)?.nodeType !== 'number') throw new UserError(`${caller} needs a node`);
  return value as Node;
}

/** Checks XML as `createChecker` would, and gives its entry in the report together with its DOM. */
export async function parseXml(source: XmlSource, options: ParseXmlOptions = {}): Promise<ParseXmlResult> {
  const read = openSource(source);
  const given = libraryOptions(options, { takesObjects: true, names: optionNames });
  if (given.path === '') throw new UserError('the option "path" cannot be empty');
  const { workspace, baselines, forBytes, forStrings } = await openChecking(given);
  const bare = await taskFor(given.path, workspace);
  const content = await read((await forBytes(bare.project)).settings.limits.fileSize * mebibyte);
  const [text, bytes] = typeof content === 'string' ? [content, Buffer.from(content)] : [undefined, content];
  const task = { ...bare, content: bytes, baseline: (await baselines.load()).entriesOf(bare.path) };
  const environment = await (text === undefined ? forBytes : forStrings)(task.project);
  const { report, tree } = await checkAndBuild(task, text, environment);

  const { originOf, serialize } = await loadDom();
  const lines = once(({ written }: Tree) => new LineIndex(written.text));
  return {
    ...publicFile(report),
    document: tree?.document ?? null,
    rangeOf(node) {
      const origin = tree && originOf(asNode(node, 'rangeOf'), tree.written);
      return origin && lines(tree).range(origin);
    },
    serialize(node = tree?.document) {
      if (!tree) throw new UserError('there is no document to serialize; the findings say why');
      return serialize(asNode(node, 'serialize'), tree.written);
    },
  };
}
