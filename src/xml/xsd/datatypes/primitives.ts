import { localPart } from '../../document/element.js';
import type { SimpleType, Version } from './simple-type.js';
import { base64Mistake, base64Space, hexSpace, isHex } from './values/binary.js';
import { dateForm, dateSpace, type DateType } from './values/dates.js';
import { decimalSpace, isDecimal } from './values/decimals.js';
import { durationSpace, isDuration } from './values/durations.js';
import { floatForm, floatSpace } from './values/floats.js';
import { isQName, textSpace } from './values/strings.js';
import { uriMistake } from './values/uris.js';

type Primitive = (version: Version) => Pick<SimpleType, 'hasForm' | 'space'>;

const date =
  (type: DateType): Primitive =>
  (version) => ({ hasForm: dateForm(type, version), space: dateSpace(type, version) });

export const primitives: Record<string, Primitive> = {
  string: () => ({ hasForm: undefined, space: textSpace('s') }),
  boolean: () => ({
    hasForm: (text) => text === 'true' || text === 'false' || text === '1' || text === '0',
    space: { tag: 'b', key: (text) => (text === 'true' || text === '1' ? '1' : '0') },
  }),
  decimal: () => ({ hasForm: isDecimal, space: decimalSpace }),
  float: (version) => ({ hasForm: floatForm(version), space: floatSpace('float', version) }),
  double: (version) => ({ hasForm: floatForm(version), space: floatSpace('double', version) }),
  duration: () => ({ hasForm: isDuration, space: durationSpace }),
  dateTime: date('dateTime'),
  time: date('time'),
  date: date('date'),
  gYearMonth: date('gYearMonth'),
  gYear: date('gYear'),
  gMonthDay: date('gMonthDay'),
  gDay: date('gDay'),
  gMonth: date('gMonth'),
  hexBinary: () => ({ hasForm: isHex, space: hexSpace }),
  base64Binary: () => ({ hasForm: (text) => base64Mistake(text) === undefined, space: base64Space }),
  anyURI: (version) => ({
    hasForm: version === '1.0' ? (text) => uriMistake(text) === undefined : undefined,
    space: textSpace('u'),
  }),
  QName: () => ({ hasForm: isQName, space: { tag: 'q', key: localPart } }),
  NOTATION: () => ({ hasForm: isQName, space: { tag: 'N', key: localPart } }),
};

/** Whether the values of a type have a namespace. */
export const isQualified = ({ primitive }: SimpleType): boolean => primitive === 'QName' || primitive === 'NOTATION';
