import { didYouMean, nearest } from '../../findings/nearest.js';
import type { Problem } from '../../findings/problem.js';
import { listOf, quote } from '../../findings/wording.js';
import type { Element } from '../../xml/document/element.js';
import { contentSpan, labelOf } from '../../xml/document/places.js';

const formatKey = 'NSStringLocalizedFormatKey';
const ruleKey = 'NSStringFormatSpecTypeKey';
const pluralRule = 'NSStringPluralRuleType';
/** An entry may choose its text by these, in place of a format. */
const variations = ['NSStringVariableWidthRuleType', 'NSStringDeviceSpecificRuleType'];
const ruleTypes = [pluralRule, 'NSStringGenderRuleType', ...variations];
const forms = ['zero', 'one', 'two', 'few', 'many', 'other'];
const pluralKeys = [ruleKey, 'NSStringFormatValueTypeKey', ...forms];

interface Pair {
  key: Element;
  value: Element;
}

type Warn = (at: Element, message: string, help: string) => void;

function pairsOf({ children }: Element): Map<string, Pair> {
  const pairs = new Map<string, Pair>();
  for (const [at, value] of children.entries()) {
    const key = at % 2 === 1 ? children[at - 1] : undefined;
    if (key) pairs.set(key.text, { key, value });
  }
  return pairs;
}

function holds(type: string, { key, value }: Pair, warn: Warn): boolean {
  if (value.tag.name === type) return true;
  warn(key, `The value of ${quote(key.text)} should be a <${type}>, but is ${labelOf(value)}`, `Use <${type}>.`);
  return false;
}

/** Finds a key that a dictionary needs. If it is absent, the warning is at its misspelling where there is one. */
function required(name: string, owner: Element, pairs: Map<string, Pair>, warn: Warn): Pair | undefined {
  const pair = pairs.get(name);
  if (pair) return pair;
  const slip = pairs.get(nearest(name, pairs.keys()) ?? '')?.key;
  if (slip) warn(slip, `The key ${quote(slip.text)} means nothing here`, `Did you mean ${quote(name)}?`);
  else warn(owner, `${quote(owner.text)} has no key ${quote(name)}`, `Add <key>${name}</key> and its value.`);
  return undefined;
}

function checkVariable({ key, value }: Pair, warn: Warn): void {
  const pairs = pairsOf(value);
  const rule = required(ruleKey, key, pairs, warn);
  if (!rule || !holds('string', rule, warn)) return;
  const type = rule.value.text;
  if (!ruleTypes.includes(type)) {
    const help = didYouMean(nearest(type, ruleTypes)) ?? `For a plural, write ${pluralRule}.`;
    warn(rule.value, `${quote(type)} is not a type of rule`, help);
  }
  if (type !== pluralRule) return;
  let isOtherMisspelt = false;
  for (const [name, pair] of pairs) {
    if (pluralKeys.includes(name)) holds('string', pair, warn);
    else {
      const meant = nearest(name, pluralKeys);
      isOtherMisspelt ||= meant === 'other';
      warn(pair.key, `${quote(name)} is not a plural form`, didYouMean(meant) ?? `Use ${listOf(forms)}.`);
    }
  }
  if (!isOtherMisspelt) required('other', key, pairs, warn);
}

function checkEntry({ key, value }: Pair, warn: Warn): void {
  const pairs = pairsOf(value);
  if (variations.some((name) => pairs.has(name))) return;
  const format = required(formatKey, key, pairs, warn);
  if (!format || !holds('string', format, warn)) return;
  const texts = [format.value];
  const seen = new Set<string>();
  // The forms of a variable may use further variables.
  for (const text of texts) {
    for (const [, name = ''] of text.text.matchAll(/%(?:%|(?:\d+\$)?#@([^@\s%]+)@)/g)) {
      if (name === '' || seen.has(name)) continue;
      seen.add(name);
      const variable = pairs.get(name);
      if (!variable) {
        const help =
          didYouMean(nearest(name, pairs.keys())) ?? 'Add a <key> of that name, and a <dict> with its forms.';
        warn(text, `${quote(key.text)} does not define the variable ${quote(name)}`, help);
      } else if (holds('dict', variable, warn)) {
        checkVariable(variable, warn);
        for (const form of variable.value.children) if (form.tag.name === 'string') texts.push(form);
      }
    }
  }
}

/** Checks the entries of a sound property list that holds plurals and other variants of an app's texts. */
export function checkStringsdict(root: Element, report: (problem: Problem) => void): void {
  const warn: Warn = (at, message, help) => report({ rule: 'plist/stringsdict', message, help, span: contentSpan(at) });
  const top = root.tag.name === 'plist' ? (root.children[0] ?? root) : root;
  if (top.tag.name !== 'dict')
    return warn(
      top,
      `A stringsdict should hold a <dict>, but holds ${labelOf(top)}`,
      'Give each entry a <key> in a <dict>.',
    );
  for (const entry of pairsOf(top).values()) {
    // A text without variants may stand as it is.
    if (entry.value.tag.name !== 'string' && holds('dict', entry, warn)) checkEntry(entry, warn);
  }
}
