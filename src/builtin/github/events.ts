import { isObject } from '../../data/document/nodes.js';
import { didYouMean, nearest } from '../../findings/nearest.js';
import { listOf, quote } from '../../findings/wording.js';
import { checkCron, checkTimeZone } from './cron.js';
import type { Field } from './field.js';
import type { Log } from './log.js';

const rule = 'github/invalid-value';

function checkFilters(event: Field, log: Log): void {
  for (const name of ['branches', 'tags', 'paths']) {
    const [, second] = event.entries.filter(({ key, value }) => value && (key === name || key === `${name}-ignore`));
    if (!second || log.isFlawed(second)) continue;
    const message = `${event.label} has both "${name}" and "${name}-ignore", but may have only one`;
    const help = `Keep "${name}", and end its list with the patterns to leave out, each after a "!".`;
    log.atKey(second, { rule: 'github/conflicting-keys', message, help });
  }
}

function checkChoices(input: Field, log: Log): void {
  const [options, fallback] = [input.get('options'), input.get('default')];
  if (!options?.value) return log.lack(input, ['options'], 'List the choices under "options".');
  const choices = options.items.flatMap(({ text }) => text ?? []);
  if (fallback?.text === undefined || choices.length === 0 || choices.includes(fallback.text)) return;
  const message = `The default ${quote(fallback.text)} is not among the options`;
  const help = didYouMean(nearest(fallback.text, choices)) ?? `Use ${listOf(choices.map(quote))}.`;
  log.atValue(fallback, { rule, message, help, tolerated: true });
}

function checkInput(input: Field, isCalled: boolean, log: Log): void {
  if (log.isFlawed(input)) return;
  const [type, options, fallback] = [input.get('type')?.text, input.get('options'), input.get('default')];
  if (type === 'choice') return checkChoices(input, log);
  if (options) {
    const message = '"options" has no effect on an input that is not a choice';
    const help = 'Write "type: choice", or remove the options.';
    log.atKey(options, { rule: 'github/conflicting-keys', message, help, tolerated: true });
  }
  if ((type !== 'boolean' && type !== 'number') || fallback?.text === undefined) return;
  const readsAsType = (type === 'boolean' ? /^(true|false)$/ : /^-?[\d.]+$/).test(fallback.text);
  if (typeof fallback.value === type || (readsAsType && !isCalled)) return;
  const message = `The default ${quote(fallback.text)} is a ${typeof fallback.value}, but the input is a ${type}`;
  const help = readsAsType ? 'Write it without quotes.' : `Write ${type === 'number' ? 'a number' : 'true or false'}.`;
  log.atValue(fallback, { rule, message, help, tolerated: !isCalled });
}

export function checkEvents(on: Field, log: Log): void {
  // This is a usual way to switch a workflow off.
  if (on.isEmpty) log.atKey(on, { rule, message: '"on" has no event', help: 'Add one.', tolerated: true });
  for (const event of on.items.filter(({ value }) => value === 'schedule')) {
    const help = 'Write "on" as a mapping, with a list of "cron" entries under "schedule".';
    log.atValue(event, { rule, message: 'The schedule has no times', help, tolerated: true });
  }
  for (const event of on.entries) checkFilters(event, log);
  for (const entry of on.get('schedule')?.children ?? []) {
    const cron = entry.get('cron');
    if (cron) checkCron(cron, log);
    checkTimeZone(entry.get('timezone'), log);
  }
  const call = on.get('workflow_call');
  for (const input of call?.get('inputs')?.entries ?? []) checkInput(input, true, log);
  for (const input of on.get('workflow_dispatch')?.get('inputs')?.entries ?? []) checkInput(input, false, log);

  const token = call?.get('secrets')?.named('GITHUB_TOKEN');
  if (token) {
    const help = 'Remove it, since a called workflow has secrets.GITHUB_TOKEN anyway, or choose another name.';
    log.atKey(token, { rule, message: `${token.label} is reserved as the name of a secret`, help });
  }
  const run = on.get('workflow_run');
  if (run && (run.value === null || isObject(run.value)) && !run.get('workflows'))
    log.lack(run, ['workflows'], 'List the names of the workflows to follow under "workflows".');
}
