import { count, listOf, quote } from '../../../findings/wording.js';
import { opaque } from '../../document/document.js';
import { isObject } from '../../document/nodes.js';
import { isContainer } from '../json.js';
import { hasWrongType, type Mistake, type MistakeOf, type Spot } from './mistake.js';
import {
  alternatives,
  found,
  isSizeKeyword,
  literal,
  pathOf,
  sizeOf,
  sizePhrase,
  subjectOf,
  summaryOf,
} from './phrases.js';

export interface Wording {
  message: string;
  /** Which part of the mistake's value to point at. */
  part: 'value' | 'key' | 'head';
}

function within({ parent }: Spot): string {
  return parent?.parent ? `in ${pathOf(parent)}` : 'at the top level';
}

/** ` when "kind" is "file"`, for a mistake that only another property brings about. */
function circumstance({ conditions = [], site, kind }: Mistake): string {
  const condition = conditions.find(({ keys }) => keys.length > 0);
  const value = condition?.spot.value;
  if (!condition || !isObject(value)) return '';
  // A condition far above the value, such as the file's version, is mentioned only if it forbids something.
  const reach = kind === 'forbidden' || kind === 'excluded' ? 3 : 1;
  if (site.spot.depth - condition.spot.depth > reach) return '';

  const keys = condition.keys.filter(
    (key) => Object.hasOwn(value, key) && condition.spot.knownChild(key) !== site.spot,
  );
  const isValued = (key: string): boolean => condition.valued.includes(key);
  const isHardToQuote = (key: string): boolean => isValued(key) && (isContainer(value[key]) || value[key] === opaque);
  if (keys.length === 0 || keys.length > 2 || keys.some(isHardToQuote)) return '';
  return ` when ${keys.map((key) => `${quote(key)} is ${isValued(key) ? found(value[key], false) : 'set'}`).join(' and ')}`;
}

function wordMismatch(mistake: MistakeOf<'mismatch'>): Wording {
  const { expected, site } = mistake;
  const { value, step } = site.spot;
  if (mistake.isName) {
    const message = `${quote(String(step))} is not allowed ${within(site.spot)}: a name must be ${alternatives(expected)}`;
    return { message, part: 'key' };
  }
  const [only] = expected.length === 1 ? expected : [];
  const isSize = only && isSizeKeyword(only.keyword) ? only.keyword : undefined;
  const demand =
    only && isSize ? `have ${sizePhrase(only.node.keywords.assertions, isSize)}` : `be ${alternatives(expected)}`;
  const fact = isSize
    ? `has ${sizeOf(value) || 'none'}`
    : `is ${value === null && !site.parent ? 'empty' : found(value, hasWrongType(mistake))}`;
  const message = `${subjectOf(site.spot)} must ${demand}${circumstance(mistake)}, but ${fact}`;
  return { message, part: isContainer(value) && sizeOf(value) > 0 && isSize ? 'head' : 'value' };
}

function wordMissing(mistake: MistakeOf<'missing'>): string {
  const { options, neededBy, site } = mistake;
  const [keys = [], ...others] = options;
  const subject = subjectOf(site.spot);
  if (others.length > 0) {
    const choices = options.map((option) => option.map(quote).join(' with '));
    return `${subject} needs one of the properties ${listOf(choices)}${circumstance(mistake)}`;
  }
  const names = `${keys.length > 1 ? 'properties' : 'property'} ${listOf(keys.map(quote), 'and')}`;
  const reason = neededBy === undefined ? circumstance(mistake) : ` when ${quote(neededBy)} is set`;
  if (!reason) return `${subject} lacks the required ${names}`;
  return `${subject} lacks the ${names}, which ${keys.length > 1 ? 'are' : 'is'} required${reason}`;
}

function wordForbidden(mistake: MistakeOf<'forbidden'>): string {
  const { spot } = mistake.site;
  if (!spot.parent) return 'The schema allows no document at all';
  if (typeof spot.step === 'number') {
    if (mistake.node.keywords.items?.raw !== false) return `${subjectOf(spot)} is not allowed${circumstance(mistake)}`;
    return `${subjectOf(spot.parent)} must have at most ${count(spot.step, 'item')}, but has ${sizeOf(spot.parent.value)}`;
  }
  const reason =
    mistake.rivals.length > 0 ? ` together with ${listOf(mistake.rivals.map(quote), 'and')}` : circumstance(mistake);
  return `${quote(spot.step)} is not allowed ${within(spot)}${reason}`;
}

function wordExcluded(mistake: MistakeOf<'excluded'>): string {
  const { spot } = mistake.site;
  const summary = summaryOf(mistake.node);
  const value = found(spot.value, false);
  if (summary && !summary.includes(value)) {
    return `${subjectOf(spot)} must not be ${summary}${circumstance(mistake)}, but is ${value}`;
  }
  const what = isContainer(spot.value) && !summary ? 'has a form that the schema rules out' : `must not be ${value}`;
  return `${subjectOf(spot)} ${what}${circumstance(mistake)}`;
}

function wordContains({ node, matches, site }: MistakeOf<'contains'>): string {
  const { schema = node, least = 1, most = 0 } = node.keywords.contains ?? {};
  const [relation, amount] = matches < least ? ['at least', least] : ['at most', most];
  const summary = summaryOf(schema);
  const kind = summary ? `that ${amount === 1 ? 'is' : 'are'} ${summary}` : 'of the kind that the schema asks for';
  return `${subjectOf(site.spot)} must have ${relation} ${count(amount, 'item')} ${kind}, but has ${matches || 'none'}`;
}

export function wordingOf(mistake: Mistake): Wording {
  const { spot } = mistake.site;
  const part = isContainer(spot.value) ? 'head' : 'value';
  const name = (): string => quote(String(spot.step));
  switch (mistake.kind) {
    case 'mismatch':
      return wordMismatch(mistake);
    case 'missing':
      return { message: wordMissing(mistake), part: 'head' };
    case 'unknown': {
      const message = `${name()} is not allowed ${within(spot)}${mistake.meant === undefined ? circumstance(mistake) : ''}`;
      return { message, part: 'key' };
    }
    case 'misspelt': {
      const message = `${subjectOf(spot.parent ?? spot)} has ${name()} but lacks the required property ${quote(mistake.meant)}`;
      return { message, part: 'key' };
    }
    case 'forbidden':
      return { message: wordForbidden(mistake), part: 'key' };
    case 'excluded':
      return { message: wordExcluded(mistake), part };
    case 'duplicate': {
      const what = isContainer(spot.value) ? 'an earlier item' : literal(spot.value);
      const demand = mistake.key === undefined ? 'the items must all differ' : `${name()} must be unique in the array`;
      const message = `${subjectOf(spot)} repeats ${what}, but ${demand}`;
      return { message, part: 'value' };
    }
    case 'contains':
      return { message: wordContains(mistake), part };
    case 'ambiguous': {
      const message = `${subjectOf(spot)} fits ${mistake.matches.length} of the allowed forms, but must fit exactly one`;
      return { message, part };
    }
    case 'no-match':
      return {
        message: `${subjectOf(spot)} ${mistake.reasons.length > 0 ? 'fits none of the allowed forms' : 'does not match its schema'}`,
        part,
      };
  }
}
