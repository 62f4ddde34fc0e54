import { expect, test } from 'vitest';
import { project } from '../../support/project.js';
import { shown } from '../../support/xml.js';
import { check, part, places, rule, sch } from './support.js';

const assertion = (test) => rule('a', `<assert test="${test}"/>`);

test('a committed schema has its mistakes marked', () => {
  const files = {
    syntax: assertion('@a &lt; 1 AND @b'),
    prefix: assertion('p:b'),
    variable: assertion('$nope'),
    call: assertion("key('k', 1)"),
    element: rule('a', '<asert test="b"/>'),
    attribute: rule('a', '<assert tset="b"/><report test="b" rol="warning"/><report/>'),
    twice: `<let name="a" value="1"/><let name="a" value="2"/>${assertion('1')}`,
    hidden: '<let name="a" value="1"/><pattern><let name="a" value="2"/></pattern>',
    ids: '<phase id="p"><active pattern="mian"/></phase><pattern id="main"><rule context="a"><extends rule="x"/><assert test="1" diagnostics="d"/></rule></pattern>',
    parameter:
      '<pattern abstract="true" id="p"><rule context="a"><assert test="not($t)"/></rule></pattern><pattern is-a="p"><param name="t" value="b ! c d"/></pattern>',
    value: `<let name="a" select="1"/>${assertion('$a')}`,
    wrapped: rule('a', '<xsl:if test="b"><assert test="c"/></xsl:if>'),
    circle: '<include href="circle.sch"/>',
    gap: '<include href="nowhere.sch"/>',
    lacking: assertion("unparsed-text('a.txt')"),
  };
  const result = project(
    Object.fromEntries(Object.entries(files).map(([name, body]) => [`${name}.sch`, sch(body)])),
  ).lint(['.']);
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    attribute.sch:1 schema/invalid ⟦tset⟧
      "tset" is not an attribute of <assert>
      Did you mean "test"?
    attribute.sch:1 warning schema/invalid ⟦rol⟧
      "rol" is not an attribute of <report>
      Did you mean "role"?
    attribute.sch:1 schema/invalid ⟦report⟧
      <report> lacks the attribute "test"
    call.sch:1 schema/invalid ⟦key('k', 1)⟧
      The test "key('k', 1)" is not valid XPath: no xsl:key is named "k"
    circle.sch:1 schema/invalid ⟦circle.sch⟧
      "circle.sch" includes itself
    element.sch:1 schema/invalid ⟦asert⟧
      <asert> is not allowed in <rule>
      Did you mean <assert>?
    gap.sch:1 warning schema/unavailable ⟦nowhere.sch⟧
      The schema nowhere.sch does not exist
    hidden.sch:1 schema/invalid ⟦a⟧
      The variable "$a" is declared for the whole schema too, and this pattern does not use it
      Rename or remove one of them.
    ids.sch:1 schema/invalid ⟦mian⟧
      No pattern has the id "mian"
      Did you mean "main"?
    ids.sch:1 schema/invalid ⟦x⟧
      No abstract rule of this pattern has the id "x"
    ids.sch:1 warning schema/invalid ⟦d⟧
      No diagnostic has the id "d"
    lacking.sch:1 warning schema/invalid ⟦unparsed-text('a.txt')⟧
      The test "unparsed-text('a.txt')" cannot be checked: it uses unparsed-text(), which schemagate lacks
    parameter.sch:1 schema/invalid ⟦d⟧
      The test "not(b ! c d)" is not valid XPath: its syntax is wrong at "d)"
    prefix.sch:1 schema/invalid ⟦p:b⟧
      The test "p:b" is not valid XPath: the prefix "p" is not declared
      Declare it in the schema with <ns prefix="…" uri="…"/>.
    syntax.sch:1 schema/invalid ⟦AND @b⟧
      The test "@a < 1 AND @b" is not valid XPath: its syntax is wrong at "AND @b"
    twice.sch:1 schema/invalid ⟦a⟧
      The variable "$a" is declared twice in this schema
      Rename or remove one of them.
    value.sch:1 schema/invalid ⟦let⟧
      <let> lacks the attribute "value"
    variable.sch:1 schema/invalid ⟦$nope⟧
      The test "$nope" is not valid XPath: the variable "$nope" is not defined
    wrapped.sch:1 warning schema/invalid ⟦xsl:if⟧
      schemagate cannot check assertions inside <xsl:if>
      Move the condition into the test or the context.
    "
  `);
});

test('a broken schema ends the run with exit code 2, and is marked in the part that is broken', () => {
  const result = check(sch('<include href="p.sch"/>'), '<a/>', { 'p.sch': part(assertion('b[')) });
  expect(result.status).toBe(2);
  expect(result.findings).toMatchObject([
    { path: 'a.xml', rule: 'schema/invalid' },
    { path: 'p.sch', at: 'b[' },
  ]);
});

test('a part is judged within the schema that includes it', () => {
  const files = {
    'main.sch': sch('<ns prefix="p" uri="urn:p"/><include href="good.sch"/><include href="bad.sch"/>'),
    'good.sch': `<?xml version="1.0"?>${part(assertion('p:b'))}`,
    'bad.sch': `<?xml version="1.0"?>${part(assertion('q:b'))}`,
  };
  expect(places(project(files).lint(['good.sch', 'bad.sch']))).toEqual(['schema/invalid q:b']);
});

test('what is not supported is a warning in the schema, and an error for a file that needs it', () => {
  const schema = sch(assertion('map { 1: 2 }'), 'queryBinding="xslt3"');
  expect(check(schema, '<b/>')).toMatchObject({ status: 0, findings: [{ path: 's.sch', severity: 'warning' }] });
  const needing = check(schema, '<a/>');
  expect(needing.status).toBe(2);
  expect(needing.findings[0].message).toMatch(/is not supported: .* maps/);
  expect(check(sch(assertion('1'), 'queryBinding="stx"'), '<a/>').findings[0].message).toMatch(
    /not supported: .*"stx"/,
  );
});

test('the .sch files of other tools are left alone', () => {
  const { report, findings } = project({
    'eagle.sch': '<?xml version="1.0"?>\n<eagle version="9"><drawing/></eagle>',
    'kicad.sch': 'EESchema Schematic File Version 4\n',
    'old.sch': '<schema xmlns="http://www.ascc.net/xml/schematron"><pattern name="a"/></schema>',
  }).lint(['.']);
  expect(findings).toEqual([]);
  expect(report.summary.withSchema).toBe(0);
});
