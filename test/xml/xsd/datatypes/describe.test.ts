import { expect, test } from 'vitest';
import { expectationOf } from '../../../../src/xml/xsd/datatypes/describe.js';
import { list, parse, restricted, typeOf, union } from './support.js';

const size = restricted('string', 'enumeration=small', 'enumeration=large');
const port = restricted('int', 'minInclusive=1', 'maxInclusive=65535');
const anchored = restricted('string', 'pattern=^a$|^b$');

test.each([
  [port, 'http', 'a whole number that fits in 32 bits'],
  [port, '99999999999', 'at most 65535'],
  ['byte', '200', 'a whole number from -128 to 127'],
  [size, 'smal', '"small" or "large"'],
  [restricted('int', 'enumeration=1', 'enumeration=2'), 'x', '"1" or "2"'],
  [restricted('string', 'pattern=[A-Z]{3}', 'maxLength=3'), 'abc', 'a match for the pattern [A-Z]{3}'],
  [restricted('string', 'pattern=[A-Z]{3}', 'maxLength=3'), 'ABCD', 'at most 3 characters long'],
  [restricted('string', 'pattern=a\n', 'pattern=b'), 'c', 'a match for the pattern a\\n or b'],
  [restricted('hexBinary', 'length=2'), '00', 'exactly 2 bytes long'],
  [restricted(list('int'), 'maxLength=1'), '1 2', 'at most 1 item long'],
  [restricted('date', 'explicitTimezone=prohibited'), '2024-01-01Z', 'given without a time zone'],
  [list(port), '80 0 443', 'a list in which each item is at least 1, unlike "0" (item 2)'],
  ['IDREFS', '', 'a list of IDs'],
  [union('date', 'gYear'), 'x', 'a date such as 2024-05-31, or a year such as 2024'],
  [
    union(port, size, restricted('token', 'enumeration=auto')),
    'x',
    'a whole number that fits in 32 bits (at least 1 and at most 65535), or "small", "large" or "auto"',
  ],
  ['error', 'x', 'left out, since its type allows no value'],
])('what was expected, case %#', (type, text, expected) => {
  expect(expectationOf(parse(type, text)).expected).toBe(expected);
});

const anchors = expect.stringContaining('are literal characters, not anchors');

test.each([
  [size, 'smal', 'Did you mean "small"?'],
  [union('int', size), 'Large', 'Did you mean "large"?'],
  [restricted('int', 'enumeration=1000'), '1001', undefined],
  ['boolean', 'True', 'Did you mean "true"?'],
  ['boolean', 'no', 'Did you mean "false"?'],
  ['decimal', '1,5', 'Did you mean "1.5"?'],
  ['decimal', '1,500', undefined],
  ['decimal', '1,500.25', 'Did you mean "1500.25"?'],
  ['int', '3.0', 'Did you mean "3"?'],
  ['int', '3.000', undefined],
  ['double', '-Infinity', 'Did you mean "-INF"?'],
  ['dateTime', '2024-05-31 13:30:00', 'Did you mean "2024-05-31T13:30:00"?'],
  ['dateTime', '2024-05-31T13:30+0200', 'Did you mean "2024-05-31T13:30:00+02:00"?'],
  ['date', '2024/5/1', 'Did you mean "2024-05-01"?'],
  ['date', '2023-02-30', 'February 2023 has 28 days.'],
  ['gMonthDay', '--02-30', 'February has at most 29 days.'],
  ['date', 'soon', undefined],
  ['duration', 'P1D2H', 'Did you mean "P1DT2H"?'],
  ['language', 'en_GB', 'Did you mean "en-GB"?'],
  ['base64Binary', 'QU-_', 'Base64 has no "-".'],
  [typeOf('anyURI', '1.0'), '100%', 'Write a "%" that starts no escape as %25.'],
  ['QName', 'c:x', 'Declare the prefix "c" with xmlns:c="…".'],
  [list('int'), '1, 2', 'Separate the items with spaces only.'],
  [anchored, 'b', anchors],
  [union('int', anchored), 'a', anchors],
  [anchored, 'c', undefined],
  [
    restricted('string', 'pattern=\\d+'),
    '\n 12\n',
    'Remove the white space around it, which counts as part of the value.',
  ],
  ['int', '12\u00a0', 'Remove the character U+00A0, which XML does not take for white space.'],
  [restricted('string', 'maxLength=20'), 'a'.repeat(21), 'It has 21 characters.'],
  [restricted('duration', 'maxInclusive=P1M'), 'P30D', expect.stringContaining('vary in length')],
  [restricted('date', 'minInclusive=2024-01-01'), '2024-01-01Z', expect.stringContaining('has a time zone')],
])('the help, case %#', (type, text, help) => {
  expect(expectationOf(parse(type, text)).help).toEqual(help);
});
