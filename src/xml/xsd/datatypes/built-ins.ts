import { getOrMake } from '../../../memo.js';
import { namespaces } from '../../namespaces.js';
import { overlay, testOf } from './facets.js';
import { primitives } from './primitives.js';
import type { SimpleType, Version, WhiteSpace } from './simple-type.js';
import { isInteger } from './values/decimals.js';
import { isDayTimeDuration, isYearMonthDuration } from './values/durations.js';
import { isLanguage, isNameToken, isNcName, isXmlName } from './values/strings.js';
import { derivedFrom, makeAnySimpleType } from './varieties.js';

interface Definition {
  base: string;
  whiteSpace?: WhiteSpace;
  hasForm?: (text: string) => boolean;
  facets?: Record<string, string>;
}

const restrictions: Record<string, Definition> = {
  normalizedString: { base: 'string', whiteSpace: 'replace' },
  token: { base: 'normalizedString', whiteSpace: 'collapse' },
  language: { base: 'token', hasForm: isLanguage },
  NMTOKEN: { base: 'token', hasForm: isNameToken },
  Name: { base: 'token', hasForm: isXmlName },
  NCName: { base: 'Name', hasForm: isNcName },
  ID: { base: 'NCName' },
  IDREF: { base: 'NCName' },
  ENTITY: { base: 'NCName' },
  integer: { base: 'decimal', hasForm: isInteger },
  nonPositiveInteger: { base: 'integer', facets: { maxInclusive: '0' } },
  negativeInteger: { base: 'nonPositiveInteger', facets: { maxInclusive: '-1' } },
  long: { base: 'integer', facets: { minInclusive: '-9223372036854775808', maxInclusive: '9223372036854775807' } },
  int: { base: 'long', facets: { minInclusive: '-2147483648', maxInclusive: '2147483647' } },
  short: { base: 'int', facets: { minInclusive: '-32768', maxInclusive: '32767' } },
  byte: { base: 'short', facets: { minInclusive: '-128', maxInclusive: '127' } },
  nonNegativeInteger: { base: 'integer', facets: { minInclusive: '0' } },
  positiveInteger: { base: 'nonNegativeInteger', facets: { minInclusive: '1' } },
  unsignedLong: { base: 'nonNegativeInteger', facets: { maxInclusive: '18446744073709551615' } },
  unsignedInt: { base: 'unsignedLong', facets: { maxInclusive: '4294967295' } },
  unsignedShort: { base: 'unsignedInt', facets: { maxInclusive: '65535' } },
  unsignedByte: { base: 'unsignedShort', facets: { maxInclusive: '255' } },
  dateTimeStamp: { base: 'dateTime', facets: { explicitTimezone: 'required' } },
  dayTimeDuration: { base: 'duration', hasForm: isDayTimeDuration },
  yearMonthDuration: { base: 'duration', hasForm: isYearMonthDuration },
};

const itemsOfLists: Record<string, string> = { NMTOKENS: 'NMTOKEN', IDREFS: 'IDREF', ENTITIES: 'ENTITY' };

const newIn11 = ['anyAtomicType', 'error', 'dateTimeStamp', 'dayTimeDuration', 'yearMonthDuration'];

export function builtInNames(version: Version): string[] {
  const tables = [primitives, restrictions, itemsOfLists];
  const names = ['anySimpleType', 'anyAtomicType', 'error', ...tables.flatMap((table) => Object.keys(table))];
  return version === '1.1' ? names : names.filter((name) => !newIn11.includes(name));
}

function make(local: string, version: Version): SimpleType {
  const name = { namespace: namespaces.xsd, local };
  if (local === 'anySimpleType') return makeAnySimpleType(name);
  const from = (base: string, changes: Partial<SimpleType>, limits: Record<string, string> = {}): SimpleType => {
    const type = derivedFrom(knownType(base, version), name, { builtIn: local, ...changes });
    const own = Object.entries(limits).map(([kind, value]) => {
      return { kind, value, isFixed: false, isBuiltIn: true, holds: testOf(kind, value, type) };
    });
    type.facets = overlay(type.facets, own);
    return type;
  };
  const restriction = restrictions[local];
  if (restriction) {
    const { base, facets, ...changes } = restriction;
    return from(base, changes, facets);
  }
  const item = itemsOfLists[local];
  if (item) {
    const itemType = knownType(item, version);
    return from('anySimpleType', { variety: 'list', itemType, whiteSpace: 'collapse' }, { minLength: '1' });
  }
  const primitive = primitives[local];
  if (!primitive) return from('anySimpleType', { variety: local === 'error' ? 'union' : 'atomic' });
  return from(version === '1.1' ? 'anyAtomicType' : 'anySimpleType', {
    variety: 'atomic',
    primitive: local,
    whiteSpace: local === 'string' ? 'preserve' : 'collapse',
    ...primitive(version),
  });
}

const made = { '1.0': new Map<string, SimpleType>(), '1.1': new Map<string, SimpleType>() };

/** For a name that is sure to be built in. */
export function knownType(local: string, version: Version): SimpleType {
  return getOrMake(made[version], local, () => make(local, version));
}

export function builtInType(local: string, version: Version): SimpleType | undefined {
  return made[version].get(local) ?? (builtInNames(version).includes(local) ? knownType(local, version) : undefined);
}
