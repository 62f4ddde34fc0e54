import { didYouMean, nearest } from '../../findings/nearest.js';
import { quote } from '../../findings/wording.js';
import { stepsOf, type Field } from './field.js';
import type { Log, Wording } from './log.js';

const rule = 'github/invalid-value';
const shells = ['bash', 'sh', 'pwsh', 'powershell', 'cmd', 'python'];

export function idMistake(id: string): Wording | undefined {
  if (/^(?!__)[a-z_][\w-]{0,99}$/i.test(id)) return undefined;
  const help = 'Use at most 100 letters, digits, "-" and "_", and start with a letter or a single "_".';
  return { rule, message: `${quote(id)} is not a valid id`, help };
}

export function checkShell(shell: Field | undefined, log: Log): void {
  const text = shell?.text?.trim();
  if (!shell || !text || text.includes('{0}') || shells.includes(text.toLowerCase())) return;
  const meant = nearest(text, shells);
  const message = `${quote(text)} is neither a known shell nor a command with {0} for the script`;
  const help = didYouMean(meant) ?? `Write ${quote(`${text} {0}`)}.`;
  log.atValue(shell, { rule, message, help, tolerated: !meant && !/\s/.test(text) });
}

function usesMistake(uses: string): Pick<Wording, 'message' | 'help'> | undefined {
  if (/(?:^|\/)\.github\/workflows\/[^/@]+\.ya?ml(?:@|$)/.test(uses))
    return { message: 'A step cannot call a workflow', help: 'Move "uses" up to the job, in place of its steps.' };
  if (/^(?:docker:\/\/.|\.[\\/]|\$\/)/.test(uses) || /^[^\s@/:.][^\s@/:]*[\\/][^\s@/][^@]*@[^\s@]+$/.test(uses.trim()))
    return undefined;
  if (/^[\w-]+\/[^\s@:]+@?$/.test(uses)) {
    const help = 'Add @ and a tag, a branch or a commit. Start the path of an action in this repository with "./".';
    return { message: `${quote(uses)} names no version of the action`, help };
  }
  return { message: `${quote(uses)} names no action`, help: 'Write owner/repository@ref, ./folder or docker://image.' };
}

/** The steps of a job or of a composite action. */
export function checkSteps(owner: Field, log: Log): void {
  const ids = new Set<string>();
  for (const step of stepsOf(owner)) {
    const [id, uses] = [step.get('id'), step.get('uses')];
    if (id?.text !== undefined) {
      const message = `An earlier step has the id ${quote(id.text)} too`;
      const repeat: Wording = { rule: 'github/duplicate-name', message, help: 'Give each step an id of its own.' };
      const mistake = ids.has(id.text.toLowerCase()) ? repeat : idMistake(id.text);
      if (mistake) log.atValue(id, mistake);
      ids.add(id.text.toLowerCase());
    }
    const wrongUse = uses?.text !== undefined && usesMistake(uses.text);
    if (wrongUse) log.atValue(uses, { rule, ...wrongUse });
    checkShell(step.get('shell'), log);
  }
}
