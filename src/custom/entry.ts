import type { Validator } from '../contract/validator.js';
import type { Format } from '../files/syntax.js';
import type { CustomRuleId, RuleDefinition } from '../findings/rule.js';
import { asSentence, oneLine } from '../findings/wording.js';
import { once } from '../memo.js';
import type { Check, Checks, SelectorMistake } from './check.js';

export interface CustomRule extends Check {
  rule: CustomRuleId;
}

/** What the module of each selector language exports. */
interface SelectorCode {
  mistakeIn(check: Check): SelectorMistake | undefined;
  validatorOf(check: CustomRule): Validator;
}

interface SelectorLanguage {
  name: string;
  format: Format;
  load(): Promise<SelectorCode>;
}

const xpath: SelectorLanguage = { name: 'XPath', format: 'xml', load: once(() => import('./xpath/validator.js')) };

const jsonPath: SelectorLanguage = {
  name: 'JSONPath',
  format: 'data',
  load: once(() => import('./jsonpath/validator.js')),
};

/** An XPath could start with `$` only to name a variable, and a check has none. */
export const languageOf = ({ forbid }: Check): SelectorLanguage => (/^\s*\$/.test(forbid) ? jsonPath : xpath);

export const customRulesOf = (checks: Checks = {}): CustomRule[] =>
  Object.entries(checks).map(([id, check]) => ({
    ...check,
    rule: `custom/${id}`,
    message: oneLine(check.message),
    help: check.help && oneLine(check.help),
  }));

export function definitionOf({ files, forbid, message, help }: CustomRule): RuleDefinition {
  const about = `This check from the config forbids ${oneLine(forbid)} in ${[files].flat().join(', ')}.`;
  return { level: 'error', summary: message, description: help ? `${asSentence(help, Infinity)} ${about}` : about };
}
