import type { CheckedFile, Session } from '../contract/context.js';
import { verdictOf, type SchemaRequest, type Validator } from '../contract/validator.js';
import { languageOf, type CustomRule } from '../custom/entry.js';
import { formatOf } from '../files/syntax.js';
import { getOrMake, once } from '../memo.js';
import type { Bound } from './by-content.js';

/** By the whole check, since a worker gets copies and projects may share both a session and an id. */
const validatorsOf = once(() => new Map<string, Promise<Validator>>());

export function bindCheck(check: CustomRule, { syntax }: CheckedFile, session: Session): Bound {
  const { rule } = check;
  const language = languageOf(check);
  const request: SchemaRequest = { locations: [], chosenBy: 'user' };
  const bound = { names: [rule], why: `the config's check ${rule} matches`, request, isCheck: true };
  if (language.format === formatOf(syntax)) {
    const make = async (): Promise<Validator> => (await language.load()).validatorOf(check);
    return { ...bound, load: () => getOrMake(validatorsOf(session), JSON.stringify(check), make) };
  }
  const reason = `is a check in ${language.name}, and this file is ${syntax === 'xml' ? '' : 'not '}XML`;
  const help = 'Narrow its "files" in the config. XML takes XPath; JSON, YAML and TOML take JSONPath.';
  const resource = { found: false, url: rule, name: rule, cause: 'unreadable', reason, help } as const;
  return { ...bound, verdict: verdictOf({ failures: [{ kind: 'unavailable', resource }] }) };
}
