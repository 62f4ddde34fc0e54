import { count, quote } from '../../findings/wording.js';

const integer = 'a whole number';
const name = 'a name without spaces or colons that starts with a letter or "_"';

const descriptions: Record<string, string> = {
  string: 'text',
  normalizedString: 'text',
  token: 'text',
  boolean: 'true, false, 1 or 0',
  decimal: 'a decimal number such as 1.5',
  float: 'a number',
  double: 'a number',
  integer,
  long: `${integer} that fits in 64 bits`,
  int: `${integer} that fits in 32 bits`,
  short: `${integer} from -32768 to 32767`,
  byte: `${integer} from -128 to 127`,
  nonNegativeInteger: `${integer}, 0 or more`,
  positiveInteger: `${integer}, 1 or more`,
  nonPositiveInteger: `${integer}, 0 or less`,
  negativeInteger: `${integer} below 0`,
  unsignedLong: `${integer}, 0 or more, that fits in 64 bits`,
  unsignedInt: `${integer} from 0 to 4294967295`,
  unsignedShort: `${integer} from 0 to 65535`,
  unsignedByte: `${integer} from 0 to 255`,
  date: 'a date such as 2024-05-31',
  dateTime: 'a date and time such as 2024-05-31T13:30:00Z',
  time: 'a time such as 13:30:00',
  duration: 'a duration such as P1DT12H',
  dateTimeStamp: 'a date and time with a time zone, such as 2024-05-31T13:30:00Z',
  dayTimeDuration: 'a duration without years or months, such as P1DT12H',
  yearMonthDuration: 'a duration in years and months, such as P1Y6M',
  gMonthDay: 'a day of the year such as --05-31',
  gMonth: 'a month of the year such as --05',
  gDay: 'a day of the month such as ---31',
  gYear: 'a year such as 2024',
  gYearMonth: 'a month such as 2024-05',
  anyURI: 'a URI',
  language: 'a language tag such as en-GB',
  hexBinary: 'pairs of hexadecimal digits',
  base64Binary: 'Base64',
  QName: 'a name whose prefix, if any, is declared',
  NOTATION: 'the name of a notation',
  Name: 'a name without spaces that starts with a letter or "_"',
  NCName: name,
  ID: name,
  IDREF: name,
  IDREFS: 'a list of IDs',
  ENTITY: name,
  ENTITIES: 'a list of names of entities',
  error: 'left out, since its type allows no value',
  NMTOKEN: 'one word of letters, digits, ".", "-", "_" or ":"',
  NMTOKENS: 'words of letters, digits, ".", "-", "_" or ":"',
};

/** A built-in type of XML Schema, which DTDs and RELAX NG share, in words that follow "must be". */
export function describeType(type: string): string {
  return Object.hasOwn(descriptions, type) ? `${descriptions[type]}` : `a valid ${type}`;
}

/** A facet of XML Schema in words that follow "must be". `unit` is what a length counts. */
export function describeFacet(facet: string, limit: string, unit = 'character'): string {
  const phrases: Record<string, string> = {
    minInclusive: `at least ${limit}`,
    maxInclusive: `at most ${limit}`,
    minExclusive: `more than ${limit}`,
    maxExclusive: `less than ${limit}`,
    length: `exactly ${count(Number(limit), unit)} long`,
    minLength: `at least ${count(Number(limit), unit)} long`,
    maxLength: `at most ${count(Number(limit), unit)} long`,
    totalDigits: `at most ${count(Number(limit), 'digit')} long`,
    fractionDigits: Number(limit) === 0 ? integer : `given to at most ${count(Number(limit), 'decimal place')}`,
    explicitTimezone: `given ${limit === 'prohibited' ? 'without a time zone' : 'with a time zone such as Z or +01:00'}`,
    pattern: `a match for the pattern ${limit}`,
  };
  return phrases[facet] ?? `within ${facet} ${quote(limit)}`;
}
