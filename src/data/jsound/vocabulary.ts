export const kinds = ['atomic', 'object', 'array', 'union'] as const;

export type Kind = (typeof kinds)[number];

export const lengthFacets = ['length', 'minLength', 'maxLength'];

export const boundFacets = ['minInclusive', 'maxInclusive', 'minExclusive', 'maxExclusive'];

const textual = [...lengthFacets, 'pattern'];
const ordered = [...boundFacets, 'pattern'];
const decimal = [...ordered, 'totalDigits', 'fractionDigits'];
const calendar = [...ordered, 'explicitTimezone'];

/** The built-in atomic types, each with the facets that it takes beside `enumeration`. */
export const atomicFacets = new Map<string, string[]>([
  ['string', textual],
  ['integer', decimal],
  ['decimal', decimal],
  ['double', ordered],
  ['boolean', []],
  ['null', []],
  ['date', calendar],
  ['time', calendar],
  ['dateTime', calendar],
  ['dateTimeStamp', calendar],
  ['duration', ordered],
  ['dayTimeDuration', ordered],
  ['yearMonthDuration', ordered],
  ['anyURI', textual],
  ['hexBinary', textual],
  ['base64Binary', textual],
]);

export const builtInNames = [...atomicFacets.keys(), 'object', 'array', 'atomic', 'value'];

/** The parts of a compact type such as `date|integer?=1`. */
export function splitExpression(expression: string): { names: string[]; fallback?: string } {
  const [, type = '', fallback] = /^([^=]*)(?:=(.*))?$/s.exec(expression) ?? [];
  const names = type.split('|').map((name) => name.trim().replace(/^\?|\?$/, ''));
  return { names: type.includes('?') ? [...names, 'null'] : names, fallback };
}
