import { expect, test } from 'vitest';
import { listType, restrictType, unionType } from '../../../../src/xml/xsd/datatypes/derive.js';
import { expectationOf } from '../../../../src/xml/xsd/datatypes/describe.js';
import { derive, list, parse, prefixes, restricted, takes, typeOf, union } from './support.js';

// Texts are parted by "|".
test.each([
  ['string', 'length=2', 'ab|😀😀| a', 'a|😀|abc'],
  ['token', 'maxLength=1', ' a |', 'a b'],
  ['hexBinary', 'length=2', '0a0b', '0a'],
  ['base64Binary', 'length=2', 'QU I=', 'QQ==|QUJD'],
  ['NMTOKENS', 'minLength=2', 'a b', 'abc'],
  ['QName', 'length=1', 'a:long', '1'],
  ['decimal', 'totalDigits=3', '123.000|0012.3|0.001', '1234|1000|0.0001'],
  ['decimal', 'fractionDigits=1', '1.50|100', '1.05'],
  ['decimal', 'maxExclusive=0.1', '0.09999999999999999999999', '0.1|0.10000000000000000000001'],
  ['float', 'maxInclusive=0.1', '0.100000001|-INF', '0.1000001|INF|NaN'],
  ['double', 'minInclusive=0', '-0|INF', '-1e-300|NaN'],
  ['duration', 'maxInclusive=P1M', 'P1M|P27DT23H|-P1Y', 'P28D|P30D|P32D|P1MT0.1S'],
  ['duration', 'minExclusive=-P1Y', '-P364D|PT0S', '-P365D|-P367D|-P12M'],
  ['duration', 'maxInclusive=P400Y', 'P146097D', 'P146097DT1S'],
  [
    'dateTime',
    'maxInclusive=2000-01-02T00:00:00Z',
    '2000-01-02T01:00:00+01:00|2000-01-01T09:59:59',
    '2000-01-01T10:00:00',
  ],
  ['dateTime', 'minInclusive=2000-01-01T00:00:00', '2000-01-01T14:00:00.1Z', '2000-01-01T14:00:00Z'],
  ['gYear', 'minExclusive=-0002', '-0001|10000', '-0002|-10000'],
  ['date', 'explicitTimezone=required', '2000-01-01Z|2000-01-01-05:00', '2000-01-01'],
  ['time', 'explicitTimezone=prohibited', '10:00:00', '10:00:00+01:00'],
  ['decimal', 'enumeration=1.0', '1|+1.00', '1.1'],
  ['QName', 'enumeration=a:x', 'same:x', 'b:x|x'],
  ['int', 'pattern=\\d{2}', '01| 10 ', '1|+10'],
  [list('int'), 'enumeration=1 2', '01\n2', '2 1|1'],
  [union('int', 'string'), 'enumeration=1', '01', '1.0'],
  [union('int', 'string'), 'pattern=\\w', ' 1 |a', ' a '],
])('a facet at work, case %#', (base, facet, valid, invalid) => {
  const type = restricted(base, facet);
  expect(valid.split('|').filter((text) => !takes(type, text))).toEqual([]);
  expect(invalid.split('|').filter((text) => takes(type, text))).toEqual([]);
});

test('one pattern of each restriction must match', () => {
  const type = restricted(restricted('string', 'pattern=a.', 'pattern=b.'), 'pattern=.x');
  expect(['ax', 'bx', 'ay', 'cx'].map((text) => takes(type, text))).toEqual([true, true, false, false]);
});

test('NaN is within a bound of NaN only in 1.0', () => {
  const results = ['1.0', '1.1'].map((version) => takes(derive('float', ['maxInclusive=NaN'], version).type, 'NaN'));
  expect(results).toEqual([true, false]);
});

test('a union keeps the facets of a nested union only in 1.1', () => {
  const results = ['1.0', '1.1'].map((version) => {
    const inner = derive(unionType([typeOf('int', version)], version).type, ['enumeration=1'], version).type;
    return takes(unionType([inner], version).type, '2');
  });
  expect(results).toEqual([true, false]);
});

test('an assertion is inherited, and sees only values that pass the other facets', () => {
  const seen = [];
  const isEven = ({ text }) => (seen.push(text) && text % 2 === 0 ? undefined : { expected: 'even' });
  const facet = { kind: 'assertion', value: '$value mod 2 = 0', isFixed: false, prefixes, test: isEven };
  const type = restricted(restrictType(typeOf('int'), [facet], '1.1').type, 'maxInclusive=5');
  expect([' 2 ', '6', 'x'].map((text) => takes(type, text))).toEqual([true, false, false]);
  expect(expectationOf(parse(type, '3'))).toEqual({ expected: 'even' });
  expect(seen).toEqual(['2', '3']);
});

/** Restricts step by step; " > " parts the steps. Only the last may have mistakes. */
function mistakesOf(steps, version) {
  const [base, ...restrictions] = steps.split(' > ').map((step) => step.split(' '));
  const last = restrictions.pop();
  return derive(
    restrictions.reduce((type, facets) => restricted(type, ...facets), base[0]),
    last,
    version,
  ).mistakes;
}

test.each([
  'string > minLength=1 maxLength=5 > length=3 > minLength=1',
  'string > maxLength!=5 > maxLength=05',
  'int > maxExclusive=5 > maxExclusive=5',
  'int > minInclusive=1 > minExclusive=1',
  'int > pattern=\\d{3} > maxInclusive=5',
  'int > fractionDigits=0 whiteSpace=collapse',
  'duration > minInclusive=P30D maxInclusive=P1M',
  'date > explicitTimezone=optional > explicitTimezone=required',
])('%s is sound', (steps) => expect(mistakesOf(steps)).toEqual([]));

test.each([
  ['string > maxInclusive=1', 'The facet maxInclusive does not apply to the type string'],
  ['boolean > enumeration=true', 'The facet enumeration does not apply to the type boolean'],
  ['IDREFS > totalDigits=1', 'The facet totalDigits does not apply to a list type'],
  ['string > length=-1', 'The length value is "-1", but must be a whole number, 0 or more'],
  ['int > totalDigits=0', 'The totalDigits value is "0", but must be a whole number, 1 or more'],
  ['string > whiteSpace=trim', 'The whiteSpace value is "trim", but must be "preserve", "replace" or "collapse"'],
  ['byte > maxInclusive=200', "maxInclusive 200 allows what the base type's maxInclusive 127 does not"],
  ['int > maxExclusive=5 > maxInclusive=5', 'The maxInclusive value is "5", but must be less than 5'],
  ['int > enumeration=', 'The enumeration value is empty, but must be a whole number that fits in 32 bits'],
  ['string > length=1 length=1', 'length is given more than once in this restriction'],
  ['string > length=1 maxLength=1', 'maxLength cannot be used together with length'],
  ['string > length=2 > minLength=1', "minLength cannot be used together with the base type's length"],
  ['int > minInclusive=1 minExclusive=0', 'minExclusive cannot be used together with minInclusive'],
  ['string > minLength=3 maxLength=2', 'maxLength 2 must be at least minLength 3'],
  ['string > maxLength=2 > length=3', "length 3 must be at most the base type's maxLength 2"],
  ['int > minInclusive=1 maxExclusive=1', 'maxExclusive 1 must be more than minInclusive 1'],
  ['decimal > totalDigits=2 fractionDigits=3', 'fractionDigits 3 must be at most totalDigits 2'],
  ['string > maxLength=2 > maxLength=3', "maxLength 3 allows what the base type's maxLength 2 does not"],
  ['token > whiteSpace=replace', "whiteSpace replace allows what the base type's whiteSpace collapse does not"],
  ['string > maxLength!=2 > maxLength=1', "maxLength 1 changes the base type's maxLength 2, which is fixed"],
  ['int > fractionDigits=1', "fractionDigits 1 changes the base type's fractionDigits 0, which is fixed"],
  [
    'dateTimeStamp > explicitTimezone=optional',
    "explicitTimezone optional allows what the base type's explicitTimezone required does not",
  ],
  ['anyAtomicType > pattern=a', 'anyAtomicType cannot be the base of a restriction'],
])('%s is a mistake', (steps, message) => {
  expect(mistakesOf(steps).map((mistake) => mistake.message)).toEqual([message]);
});

test('a facet of 1.1 is a mistake in 1.0', () => {
  expect(mistakesOf('date > explicitTimezone=required', '1.0')).toEqual([
    { facet: 0, message: 'The facet explicitTimezone needs XSD 1.1' },
  ]);
});

test('a faulty facet is named and left out, and the others apply', () => {
  const { type, mistakes } = derive('string', ['pattern=[', 'maxLength=2', 'maxLength=1']);
  expect(mistakes.map(({ facet }) => facet)).toEqual([0, 2]);
  expect([takes(type, 'ab'), takes(type, 'abc')]).toEqual([true, false]);
});

test('what cannot be an item or a member', () => {
  const items = [list('int'), union('int', 'IDREFS'), typeOf('anySimpleType')];
  expect(items.flatMap((item) => listType(item, '1.1').mistakes.map(({ message }) => message))).toEqual([
    'The item type of a list cannot be a list',
    'The item type of a list cannot be a union that has a list as a member',
    'anySimpleType cannot be the item type of a list',
  ]);
  const counts = ['1.0', '1.1'].map(
    (version) => unionType([typeOf('anySimpleType', version)], version).mistakes.length,
  );
  expect(counts).toEqual([0, 1]);
});
