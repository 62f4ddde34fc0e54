import { builtInType } from '../../xsd/datatypes/built-ins.js';
import { isRefusal, parseValue } from '../../xsd/datatypes/parse-value.js';
import type { SimpleType } from '../../xsd/datatypes/simple-type.js';

/** How a value is held. */
export type Kind = 'string' | 'boolean' | 'decimal' | 'double' | 'moment' | 'duration' | 'binary' | 'name';

const primitives: Record<string, Kind> = {
  untypedAtomic: 'string',
  string: 'string',
  anyURI: 'string',
  boolean: 'boolean',
  decimal: 'decimal',
  float: 'double',
  double: 'double',
  dateTime: 'moment',
  date: 'moment',
  time: 'moment',
  gYearMonth: 'moment',
  gYear: 'moment',
  gMonthDay: 'moment',
  gMonth: 'moment',
  gDay: 'moment',
  duration: 'duration',
  hexBinary: 'binary',
  base64Binary: 'binary',
  QName: 'name',
  NOTATION: 'name',
};

/** XPath has one type more than XML Schema, which would cost a search each time. */
const typeNamed = (type: string): SimpleType | undefined =>
  type === 'untypedAtomic' ? undefined : builtInType(type, '1.1');

export const primitiveOf = (type: string): string => typeNamed(type)?.primitive ?? type;

export const isAtomicType = (type: string): boolean => Object.hasOwn(primitives, primitiveOf(type));

export const kindOf = (type: string): Kind | undefined => primitives[primitiveOf(type)];

export function derivesFrom(type: string, ancestor: string): boolean {
  if (type === ancestor || ancestor === 'anyAtomicType') return true;
  for (let each = typeNamed(type); each; each = each.base) if (each.builtIn === ancestor) return true;
  return false;
}

/** Whether a text is a value of a built-in type. The prefix of a name is not looked at. */
export function isValid(type: string, text: string): boolean {
  const builtIn = typeNamed(type);
  return builtIn !== undefined && !isRefusal(parseValue(builtIn, text, (prefix) => prefix));
}
