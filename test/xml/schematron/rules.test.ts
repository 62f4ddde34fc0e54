import { expect, test } from 'vitest';
import { shown } from '../../support/xml.js';
import { check, messages, part, places, rule, sch } from './support.js';

test('a finding has the id, the level, the words and the diagnostics of its assertion', () => {
  const assertions = `
    <let name="price" value="@price"/>
    <assert id="P-1" test="$price > 0" diagnostics="why" see="https://example.org/p1">
      <name/> <emph><value-of select="@id"/></emph> needs a price.
    </assert>
    <report test="@old" flag="warning">Remove <name path="@old"/></report>
    <assert test="@unit" role="fatal" flag="warning" subject="@id"/>`;
  const diagnostics = '<diagnostics><diagnostic id="why">It is <value-of select="$price"/></diagnostic></diagnostics>';
  const result = check(sch(rule('item', assertions) + diagnostics), '<r><item id="a" price="0" old=""/></r>');
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    a.xml:1 schematron/P-1 ⟦<item id="a" price="0" old=""/>⟧
      item a needs a price.
      It is 0. See https://example.org/p1
    a.xml:1 warning schematron/assertion ⟦<item id="a" price="0" old=""/>⟧
      Remove old
    a.xml:1 schematron/assertion ⟦id="a"⟧
      The assertion "@unit" is false here
    "
  `);
});

test.each([
  ['/', ['<r>']],
  ['@n', ['n="1"', 'n="2"', 'n="3"']],
  ['r/a[2] | /r/b/a', ['<a n="2"/>', '<a n="3"/>']],
  ['b//@n[. = current()]', ['n="3"']],
  ['a[last()]', ['<a n="2"/>', '<a n="3"/>']],
  ['r/(b | c)/a', ['<a n="3"/>']],
  ["key('byN', '2')", ['<a n="2"/>']],
  ['a/node() | comment() | processing-instruction()', ['text', '<!--c-->', '<?p?>']],
])('the context %s', (context, expected) => {
  const schema = sch(`<xsl:key name="byN" match="a" use="@n"/>${rule(context, '<report test="true()"/>')}`);
  const { findings } = check(schema, '<r><a n="1"> text </a><a n="2"/><b><a n="3"/></b><!--c--></r><?p?>');
  expect(findings.map(({ at }) => at)).toEqual(expected);
});

test('a node takes the first rule of each pattern, and every rule of a group', () => {
  const rules = (name) =>
    ['a[@old]', 'a']
      .map((context, at) => `<rule context="${context}"><report test="1">${name}${at}</report></rule>`)
      .join('');
  const schema = sch(`<pattern>${rules('p')}</pattern><pattern>${rules('q')}</pattern><group>${rules('g')}</group>`);
  expect(messages(check(schema, '<a old=""/>'))).toEqual(['p0', 'q0', 'g0', 'g1']);
});

test('position() and last() count the elements of a parent', () => {
  const schema = sch(rule('a', '<report test="1"><value-of select="position(), last()"/></report>'));
  expect(messages(check(schema, '<r> <a/> <b/> <a/> </r>'))).toEqual(['1 3', '3 3']);
});

test('variables of the schema, a phase, a pattern and a rule', () => {
  const schema = sch(
    `<let name="a" value="$b + 1"/><let name="b" value="count(*/*)"/><let name="list"><code>x</code><code>y</code></let>
    <phase id="p"><let name="c" value="10"/><active pattern="on"/></phase>
    <pattern id="on"><let name="b" value="$b * 100"/><rule context="i">
      <let name="a" value="$a + @n"/><report test="1"><value-of select="$a, $b, $c, $list/*"/></report>
    </rule></pattern>
    <pattern id="off"><rule context="i"><report test="1">Not in the phase</report></rule></pattern>`,
    'queryBinding="xslt2" defaultPhase="p"',
  );
  expect(messages(check(schema, '<r><i n="1"/><i n="2"/></r>'))).toEqual(['4 200 10 x y', '5 200 10 x y']);
});

test('includes, abstract patterns and abstract rules', () => {
  const instance = (name, child) =>
    `<pattern is-a="holds"><param name="it" value="${name}"/><param name="it-child" value="${child}"/></pattern>`;
  const result = check(
    sch(`<include href="lib/all.sch#holds"/>${instance('a', 'x')}${instance('b', 'y')}`),
    '<r><a/><b id=""/></r>',
    {
      'lib/all.sch': sch(`<pattern abstract="true" id="holds">
      <rule abstract="true" id="named"><extends href="id.sch"/></rule>
      <rule context="$it"><extends rule="named"/><assert test="$it-child">No $it-child</assert></rule>
    </pattern>`),
      'lib/id.sch': part('<rule><assert test="@id">No id</assert></rule>'),
    },
  );
  expect(messages(result)).toEqual(['No id', 'No x', 'No y']);
});

test('what cannot be evaluated is one error, and the other rules still apply', () => {
  const schema = sch(
    `<let name="total" value="sum(//@n)"/>` +
      rule(
        'a',
        '<assert id="A" role="warning" test="@n > 0"/><assert test="@n != 5"/><assert test="@id">No id</assert>',
      ) +
      rule('b', '<assert id="B" test="$total"/>') +
      rule('c[@n > 0]', '<assert test="1"/>') +
      rule('r', '<report test="1">Of <value-of select="1 div 0"/></report>'),
  );
  const result = check(schema, '<r>\n<a n="x"/>\n<b/><b/>\n<c n="y"/></r>');
  expect(result.report.files[0].schemas).toMatchObject([{ applied: false }]);
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    a.xml:1 schematron/assertion ⟦<r>⟧
      Of ?
      A part of this message cannot be evaluated: it divides by zero.
    a.xml:2 schematron/not-evaluated ⟦<a n="x"/>⟧
      The assertion A cannot be evaluated: "x" is not a valid double
      Correct the value, or have the schema allow for it.
    a.xml:2 schematron/assertion ⟦<a n="x"/>⟧
      No id
    a.xml:3 schematron/not-evaluated ⟦<b/>⟧
      The assertion B cannot be evaluated: "x" is not a valid double
      Correct the value, or have the schema allow for it.
    a.xml:4 schematron/not-evaluated ⟦<c n="y"/>⟧
      The context "c[@n > 0]" cannot be evaluated: "y" is not a valid double
      Correct the value, or have the schema allow for it.
    "
  `);
});

test('entities, default attributes and IDs come from the DTD', () => {
  const doctype = '<!DOCTYPE r [<!ENTITY e "b"><!ATTLIST a id ID #IMPLIED unit CDATA "kg">]>';
  const schema = sch(rule('a', `<report test="1"><value-of select="@unit, count(node()), ., id('x') is ."/></report>`));
  const result = check(schema, `${doctype}<r><a id="x">a&e;c</a></r>`);
  expect(result.findings).toMatchObject([{ message: 'kg 1 abc true', at: '<a id="x">a&e;c</a>' }]);
});

test('a file passes if it is valid after inclusion', () => {
  const document = '<r xmlns:xi="http://www.w3.org/2001/XInclude"><xi:include href="part.xml"/></r>';
  expect(places(check(sch(rule('r', '<assert test="a"/>')), document, { 'part.xml': '<a/>' }))).toEqual([]);
});

test('rules that look at the whole document from each node take linear time', () => {
  const tests = [
    '//a[@id = current()/@to]',
    '@to = //a/@id',
    'count(../a[@id = current()/@id]) = 1',
    'not(@id = preceding-sibling::a/@id)',
    'not(preceding::a[@id = current()/@id])',
    'preceding-sibling::a or following-sibling::a[1]',
    '@n &lt;= sum(../a/@n) and count(//a | //b) > 1',
  ];
  const schema = sch(rule('/r[a/@id]/a', tests.map((test, at) => `<assert id="t${at}" test="${test}"/>`).join('')));
  const items = Array.from({ length: 15_000 }, (_, at) => `<a id="i${at}" to="i${at}" n="1"/>`).join('');
  // In quadratic time, this would end at the limit.
  const { findings } = check(schema, `<r>${items}\n<a id="i7" to="none" n="1"/></r>`);
  expect(findings.map(({ line, rule }) => `${line} ${rule.slice(-2)}`)).toEqual([
    '1 t2',
    '2 t0',
    '2 t1',
    '2 t2',
    '2 t3',
    '2 t4',
  ]);
});
