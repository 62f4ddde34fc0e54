import { expect, test } from 'vitest';
import { atomic, check, object, verbose } from './support.js';

test.each([
  ['string', '"a" ""', '1 null true'],
  ['integer', '1 "-12" 1.0 1e3 123450987234502983452345', '1.5 "1.0" true 12345678901234567890.5'],
  ['decimal', '1.5 "-334.23" 1e-7', '"1e3" "x"'],
  ['double', '1 "2345e78" "INF"', '"x" []'],
  ['boolean', 'true "false"', '1 "1" "yes"'],
  ['null', 'null "null"', '0 ""'],
  ['date', '"2024-02-29" "2024-02-29+02:00"', '"2023-02-29" 2024'],
  ['dateTimeStamp', '"2019-01-19T12:00:00Z"', '"2019-01-19T12:00:00"'],
  ['yearMonthDuration', '"P1Y2M"', '"P1D"'],
  ['hexBinary', '"8a0B"', '"abc" 12'],
  ['atomic', '1 "a" null', '[] {}'],
  [atomic('integer', { maxInclusive: '9007199254740992' }), '9007199254740992', '9007199254740993'],
  [atomic('decimal', { totalDigits: 3, fractionDigits: 1 }), '12.5 12.50', '1.25 1234'],
  [atomic('decimal', { pattern: '\\d+\\.\\d\\d' }), '12.50', '12.5'],
  [atomic('date', { minInclusive: '2020-01-01' }), '"2020-01-01" "2020-01-01Z"', '"2019-12-31"'],
  [
    atomic('time', { explicitTimezone: 'prohibited', maxExclusive: '12:00:00' }),
    '"11:00:00"',
    '"11:00:00Z" "12:00:00"',
  ],
  [atomic('string', { length: 2, pattern: '\\p{L}+' }), '"東京"', '"abc" "a1"'],
  [atomic('integer', { enumeration: [1, '2'] }), '"01" 2', '3 true'],
  [object({ a: 'integer' }, { enumeration: [{ a: 1 }] }), '{"a":"1"}', '{"a":2} {}'],
  [{ kind: 'array', content: ['value'], maxLength: 1 }, '[] [{}]', '[1,2] {}'],
  [{ kind: 'union', content: ['date', 'integer'] }, '1 "2020-01-01"', '"x" null'],
])('%j takes %s, but not %s', (type, good, bad) => {
  const lines = `${good} ${bad}`.split(' ');
  const text = lines.map((value) => `{"v":${value}}`).join('\n');
  const { findings } = check(verbose({ name: 't', ...object({ v: type }) }), 'a.jsonl', text);
  expect(findings.map(({ line }) => lines[line - 1])).toEqual(bad.split(' '));
});

test('the markers count on either side of a name, and "?" on the type too', () => {
  const schema = {
    t: { '!a': 'string', 'b!': 'string', 'c?': 'date', d: 'date?', '!e': 'string=x', 'x@y': 'integer' },
  };
  expect(check(schema, 'a.json', '{"c": null, "d": null, "x@y": "z"}').findings.map(({ message }) => message)).toEqual([
    'The document lacks the required properties "a" and "b"',
    '"x@y" must be an integer, but is the string "z"',
  ]);
});

test('a unique field is compared by value, at any length', () => {
  const text =
    '- id: 1234567890123456789\n- id: 1234567890123456788\n- {}\n- null\n- id: !Ref a\n- id: "01234567890123456789"\n';
  expect(check({ t: ['p?'], p: { '@id': 'integer' } }, 'a.yaml', text, '#t').findings).toMatchObject([
    { rule: 'json-schema/duplicate-item', line: 6, related: [{ range: { start: { line: 1 } } }] },
  ]);
});

test('a derived type inherits fields, facets and being closed', () => {
  const schema = verbose(
    { name: 'small', ...atomic('positive', { maxInclusive: 5 }) },
    { name: 'positive', ...atomic('integer', { minInclusive: 1 }) },
    { name: 'base', ...object({ a: 'positive', next: 'derived' }, { closed: true }) },
    { name: 'derived', ...object({ a: 'small', b: 'small' }, { baseType: 'base' }) },
  );
  const { marks } = check(schema, 'a.json', '{"a": 6, "b": 0, "next": {"nxet": 1}}', '#derived');
  expect(marks).toEqual(['range 6', 'range 0', 'unknown-property "nxet"']);
});

test('a union of objects reports the mistakes of the member that was meant', () => {
  const shape = (name, field) => ({
    name,
    ...object({ is: atomic('string', { enumeration: [name] }), [field]: 'decimal' }),
  });
  const schema = verbose(shape('circle', 'radius'), shape('square', 'side'), {
    name: 't',
    kind: 'union',
    content: ['circle', 'square'],
  });
  expect(check(schema, 'a.json', '{"is": "square", "side": true}', '#t').marks).toEqual(['type true']);
});

test.each([
  ['a.yaml', 'd: 2001-12-14\nat: 2001-12-14 21:59:43.10 -5\ns: 2001-12-14 21:59:43\nt: 07:32:00\n', []],
  ['a.yaml', 'at: "2001-12-14 21:59:43"\n', ['format "2001-12-14 21:59:43"']],
  ['a.toml', 'd = 2001-12-14\nat = 2001-12-14 21:59:43z\nt = 07:32:00.5\n', []],
  ['a.toml', 'd = 2001-12-14T10:00:00\nt = "07:32"\n', ['format 2001-12-14T10:00:00', 'format "07:32"']],
])('the dates of %s: %j', (name, text, marks) => {
  const s = atomic('string', { pattern: '.+ .+' });
  expect(
    check(verbose({ name: 't', ...object({ d: 'date', at: 'dateTime', t: 'time', s }) }), name, text).marks,
  ).toEqual(marks);
});
