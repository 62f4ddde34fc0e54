import { getActionSchema } from '@actions/workflow-parser/actions/action-schema';
import { isObject } from '../../data/document/nodes.js';
import { didYouMean, nearest } from '../../findings/nearest.js';
import { listOf, quote } from '../../findings/wording.js';
import type { Expressions } from './expressions/problems.js';
import { isSameName, type Field } from './field.js';
import type { Log } from './log.js';
import { checkSteps } from './steps.js';
import { githubValidator } from './validator.js';
import { anchors, bareBraces, mergeKeys } from './yaml-features.js';

const newestNode = 24;
const runtimes = ['composite', 'docker', `node${newestNode}`, 'node20', 'node16', 'node12'];
const topKeys = ['name', 'author', 'description', 'inputs', 'outputs', 'runs', 'branding'];
const inputKeys = ['description', 'required', 'default', 'deprecationMessage'];

/** The runner passes over other keys here. A slip is an error only where it costs the action a part that runs. */
function checkSlips(mapping: Field, known: string[], log: Log): void {
  for (const field of mapping.entries.filter(({ key }) => !known.includes(key))) {
    const meant = nearest(field.key, known);
    if (!meant || mapping.get(meant)) continue;
    const message = `${quote(field.key)} is not a known key in ${mapping.label}`;
    const tolerated = !['runs', 'inputs', 'default'].includes(meant);
    log.stray(field, { rule: 'github/unknown-key', message, help: didYouMean(meant), tolerated }, meant);
  }
}

function checkRuntime(runs: Field, log: Log): void {
  const using = runs.get('using');
  if (!using) return runs.get('plugin') ? undefined : log.lack(runs, ['using']);
  const { text } = using;
  if (text === undefined) return;
  if (runtimes.some((runtime) => isSameName(runtime, text))) {
    const key = { composite: 'steps', docker: 'image' }[text.toLowerCase()] ?? 'main';
    if (!runs.get(key)) log.lack(runs, [key], `Add ${quote(key)}, which "using: ${text}" requires.`);
    return;
  }
  const message = `${quote(text)} is not a known runtime of an action`;
  const meant = /^node\d+$/.test(text) ? undefined : nearest(text, runtimes);
  const help = didYouMean(meant) ?? `Use ${listOf(runtimes.slice(0, 4).map(quote))}.`;
  const tolerated = Number(/^node(\d+)$/.exec(text)?.[1]) > newestNode;
  log.atValue(using, { rule: 'github/invalid-value', message, help, tolerated });
}

function checkRuns(runs: Field, log: Log, expressions: Expressions): void {
  checkRuntime(runs, log);
  checkSteps(runs, log);
  const allowed = getActionSchema().getDefinition('runs-if').readerContext;
  for (const condition of [runs.get('pre-if'), runs.get('post-if')]) {
    // The runner evaluates these after the steps of the job are known.
    if (typeof condition?.value === 'string' && condition.text)
      expressions.checkCondition(condition, [...allowed, 'steps']);
  }
}

/** The schema's lax root is the one that the runner uses. The strict one adds what the Marketplace asks for. */
export const validator = githubValidator({
  noun: 'action',
  schema: getActionSchema,
  rootDefinition: 'action-root',
  unsupported: [mergeKeys, bareBraces, anchors],
  check(root, log, expressions) {
    checkSlips(root, topKeys, log);
    for (const input of root.get('inputs')?.entries ?? []) checkSlips(input, inputKeys, log);
    const runs = root.get('runs');
    if (!runs && isObject(root.value)) log.lack(root, ['runs']);
    if (runs && isObject(runs.value)) checkRuns(runs, log, expressions);
  },
});
