import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seeded } from '../reader/support.js';
import { compile, evaluate, inputOf, shown } from './support.js';

describe('numbers', () => {
  test.each([
    ['0.1 + 0.2 eq 0.3, 0.1e0 + 0.2e0 eq 0.3e0', 'true|false'],
    ['1.10 * 3, 1 div 8, 7 idiv -2, -7.5 mod 2, -(1.50)', '3.3|0.125|-3|-1.5|-1.5'],
    ['1 div 3', '0.333333333333333333333333'],
    ['xs:unsignedLong("18446744073709551615") + 1', '18446744073709551616'],
    ['9007199254740993 eq 9007199254740992', 'false'],
    ['xs:integer("370400440532013000131489") mod 97', '1'],
    ['for $n in (9007199254740993, 0.1) return $n * 3', '27021597764222979|0.3'],
    ['round(2.5), round(-2.5), round(1.005, 2), floor(-0.1), ceiling(0.1), abs(-0.1)', '3|-2|1.01|-1|1|0.1'],
    ['round-half-to-even(2.5), round-half-to-even(0.135, 2), round-half-to-even(250, -2)', '2|0.14|200'],
    ['sum(()), avg((0.1, 0.2)), min((2, 1.5)), max((1, 2e0)) instance of xs:double', '0|0.15|1.5|true'],
    ['1e0 div 0, 1e7, xs:float("0.1"), number("x"), -0e0', 'INF|1.0E7|0.1|NaN|-0'],
    ['xs:int(3.9), xs:decimal(1e-7), xs:boolean(0.0)', '3|0.0000001|false'],
    ['128 castable as xs:byte, "1e3" castable as xs:decimal, " 7 " castable as xs:int', 'false|false|true'],
    ['count(distinct-values((1, 1.0, "1", 9007199254740993, 9007199254740992)))', '4'],
    ['50000000 = (1 to 99999999), 1.5 = (1 to 3), 2 to 4', 'true|false|2|3|4'],
    ['(5, 6, 7)[2.0], (5, 6, 7)[1.5], (5, 6, 7)[last() - 2], (0.0, 0.5)[boolean(.)]', '6|5|0.5'],
    ['if (0.0) then 1 else 2, not(xs:double("NaN")), xs:token("") or xs:int(0)', '2|true|false'],
  ])('%s', (expression, expected) => expect(shown(expression)).toBe(expected));

  test('sums and products of money are exact', () => {
    const written = (cents) =>
      `${cents < 0n ? '-' : ''}${String(cents < 0n ? -cents : cents)
        .padStart(3, '0')
        .replace(/..$/, '.$&')}`;
    const assertion = compile('sum(line/(@price * @qty)) eq @total and sum(line/@price) = @prices');
    const types = { price: 'decimal', qty: 'int', total: 'decimal', prices: 'decimal' };
    const line = fc.record({ price: fc.bigInt(-(10n ** 22n), 10n ** 22n), qty: fc.bigInt(0n, 999n) });
    const property = fc.property(fc.array(line, { maxLength: 30 }), fc.bigInt(-1n, 1n), (lines, slip) => {
      const total = lines.reduce((sum, { price, qty }) => sum + price * qty, slip);
      const prices = lines.reduce((sum, { price }) => sum + price, 0n);
      const content = lines.map(({ price, qty }) => `<line price="${written(price)}" qty="${qty}"/>`).join('');
      const xml = `<order total="${written(total)}" prices="${written(prices)}">${content}</order>`;
      expect(assertion.test(inputOf(xml, types))).toBe(slip === 0n);
    });
    fc.assert(property, seeded(300));
  });
});

describe('dates and durations', () => {
  test.each([
    ['xs:date("2023-02-28") + xs:yearMonthDuration("P1M")', '2023-03-28'],
    ['xs:date("2024-03-31") - xs:yearMonthDuration("P1M")', '2024-02-29'],
    ['xs:date("0099-12-31") + xs:dayTimeDuration("P70D")', '0100-03-11'],
    ['xs:dateTime("2024-01-01T00:00:00.0001Z") - xs:dateTime("2023-12-31T24:00:00+01:00")', 'PT1H0.0001S'],
    ['xs:time("23:30:00") + xs:dayTimeDuration("PT1H"), xs:dayTimeDuration("P1D") * 1.5', '00:30:00|P1DT12H'],
    ['xs:dateTime("2024-06-01T12:00:00") eq xs:dateTime("2024-06-01T12:00:00Z"), implicit-timezone()', 'true|PT0S'],
    ['adjust-date-to-timezone(xs:date("2024-03-01Z"), xs:dayTimeDuration("-PT5H"))', '2024-02-29-05:00'],
    ['dateTime(xs:date("2024-03-01"), xs:time("08:00:00+02:00"))', '2024-03-01T08:00:00+02:00'],
    ['year-from-date(xs:date("-0044-03-15")), hours-from-duration(xs:duration("-PT49H"))', '-44|-1'],
    ['"2023-02-29" castable as xs:date, "2024-01-01T00:00:00" castable as xs:dateTimeStamp', 'false|false'],
    ['xs:duration("P1Y") eq xs:duration("P12M"), xs:gYear(xs:date("2024-05-06"))', 'true|2024'],
    ['current-date() gt xs:date("2020-01-01"), current-dateTime() eq current-dateTime()', 'true|true'],
  ])('%s', (expression, expected) => expect(shown(expression)).toBe(expected));

  test('adding days agrees with Date', () => {
    const day = (number) => new Date(number * 86_400_000).toISOString().slice(0, 10);
    const days = fc.integer({ min: -700_000, max: 2_900_000 });
    const property = fc.property(days, days, (from, to) => {
      const span = `xs:dayTimeDuration("P1D") * ${to - from}`;
      expect(shown(`xs:date("${day(from)}") + ${span}`)).toBe(day(to));
    });
    fc.assert(property, seeded(100));
  });
});

describe('typed nodes', () => {
  test.each([
    ['@a le @b', 'int', '9', '10', true],
    ['@a le @b', undefined, '9', '10', false],
    ['@a < 10 and @a + @b = 19', undefined, '9', '10', true],
    ['@a lt @b', 'date', '2024-01-02+14:00', '2024-01-01-12:00', true],
    ['@a lt @b', 'dayTimeDuration', 'PT23H', 'P1D', true],
    [
      '@a lt @b and data(@a) instance of xs:dateTime',
      'dateTimeStamp',
      '2024-01-01T09:00:00+09:00',
      '2024-01-01T01:00:00Z',
      true,
    ],
    ['@a eq @b and @a and not(data(@a))', 'boolean', '0', 'false', true],
    ['@a eq xs:QName("p:x") and namespace-uri-from-QName(@b) = "urn:math"', 'QName', 'p:x', 'math:x', true],
    ['@a eq @b', 'hexBinary', '0a', '0A', true],
    ['sum(@a) eq 6 and @a = 2 and count(data(@a)) eq 3 and empty(data(@b))', 'int*', '1 2 3', '', true],
    ['data(@a) instance of xs:int and data(@a) instance of xs:decimal', 'int', '1', '2', true],
    ['data(@a) instance of xs:short or (@a + @b) instance of xs:int', 'int', '1', '2', false],
    ['every $n in data(@*) satisfies $n instance of xs:int', 'int', '1', '2', true],
    ['@a instance of attribute(a, xs:long) and empty(attribute(*, xs:date))', 'int', '1', '2', true],
    ['string(@a) eq "+01" and deep-equal(data(@a), data(@b))', 'int', '+01', '1', true],
  ])('%s with %s', (expression, type, a, b, expected) => {
    expect(evaluate(expression, inputOf(`<e a="${a}" b="${b}"/>`, { a: type, b: type }))).toBe(expected);
  });

  test('a variable is typed, and a binding may hide it', () => {
    const input = { variables: { value: ['2', '4'].map((text) => ({ type: 'byte', text })) } };
    const expression = '$value instance of xs:byte+ and (every $value in $value satisfies $value mod 2 eq 0)';
    expect(evaluate(expression, input, { variables: ['value'] })).toBe(true);
  });

  test("the schema's own types can be cast to", () => {
    const digit = (text) => (/^\d$/.test(text) ? [{ type: 'int', text }] : undefined);
    const scope = {
      schemaType: ({ namespace, local }) => (namespace === 'urn:p' && local === 'digit' ? digit : undefined),
    };
    expect(evaluate('p:digit("7") + 1 eq 8 and not(12 castable as p:digit)', {}, scope)).toBe(true);
    expect(evaluate('"x" cast as p:digit', {}, scope)).toEqual({ error: '"x" is not a valid digit' });
  });
});
