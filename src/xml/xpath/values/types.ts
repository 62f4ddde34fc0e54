/** The built-in atomic types that are derived from another, each with its base. */
const bases: Record<string, string> = {
  normalizedString: 'string',
  token: 'normalizedString',
  language: 'token',
  NMTOKEN: 'token',
  Name: 'token',
  NCName: 'Name',
  ID: 'NCName',
  IDREF: 'NCName',
  ENTITY: 'NCName',
  integer: 'decimal',
  nonPositiveInteger: 'integer',
  negativeInteger: 'nonPositiveInteger',
  long: 'integer',
  int: 'long',
  short: 'int',
  byte: 'short',
  nonNegativeInteger: 'integer',
  positiveInteger: 'nonNegativeInteger',
  unsignedLong: 'nonNegativeInteger',
  unsignedInt: 'unsignedLong',
  unsignedShort: 'unsignedInt',
  unsignedByte: 'unsignedShort',
  dateTimeStamp: 'dateTime',
  yearMonthDuration: 'duration',
  dayTimeDuration: 'duration',
};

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

/** The least and the greatest value. */
const ranges: Record<string, [bigint | number, bigint | number]> = {
  nonPositiveInteger: [-Infinity, 0],
  negativeInteger: [-Infinity, -1],
  long: [-0x8000_0000_0000_0000n, 0x7fff_ffff_ffff_ffffn],
  int: [-0x8000_0000, 0x7fff_ffff],
  short: [-0x8000, 0x7fff],
  byte: [-0x80, 0x7f],
  nonNegativeInteger: [0, Infinity],
  positiveInteger: [1, Infinity],
  unsignedLong: [0, 0xffff_ffff_ffff_ffffn],
  unsignedInt: [0, 0xffff_ffff],
  unsignedShort: [0, 0xffff],
  unsignedByte: [0, 0xff],
};

export const isAtomicType = (type: string): boolean => Object.hasOwn(bases, type) || Object.hasOwn(primitives, type);

export function primitiveOf(type: string): string {
  const base = bases[type];
  return base ? primitiveOf(base) : type;
}

export const kindOf = (type: string): Kind | undefined => primitives[primitiveOf(type)];

export function derivesFrom(type: string | undefined, ancestor: string): boolean {
  return (
    type !== undefined && (type === ancestor || ancestor === 'anyAtomicType' || derivesFrom(bases[type], ancestor))
  );
}

export function isInRange(type: string, value: bigint): boolean {
  const range = ranges[type];
  return !range || (value >= range[0] && value <= range[1]);
}
