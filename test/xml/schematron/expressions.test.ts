import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, messages, rule, sch, valuesOf } from './support.js';

const expectValues = (table, ...rest) => expect(valuesOf(Object.keys(table), ...rest)).toEqual(table);

const document = '<r xmlns:p="urn:p" big="1e3"><n>1</n><n>2.5</n><s>x</s><e/></r>';

test('XPath 1.0 converts values, and takes the first of several nodes', () => {
  const table = {
    n: '1',
    'n + 1': '2',
    'concat(n, 1, true())': '11true',
    "substring(12345, '2', n)": '2',
    'name(*)': 'n',
    's + 1': 'NaN',
    'missing * 2': 'NaN',
    'number(@big)': 'NaN',
    '-1 div 0': '-Infinity',
    '1000000 * 1000000': '1000000000000',
    "'10' > '9'": 'true',
    's > 0 or s = 0': 'false',
    'n = 2.50 and n != 1': 'true',
    'e = true() and missing = false()': 'true',
    '3 > 2 > 1': 'false',
    'sum(*)': 'NaN',
    'count(namespace::*)': '2',
  };
  expectValues(table, document, { attributes: '' });
});

test('the later bindings keep sequences and types', () => {
  const table = {
    n: '1 2.5',
    "'10' > '9'": 'false',
    "n ! (. * 2) => string-join('+')": '2+5',
    "let $a := 2 return $a || 'x' (: note :)": '2x',
    "matches(s, '^X$', 'i')": 'true',
    'generate-id(n[1]) = generate-id(*[1]), generate-id(n[1]) = generate-id(n[2])': 'true false',
    'n + 1': 'A part of this message cannot be evaluated: it found 2 values where one is expected.',
  };
  expectValues(table, document);
});

test('numbers and dates are formatted', () => {
  const table = {
    "format-number(1234567.005, '#,##0.00')": '1,234,567.00',
    "format-number(0.5, '#.##')": '.5',
    "format-number(0, '#')": '0',
    "format-number(7, '000')": '007',
    "format-number(0.256, '0.0%')": '25.6%',
    "format-number(-3, '0.00;(0.00)')": '(3.00)',
    "format-number(-3, '€0')": '-€3',
    "format-number((), '0')": 'NaN',
    "format-date(xs:date('2024-03-05'), '[Y0001]-[M01]-[D01], [MNn] [D] [[[MN,*-3] [Y01]]]')":
      '2024-03-05, March 5 [MAR 24]',
    "format-time(xs:time('15:04:09.5'), '[h]:[m]:[s]')": '3:04:09',
  };
  expectValues(table, document);
});

test('functions and keys of XSLT', () => {
  const declarations = `<ns prefix="f" uri="urn:f"/>
    <xsl:key name="byName" match="*" use="name()"/>
    <xsl:function name="f:factorial" as="xs:integer"><xsl:param name="n" as="xs:integer"/>
      <xsl:choose>
        <xsl:when test="$n le 1">1</xsl:when>
        <xsl:otherwise><xsl:sequence select="$n * f:factorial($n - 1)"/></xsl:otherwise>
      </xsl:choose>
    </xsl:function>
    <xsl:function name="f:numbered"><xsl:param name="items"/>
      <xsl:variable name="all"><xsl:for-each select="$items">
        <xsl:variable name="at" select="position()"/>
        <xsl:value-of select="$at, current()" separator=":"/><xsl:if test="$at != last()"><xsl:text>, </xsl:text></xsl:if>
      </xsl:for-each></xsl:variable>
      <xsl:sequence select="string($all)"/>
    </xsl:function>
    <xsl:function name="f:pairs"><xsl:param name="text"/>
      <xsl:analyze-string select="$text" regex="(\\w{{1}})=(\\d)"><xsl:matching-substring>
        <xsl:element name="{regex-group(1)}"><xsl:attribute name="n" select="regex-group(2)"/><b at="{position()}"/></xsl:element>
      </xsl:matching-substring></xsl:analyze-string>
    </xsl:function>
    <xsl:function name="f:isOdd" as="xs:boolean"><xsl:param name="n"/><xsl:value-of select="$n mod 2 = 1"/></xsl:function>`;
  const table = {
    'f:factorial(21), f:factorial(n[1])': '51090942171709440000 1',
    'f:numbered(n)': '1:1, 2:2.5',
    "f:pairs('x=1, y=2') ! (name(), @n, */@at)": 'x 1 1 y 2 3',
    "document('')//xsl:key/@name": 'byName',
    'not(f:isOdd(2))': 'true',
    "key('byName', ('s', 'n')), count(key('byName', 'n', s))": '1 2.5 x 0',
    "f:factorial('3')":
      'A part of this message cannot be evaluated: $n of f:factorial() is not of the type "xs:integer".',
  };
  expectValues(table, document, { declarations });
});

test.each([
  ['xslt', 'sum(n) = @total and n[1] * 3 = @triple'],
  ['xslt2', 'sum(n) = @total and n[1] * 3 = @triple'],
  ['xslt2', 'sum(n/xs:decimal(.)) = xs:decimal(@total)'],
])('money adds up to the cent in %s: %s', (binding, assertion) => {
  const money = (cents) => (cents / 100).toFixed(2);
  const order = (cents, error) =>
    `<o total="${money(cents.reduce((a, b) => a + b) + error)}" triple="${money(cents[0] * 3)}" error="${error}">${cents.map((each) => `<n>${money(each)}</n>`).join('')}</o>`;
  const samples = fc.sample(fc.array(fc.integer({ min: -1e6, max: 1e10 }), { minLength: 1, maxLength: 30 }), {
    seed: 1,
    numRuns: 300,
  });
  const schema = sch(
    rule('o', `<assert test="${assertion}"><value-of select="@error"/></assert>`),
    `queryBinding="${binding}"`,
  );
  const orders = samples.map((cents) => order(cents, 0) + order(cents, 1)).join('\n');
  expect(messages(check(schema, `<r>${orders}</r>`))).toEqual(samples.map(() => '1'));
});
