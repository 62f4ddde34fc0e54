import { didYouMean, lookalikeHelp, nearest } from '../../../findings/nearest.js';
import { listOf, quote } from '../../../findings/wording.js';
import { isObject } from '../../document/nodes.js';
import type { Judge, SchemaNode } from '../graph/node.js';
import { enumsOfProperty, outlineOf, valuesOf } from '../graph/outline.js';
import { isContainer } from '../json.js';
import { descriptionOf, errorMessageOf, titleOf } from './annotations.js';
import { hasWrongType, type Mistake, type MistakeOf, type Site } from './mistake.js';
import { wordingOf } from './messages.js';
import { literal, patternLiteral, wordsOfPattern } from './phrases.js';

const mostReasons = 3;

/** An edit of the value's notation that the schema would accept. */
function notationHelp(value: unknown, accepts: (value: unknown) => boolean): string | undefined {
  if (value === null) return undefined;
  if (typeof value === 'string') {
    if (/^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/.test(value) && accepts(JSON.parse(value))) return 'Remove the quotes.';
    if (/^[a-z]+:\/\//.test(value) && /[^!-~]/.test(value) && accepts(value.replace(/[^!-~]/g, '%20'))) {
      return 'Percent-encode its spaces and its characters beyond ASCII.';
    }
    const truth = /^(yes|on|true)$/i.test(value);
    if ((truth || /^(no|off|false)$/i.test(value)) && accepts(truth)) return `Write ${truth}.`;
  } else if (!isContainer(value) && accepts(literal(value))) {
    return 'Put the value in quotes.';
  }
  // YAML makes a mapping of `- echo done: ok`.
  const [key = '', ...others] = isObject(value) ? Object.keys(value) : [];
  if (key.includes(' ') && others.length === 0 && accepts(key)) {
    return 'If this is text, put it in quotes: a colon and a space make it a key and a value.';
  }
  const mayBeSeveral = typeof value === 'string' && value.includes(',');
  return !mayBeSeveral && accepts([value]) ? 'Wrap it in an array.' : undefined;
}

function mismatchHelp(mistake: MistakeOf<'mismatch'>, host: Judge): string | undefined {
  const { expected, site } = mistake;
  const word = mistake.isName ? site.spot.step : site.spot.value;
  const allowed = expected.flatMap(({ keyword, node: { keywords } }) =>
    keyword === 'enum' ? (keywords.assertions.enum ?? []) : (wordsOfPattern(keywords.assertions.pattern) ?? []),
  );
  const words = allowed.filter((value) => typeof value === 'string');
  // Values that differ only in their digits, such as versions, are not misspellings of each other.
  const letters = (text: string): string => text.replace(/[\d.]/g, '');
  const meant =
    typeof word === 'string'
      ? nearest(
          word,
          words.filter((one) => letters(one) !== letters(word)),
        )
      : undefined;
  // Never suggest quotes for a number that is out of range, or an array for a wrong word, even if that would pass.
  const accepts = (value: unknown): boolean =>
    allowed.includes(value) ||
    ((hasWrongType(mistake) || (typeof word === 'string' && !isContainer(value))) &&
      host.judge(site.schema, value) !== false);
  const custom = expected.map(({ node, keyword }) => errorMessageOf(node, keyword)).find(Boolean);
  const described = expected.length === 1 ? [site.schema, ...expected.map(({ node }) => node)] : [site.schema];
  return (
    (typeof word === 'string' ? lookalikeHelp(word, words) : undefined) ??
    didYouMean(meant, literal) ??
    expected.map(({ refusal }) => refusal?.help).find(Boolean) ??
    errorMessageOf(site.schema, '_') ??
    custom ??
    (mistake.isName ? undefined : notationHelp(word, accepts)) ??
    (site.parent && described.map(descriptionOf).find(Boolean))
  );
}

function missingHelp({ options, node, site }: MistakeOf<'missing'>): string | undefined {
  const [key, ...others] = options.flat();
  const custom = errorMessageOf(node, 'required', key);
  if (custom !== undefined || key === undefined || others.length > 0) return custom;
  const values = valuesOf(
    [node, site.schema].map((one) => enumsOfProperty(one, key)).find(({ length }) => length) ?? [],
  );
  if (values.length > 0) return `Add it with the value ${listOf(values.map(literal))}.`;
  const schemas = [node, site.schema].flatMap((schema) => outlineOf(schema).properties.get(key) ?? []);
  const description = schemas.map(descriptionOf).find(Boolean);
  return description && `${quote(key)}: ${description}`;
}

/** A key at the wrong level, as wrong indentation leaves it. */
function misplacementHelp(key: string, object: Site): string | undefined {
  const lacks = (value: unknown): boolean => isObject(value) && !Object.hasOwn(value, key);
  const outer = object.parent;
  if (outer && lacks(outer.spot.value) && outlineOf(outer.schema).properties.has(key)) {
    return `It is allowed one level up, beside ${quote(String(object.spot.step))}.`;
  }
  const siblings = isObject(object.spot.value) ? object.spot.value : {};
  for (const [name, schemas] of outlineOf(object.schema).properties) {
    const mayHoldIt = Object.hasOwn(siblings, name) && (siblings[name] === null || lacks(siblings[name]));
    if (mayHoldIt && schemas.some((schema) => outlineOf(schema).properties.has(key))) {
      return `It is allowed one level down, in ${quote(name)}.`;
    }
  }
  return undefined;
}

function allowedKeysHelp({ keywords }: SchemaNode, names: string[]): string {
  const patterns = [...(keywords.patternProperties?.keys() ?? [])].map(patternLiteral);
  const matching = patterns.length > 0 ? `names that match ${listOf(patterns, 'or', 3)}` : '';
  if (names.length === 0) return matching ? `Only ${matching} are allowed.` : 'No properties are allowed here.';
  return `Allowed here: ${listOf(names.map(quote), 'and')}${matching && `, and ${matching}`}.`;
}

function unknownHelp({ meant, node, site }: MistakeOf<'unknown'>): string | undefined {
  if (meant !== undefined || !site.parent) return didYouMean(meant);
  const key = String(site.spot.step);
  const { properties, additionalProperties } = node.keywords;
  const declared = additionalProperties ? [...(properties ?? [])].filter(([, { raw }]) => raw !== false) : undefined;
  const names = declared?.map(([name]) => name) ?? [...outlineOf(node).properties.keys()];
  const siblings = site.parent.spot.value as object;
  const unused = names.filter((name) => !Object.hasOwn(siblings, name));
  const isOfAnotherForm = outlineOf(site.parent.schema).properties.has(key);
  return (
    didYouMean(nearest(key, unused)) ??
    errorMessageOf(node, 'additionalProperties') ??
    (isOfAnotherForm ? `It does not go with the other properties. ${allowedKeysHelp(node, names)}` : undefined) ??
    misplacementHelp(key, site.parent) ??
    didYouMean(nearest(key, names)) ??
    allowedKeysHelp(node, names)
  );
}

function reasonsHelp({ reasons, node }: MistakeOf<'no-match'>): string | undefined {
  if (reasons.length === 0) return descriptionOf(node);
  const texts = [...new Set(reasons.map((reason) => wordingOf(reason).message.replace(/^The /, 'the ')))];
  return `Mend one of these: ${texts.slice(0, mostReasons).join('; or ')}.`;
}

function overlapHelp({ matches }: MistakeOf<'ambiguous'>): string {
  const titles = [...new Set(matches.map(titleOf))].filter((title) => title !== undefined);
  const named = titles.length === matches.length ? `It fits ${listOf(titles.map(quote), 'and')}. ` : '';
  return `${named}Add or change something that tells the forms apart.`;
}

/** The next step: an edit where one is likely, else the schema's own words. */
export function helpFor(mistake: Mistake, host: Judge): string | undefined {
  switch (mistake.kind) {
    case 'mismatch':
      return mismatchHelp(mistake, host);
    case 'missing':
      return missingHelp(mistake);
    case 'unknown':
      return unknownHelp(mistake);
    case 'misspelt':
      return didYouMean(mistake.meant);
    case 'forbidden':
      return errorMessageOf(mistake.node, 'not') ?? (mistake.rivals.length > 0 ? 'Remove one of them.' : 'Remove it.');
    case 'duplicate':
      if (mistake.key !== undefined) return 'Change one of the two values, or remove one of the items.';
      return errorMessageOf(mistake.node, 'uniqueItems') ?? 'Remove one of the two.';
    case 'excluded':
    case 'contains':
      return (
        errorMessageOf(mistake.node, 'contains') ?? descriptionOf(mistake.node) ?? descriptionOf(mistake.site.schema)
      );
    case 'ambiguous':
      return errorMessageOf(mistake.node, 'oneOf') ?? overlapHelp(mistake);
    case 'no-match':
      return errorMessageOf(mistake.node, mistake.node.keywords.oneOf ? 'oneOf' : 'anyOf') ?? reasonsHelp(mistake);
  }
}
