import { didYouMean } from '../../../findings/nearest.js';
import { count, monthName, quote, shorten } from '../../../findings/wording.js';
import { once } from '../../../memo.js';
import { codePointName } from '../../reader/characters.js';
import { compileRegex } from '../regex/compile.js';
import { isRefusal, parseValue, type Refusal } from './parse-value.js';
import type { Facet, SimpleType } from './simple-type.js';
import { base64Mistake } from './values/binary.js';
import { daysInMonth, isDateType } from './values/dates.js';
import { uriMistake } from './values/uris.js';

/** A longer text is no slip of the pen, and a suggestion would be cut short. */
const longestSlip = 60;

const truthWords: Record<string, string> = { yes: 'true', on: 'true', no: 'false', off: 'false' };

/** What may have been meant by a text that has the wrong form. */
function rewrites({ primitive }: SimpleType, text: string): string[] {
  if (primitive === 'boolean')
    return [text.toLowerCase().replace(/^(?:yes|no|on|off)$/, (word) => truthWords[word] ?? word)];
  if (primitive === 'decimal' || primitive === 'float' || primitive === 'double') {
    return [
      // A comma or a point before three digits may as well group thousands.
      text.replace(/,(?!\d{3}$)/, '.'),
      /^[-+]?\d{1,3}(?:,\d{3})+(?:,\d{3}|\.\d+)$/.test(text) ? text.replaceAll(',', '') : text,
      text.replace(/\.0{0,2}$/, ''),
      text.replace(/^\+?(-?)inf(?:inity)?$/i, '$1INF').replace(/^nan$/i, 'NaN'),
    ];
  }
  if (isDateType(primitive)) {
    const mended = text
      .replace(/^(\d{4})[/.](\d\d?)[/.]/, '$1-$2-')
      .replace(/(?<=\d) (?=\d\d?:)/, 'T')
      .replace(/(?<=^|[-T])\d(?!\d)/g, '0$&')
      .replace(/(?<=(?:^|T)\d\d:\d\d)(?![:\d])/, ':00')
      .replace(/(?<=:\d\d(?:\.\d+)?) ?([-+]\d\d):?(\d\d)$/, '$1:$2');
    return [mended];
  }
  if (primitive === 'duration') return [text.toUpperCase(), text.replace(/^(-?P(?:\d+D)?)(?=.*[HS])(?!.*T)/, '$1T')];
  return primitive === 'hexBinary' ? [text.replace(/^0x|^#/i, '')] : [text.replaceAll('_', '-')];
}

const takes = (type: SimpleType, text: string): boolean => !isRefusal(parseValue(type, text, () => undefined));

function missingDay(text: string): string | undefined {
  const [, year, month, day] = /^(?:(\d{4})|-)-(0[1-9]|1[0-2])-(\d\d)/.exec(text) ?? [];
  const days = daysInMonth(Number(month), year);
  if (day === undefined || Number(day) <= days) return undefined;
  const name = monthName(Number(month));
  return `${year ? `${name} ${year} has` : `${name} has at most`} ${count(days, 'day')}.`;
}

function formHelp({ type, text }: Refusal): string | undefined {
  if (type.primitive === 'anyURI') return uriMistake(text);
  if (type.primitive === 'base64Binary') return base64Mistake(text);
  if (text.length > longestSlip) return undefined;
  const candidates = type.variety === 'union' ? type.alternatives : [type];
  const meant = candidates
    .flatMap((candidate) => rewrites(candidate, text.trim()))
    .find((rewrite) => rewrite !== text && takes(type, rewrite));
  return (
    didYouMean(meant) ?? (candidates.some(({ primitive }) => isDateType(primitive)) ? missingDay(text) : undefined)
  );
}

/** The patterns of a facet that seem to have anchors, as they would be without them. */
const unanchored = once(({ kind, choices = [] }: Facet) =>
  (kind === 'pattern' ? choices : []).flatMap((pattern) => {
    const bare = pattern.replace(/(?<=^|(?<!\\)[|(])\^|\$(?=$|[|)])/g, '');
    const regex = bare === pattern ? undefined : compileRegex(bare, '1.1');
    return regex && 'test' in regex ? [regex] : [];
  }),
);

function anchorHelp({ type, text, facet }: Refusal): string | undefined {
  const facets = facet ? [facet] : type.alternatives.flatMap((member) => member.facets);
  return facets.flatMap(unanchored).some((regex) => regex.test(text))
    ? 'In XSD, "^" and "$" are literal characters, not anchors. Remove them from the pattern, which always matches the whole value.'
    : undefined;
}

function paddingHelp({ type, text }: Refusal): string | undefined {
  const trimmed = text.trim();
  if (trimmed === text || trimmed === '' || !takes(type, trimmed)) return undefined;
  const start = text.indexOf(trimmed);
  const unusual = /[^ \t\n\r]/.exec(text.slice(0, start) + text.slice(start + trimmed.length))?.[0];
  return unusual
    ? `Remove the character ${codePointName(unusual.charCodeAt(0))}, which XML does not take for white space.`
    : 'Remove the white space around it, which counts as part of the value.';
}

/** The help for a refused text, if its cause is a well-known slip. */
export function slipHelp(refusal: Refusal): string | undefined {
  const { facet, undeclaredPrefix: prefix } = refusal;
  if (prefix !== undefined) return `Declare the prefix ${quote(prefix)} with xmlns:${shorten(prefix)}="…".`;
  return paddingHelp(refusal) ?? anchorHelp(refusal) ?? (facet ? undefined : formHelp(refusal));
}
