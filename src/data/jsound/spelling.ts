import { getOrMake, once } from '../../memo.js';
import type { DataDocument, DataPath } from '../document/document.js';
import { isArray, isContainer, speltNumber } from '../json-schema/json.js';
import { alternativesOf, innerTypes, type Type } from './types.js';

interface Text {
  text: string;
  syntax: string;
}

const yamlTimestamp =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[Tt]|[ \t]+)(\d\d?)(:\d\d:\d\d)(?:\.|(\.\d+))?[ \t]*(?:(Z)|([-+])(\d\d?)(:\d\d)?)?$/;

/** A date or a time of YAML or TOML, as XSD writes it. */
function asXsdDate(value: string, syntax: string): string {
  if (syntax === 'toml') return value.replace(/(?<=^(?:[\d-]{10}T)?\d\d:\d\d)(?=$|[-+Z])/, ':00');
  const match = syntax === 'yaml' ? yamlTimestamp.exec(value) : null;
  if (!match) return value;
  const [, year, month, day, hour, clock, fraction = '', utc = '', sign, offset, minutes = ':00'] = match;
  const two = (digits = ''): string => digits.padStart(2, '0');
  return `${year}-${two(month)}-${two(day)}T${two(hour)}${clock}${fraction}${sign ? sign + two(offset) + minutes : utc}`;
}

/** Finding a value's text is slow, so a quick search tells whether any number may have more digits than a double. */
const hasLongNumber = once(({ text }: Text) => /\d[\d._]{15}/.test(text));

const hasPattern = ({ atom }: Type): boolean => atom?.facets.some(({ kind }) => kind === 'pattern') === true;

/**
 * A value at a path of a document, with what parsing it has lost of JSound's types: the spelling of a number, and that
 * a bare date is one.
 */
export function respell(value: unknown, type: Type, document: DataDocument, file: Text, start: DataPath = []): unknown {
  const { text, syntax } = file;
  const path = [...start];
  const written = (): string => {
    const span = document.locate(path).value;
    return text.slice(span.start, span.end);
  };

  const scalar = (value: unknown, types: Type[]): unknown => {
    const has = (...names: string[]): boolean =>
      types.some(({ kind, atom }) => names.includes(atom?.primitive ?? kind));
    if (typeof value === 'string' && has('dateTime', 'time') && !has('string')) {
      const date = asXsdDate(value, syntax);
      return date === value || /["']$/.test(written()) ? value : date;
    }
    if (typeof value !== 'number' || !has('decimal', 'double') || has('scalar')) return value;
    if (!types.some(hasPattern) && !(has('decimal') && hasLongNumber(file))) return value;
    const spelling = written().replaceAll('_', '');
    // YAML 1.1 reads 010 as 8.
    const isDecimal = /^[-+.\de]+$/i.test(spelling) && Number(spelling) === value;
    return isDecimal && spelling !== String(value) ? speltNumber(spelling) : value;
  };

  // YAML aliases share values, and a copy of each use could be huge.
  const copies = new Map<Type | undefined, Map<object, unknown>>();
  const visit = (value: unknown, types: Type[]): unknown => {
    if (types.length === 0) return value;
    if (!isContainer(value)) return scalar(value, types);
    const copy = (): unknown => {
      const parts = value as Record<string | number, unknown>;
      let changed: typeof parts | undefined;
      for (const step of isArray(value) ? value.keys() : Object.keys(value)) {
        path.push(step);
        const part = visit(parts[step], innerTypes(types, step));
        path.pop();
        if (!Object.is(part, parts[step]))
          (changed ??= (isArray(value) ? [...value] : { ...value }) as typeof parts)[step] = part;
      }
      return changed ?? value;
    };
    return syntax === 'yaml'
      ? getOrMake(
          getOrMake(copies, types[0], () => new Map<object, unknown>()),
          value,
          copy,
        )
      : copy();
  };
  return visit(value, alternativesOf(type));
}
