import { expect, test } from 'vitest';
import { builtInNames, builtInType } from '../../../../src/xml/xsd/datatypes/built-ins.js';
import { valueKey } from '../../../../src/xml/xsd/datatypes/value-key.js';
import { keyOf, list, parse, restricted, takes, typeOf, union } from './support.js';

// Texts are parted by "|".
test.each([
  ['boolean', 'true|false|1|0| true\n', '|True|yes|01'],
  ['decimal', '1|-1.50|+.5|5.|000', '|.|-|1e3|1,5|1 0|INF|\u00a01|٣'],
  ['integer', '-0|+7|123456789012345678901234567890', '|1.0|1.|0x1'],
  ['long', '9223372036854775807|-9223372036854775808', '9223372036854775808|-9223372036854775809'],
  ['unsignedLong', '18446744073709551615|-0', '18446744073709551616|-1'],
  ['int', '2147483647|-2147483648', '2147483648|-2147483649'],
  ['byte', '127|-128|0000127', '128|-129'],
  ['positiveInteger', '1|+01', '0|-1'],
  ['negativeInteger', '-1', '0|-0'],
  ['double', '1e3|-1.E-3|.5e+1|INF|-INF|NaN|1e999', '|1e|e1|inf|-NaN|Infinity|0x10|1f'],
  ['duration', 'P1Y|-P1Y2M3DT4H5M6.7S|PT0S|P400D', 'P|PT|P1YT|P1H|P-1Y|+P1Y|P1.5Y|PT.5S|PT1.S|P1M1Y|P1W'],
  [
    'dateTime',
    '2024-02-29T24:00:00.00|-12345-01-01T00:00:00.123+14:00',
    '2024-01-01|2024-01-01T24:00:00.01|2024-01-01T00:00:60',
  ],
  [
    'date',
    '2000-02-29|2024-12-31Z|10000-02-29-13:59',
    '1900-02-29|2024-04-31|2024-1-1|02024-01-01|+2024-01-01|2024-01-01+14:01',
  ],
  ['time', '00:00:00|24:00:00|23:59:59.999Z', '24:01:00|25:00:00|12:00|12:00:00.|12:00:00z'],
  ['gYear', '2024|-0001|2024-05:00', '24|2024-05'],
  ['gYearMonth', '2024-05|2024-05-05:00', '2024-13|2024-00'],
  ['gMonthDay', '--02-29|--12-31Z', '--02-30|--04-31|02-01'],
  ['gMonth', '--05|--05Z', '--05--|--13'],
  ['gDay', '---31', '---32|---00|--31'],
  ['hexBinary', '|0aFF', '0|0g|0a ff'],
  ['base64Binary', '|QQ==|QUI=|QU\nJD|Q Q = =', 'Q|QQ|QR==|QUJ=|====|QQ==QUJD|QU-_'],
  ['language', 'en|en-GB|x-abcdefg1', '|en_GB|en-|en--GB|1a|abcdefghi|en-abcdefghi'],
  ['Name', 'a:b|_1|é東𐀀', '|1a|-a|a b|·a'],
  ['NCName', 'a.b-c', 'a:b|:'],
  ['NMTOKEN', '1a|:|·', '|a b|a,b|×'],
  ['IDREFS', 'a| a\tb ', '| |a 1'],
  ['QName', 'x|a:x', '|c:x|a:|:x|a:b:c|a:1'],
])('%s', (name, valid, invalid) => {
  for (const type of [typeOf(name, '1.0'), typeOf(name, '1.1')]) {
    expect(valid.split('|').filter((text) => !takes(type, text))).toEqual([]);
    expect(invalid.split('|').filter((text) => takes(type, text))).toEqual([]);
  }
});

test.each([
  ['float', '+INF'],
  ['date', '0000-02-29'],
  ['gYear', '-0000'],
  ...['100%', 'a#b#c', ':a', '1a:b', 'http:', 'a/[b]'].map((text) => ['anyURI', text]),
])('the %s %s is valid only in 1.1', (name, text) => {
  expect([takes(typeOf(name, '1.0'), text), takes(name, text)]).toEqual([false, true]);
});

test.each(['', 'https://example.com/?f[0]=a#[', 'a b/é', 'http://[::1]:80/', 'urn:a[b]', 'C:\\a\\b', '${base}/a:b'])(
  '%j is a URI in 1.0',
  (text) => expect(takes(typeOf('anyURI', '1.0'), text)).toBe(true),
);

test.each([
  ['dateTimeStamp', '2024-01-01T00:00:00-01:00', '2024-01-01T00:00:00'],
  ['dayTimeDuration', 'P1DT1M', 'P0M1D'],
  ['yearMonthDuration', '-P1Y1M', 'P1YT0M'],
])('%s is new in 1.1', (name, valid, invalid) => {
  expect([builtInType(name, '1.0'), takes(name, valid), takes(name, invalid)]).toEqual([undefined, true, false]);
});

test('each name gives one type, which descends from anySimpleType', () => {
  expect([builtInNames('1.0').length, builtInNames('1.1').length]).toEqual([45, 50]);
  for (const name of builtInNames('1.1')) expect(typeOf(name)).toBe(builtInType(typeOf(name).builtIn, '1.1'));
  const ancestry = (type) => (type ? [type.name.local, ...ancestry(type.base)] : []);
  expect(ancestry(typeOf('int')).join(' ')).toBe('int long integer decimal anyAtomicType anySimpleType');
  expect(ancestry(typeOf('token', '1.0')).join(' ')).toBe('token normalizedString string anySimpleType');
  expect(builtInType('constructor', '1.1')).toBeUndefined();
  expect(takes('error', '')).toBe(false);
});

test('the types that take any text', () => {
  const names = builtInNames('1.1').filter((name) => typeOf(name).takesAnyText);
  expect(names.join(' ')).toBe('anySimpleType anyAtomicType string anyURI normalizedString token');
  expect(restricted('string', 'whiteSpace=collapse').takesAnyText).toBe(true);
  expect(restricted('string', 'maxLength=1').takesAnyText).toBe(false);
});

test('a value has its normalised text, and its atoms the types that took them', () => {
  const texts = ['string', 'normalizedString', 'token'].map((name) => parse(name, ' a\t\nb ').text);
  expect(texts).toEqual([' a\t\nb ', ' a  b ', 'a b']);
  const { atoms, isList } = parse(list(union('int', 'QName')), '1 a:x y');
  expect(isList).toBe(true);
  expect(atoms.map(({ type, text, namespace }) => [type.builtIn, text, namespace])).toEqual([
    ['int', '1', undefined],
    ['QName', 'a:x', 'urn:a'],
    ['QName', 'y', 'urn:default'],
  ]);
});

test.each([
  ['decimal', '1', '+01.00', '10'],
  ['decimal', '0', '-.0', '0.0000000000000000000000001'],
  ['boolean', 'true', '1', '0'],
  ['double', '0', '-0', '1e-300'],
  ['double', 'NaN', 'NaN', 'INF'],
  ['float', '16777216', '16777217', '16777217.000000000000001'],
  ['float', '16777220', '16777219', '16777218.999999999999999'],
  ['duration', 'P1Y1D', 'P12MT24H0.0S', 'P366D'],
  ['duration', 'PT0S', '-P0Y', '-PT0.1S'],
  ['dateTime', '2000-01-01T00:00:00Z', '1999-12-31T19:00:00.0-05:00', '2000-01-01T00:00:00'],
  [
    'dateTime',
    '1'.padEnd(21, '0') + '-01-01T00:00:00',
    '9'.repeat(20) + '-12-31T24:00:00',
    '9'.repeat(20) + '-01-01T00:00:00',
  ],
  ['time', '00:00:00', '24:00:00', '00:00:00Z'],
  ['hexBinary', '0a', '0A', '0b'],
  ['base64Binary', 'QUJD', 'QU JD', 'qUJD'],
  ['QName', 'a:x', 'same:x', 'b:x'],
  [list('int'), '1 2', ' 01  +2', '12'],
])('equal and unequal values, case %#', (type, text, equal, other) => {
  expect(keyOf(type, equal)).toBe(keyOf(type, text));
  expect(keyOf(type, other)).not.toBe(keyOf(type, text));
});

test('values are equal only within one primitive type', () => {
  const names = ['string', 'anyURI', 'decimal', 'float', 'double', 'gYear', 'hexBinary', 'base64Binary'];
  expect(new Set(names.map((name) => keyOf(name, '2024'))).size).toBe(names.length);
  expect(keyOf('byte', '1')).toBe(keyOf('decimal', '1.0'));
  expect(keyOf(list('int'), '1')).toBe(keyOf('int', '1'));
  expect(keyOf(list('string'), 'a b')).not.toBe(keyOf('string', 'a b'));
});

test('in 1.0 the year 1 follows the year -1', () => {
  const type = typeOf('dateTime', '1.0');
  expect(keyOf(type, '-0001-12-31T24:00:00')).toBe(keyOf(type, '0001-01-01T00:00:00'));
});

test.each([
  ['NCName', '', 'é𐀀', ''],
  ['language', '', 'ab-', 'c'],
  ['base64Binary', '', 'QUJD', 'QQ=='],
  ['decimal', '1.', '0', '1'],
  ['dateTime', '', '9', '-12-31T24:00:00Z'],
  ['token', 'a', ' ', 'b'],
])('a very long %s', (name, start, piece, end) => {
  const value = parse(name, start + piece.repeat(5_000_000) + end);
  expect(value.atoms).toHaveLength(1);
  expect(valueKey(value).length).toBeGreaterThan(name === 'token' ? 3 : 5_000_000);
});
