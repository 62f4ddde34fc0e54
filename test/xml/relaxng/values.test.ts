import { expect, test } from 'vitest';
import { against, grammar, shown } from '../../support/xml.js';

const { raw } = String;
const param = (name, value) => `<param name="${name}">${value}</param>`;
const data = (type, inner = '') => `<data type="${type}">${inner}</data>`;
const matching = (...patterns) => data('string', patterns.map((pattern) => param('pattern', pattern)).join(''));
const element = (name, inner) => `<element name="${name}">${inner}</element>`;
const attribute = (name, inner) => `<attribute name="${name}">${inner}</attribute>`;
const anyOf = (...patterns) => `<zeroOrMore><choice>${patterns.join('')}</choice></zeroOrMore>`;
const rooted = (inner, more = '') => grammar(`<start>${element('r', inner)}</start>${more}`, 'xmlns:s="urn:s"');
const check = (schema, documents) => against('s.rng', { 's.rng': schema }, documents);

/** By the element's name: its pattern, a valid value and an invalid one. */
const cases = {
  letters: [matching(raw`\p{L}+`), '東京', 'a1'],
  word: [matching(raw`\w+\d`), 'ab1', 'ab'],
  others: [matching(raw`[\P{L}]+`), '12', 'ab'],
  costly: [matching('(a|aa|[a-b]a)*c'), `${'a'.repeat(5000)}c`, 'a'.repeat(5000)],
  slash: [matching(raw`a\/b`), 'a/b', 'ab'],
  anchored: [matching('^a$'), '^a$', 'a'],
  both: [matching('a.*', '.*z'), 'abz', 'abc'],
  binary: [data('base64Binary'), 'QUJD', '${CERT}'],
  qname: ['<value type="QName">s:x</value>', 'd:x', 'x'],
  number: ['<value type="decimal">1.50</value>', '+1.5', '1.51'],
  except: [data('int', '<except><ref name="zero"/></except>'), '1', '00'],
  list: [`<list><oneOrMore>${data('int')}</oneOrMore><value>end</value></list>`, '1 2 end', '1 x end'],
  pair: [`<list>${data('int')}${data('int')}</list>`, '1 2', '1'],
  mixed: [`<optional><choice><value>auto</value>${data('byte')}<value>none</value></choice></optional>`, ' ', 'aut'],
};

test('values are judged by the datatypes of XSD, in elements and in attributes', () => {
  const all = Object.entries(cases);
  const patterns = all.map(([name, [pattern]]) =>
    element(name, `<choice>${pattern}${attribute('v', pattern)}</choice>`),
  );
  const schema = rooted(anyOf(...patterns), '<define name="zero"><value type="int">0</value></define>');
  const document = (write) =>
    `<r xmlns:d="urn:s">${all.map(([name, values]) => write(name, ...values)).join('\n')}</r>`;
  const alone = all.map(([name, [, , bad]]) => [`alone-${name}.xml`, `<r><${name} v="${bad}"/></r>`]);
  const { findings } = check(schema, {
    'good.xml': document((name, _, good) => `<${name}>${good}</${name}><${name} v="${good}"/>`),
    'bad.xml': document((name, _, __, bad) => `<${name}>${bad}</${name}>`),
    ...Object.fromEntries(alone),
  });
  const worded = findings.filter(({ path }) => path === 'bad.xml');
  const others = findings.filter((finding) => !worded.includes(finding) && finding.path !== 's.rng');
  expect(others.map(({ path, rule }) => `${path} ${rule}`).sort()).toEqual(
    alone.map(([path]) => `${path} relaxng/invalid-value`).sort(),
  );
  expect(worded.map(({ message, help }) => (help ? `${message}\n  ${help}` : message)).join('\n'))
    .toMatchInlineSnapshot(`
    "<letters> is "a1", but must be a match for the pattern \\p{L}+
    <word> is "ab", but must be a match for the pattern \\w+\\d
    <others> is "ab", but must be a match for the pattern [\\P{L}]+
    <costly> is "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa…", but must be a match for the pattern (a|aa|[a-b]a)*c
    <slash> is "ab", but must be a match for the pattern a\\/b
    <anchored> is "a", but must be a match for the pattern ^a$
      In XSD, "^" and "$" are literal characters, not anchors. Remove them from the pattern, which always matches the whole value.
    <both> is "abc", but must be a match for the pattern .*z
    <binary> is "\${CERT}", but must be Base64
      Base64 has no "$".
    <qname> is "x", but must be the name "x" in the namespace "urn:s"
    <number> is "1.51", but must be "1.50"
      Did you mean "1.50"?
    <except> is "00", but must be a whole number that fits in 32 bits other than "0"
    <list> is "1 x end", but must be a list in which item 2 is "end", or a whole number that fits in 32 bits, unlike "x"
    <pair> is "1", but must be a list of at least 2 items
    <mixed> is "aut", but must be "auto" or "none", or a whole number from -128 to 127, or empty
      Did you mean "auto"?"
  `);
});

test('a typed value decides a choice', () => {
  const branch = (type, child) => `<group>${attribute('k', data(type))}${element(child, '<empty/>')}</group>`;
  const result = check(rooted(`<choice>${branch('int', 'a')}${branch('date', 'b')}</choice>`), {
    'a.xml': '<r k="1"><a/></r>',
    'b.xml': '<r k="2024-01-01"><b/></r>',
    'crossed.xml': '<r k="1"><b/></r>',
  });
  expect(result.findings.map(({ path, rule }) => [path, rule])).toEqual([['crossed.xml', 'relaxng/unknown-element']]);
});

test('patterns of one name that differ only in their values name all of them', () => {
  const each = (make) => ['red', 'green', 'blue'].map((colour) => make(`<value>${colour}</value>`));
  const schema = rooted(
    anyOf(
      ...each((value) => element('p', attribute('k', value))),
      ...each((value) => element('q', value)),
      ...each((value) => element('s', element('t', value))),
    ),
  );
  const result = check(schema, { 'a.xml': '<r><p k="x"/><p k="blue"/><q>gren</q><s><t>x</t></s></r>' });
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    a.xml:1 relaxng/invalid-value ⟦x⟧
      The attribute "k" of <p> is "x", but must be "red", "green" or "blue"
    a.xml:1 relaxng/invalid-value ⟦gren⟧
      <q> is "gren", but must be "red", "green" or "blue"
      Did you mean "green"?
    a.xml:1 relaxng/invalid-value ⟦x⟧
      <t> is "x", but must be "red", "green" or "blue"
    "
  `);
});

test('text that belongs to another branch is marked', () => {
  const result = check(rooted(`<choice><text/>${element('a', '<empty/>')}</choice>`), { 'a.xml': '<r><a/>words</r>' });
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    a.xml:1 relaxng/invalid ⟦words⟧
      Text is not allowed at this point in <r>
      Remove the text, or put it inside a child element.
    "
  `);
});

test('IDs are checked in a document that has no other mistake, with the types of DTDs too', () => {
  const typed = (name, type) =>
    attribute(name, `<data type="${type}" datatypeLibrary="http://relaxng.org/ns/compatibility/datatypes/1.0"/>`);
  const { findings } = check(rooted(anyOf(element('a', typed('id', 'ID')), element('b', typed('to', 'IDREFS')))), {
    'good.xml': '<r><b to="x y"/><a id=" x"/><a id="y"/></r>',
    'lost.xml': '<r><b to="x y"/><a id="x"/></r>',
    'twice.xml': '<r><a id="x"/><a id="x"/></r>',
  });
  expect(findings.map(({ path, rule }) => `${path} ${rule}`)).toEqual([
    'lost.xml relaxng/unknown-reference',
    'twice.xml relaxng/duplicate-key',
  ]);
});

test.each([
  [matching('(?:a)'), '(?:a)', /starts a non-capturing group/],
  [data('int', param('maxInclusive', 'ten')), 'ten', /maxInclusive value is "ten"/],
  [data('string', param('maxLenght', '3')), 'maxLenght', /string has no parameter "maxLenght"/],
])('a faulty parameter stops only the documents that need it: %s', (pattern, place, message) => {
  const schema = rooted(`<optional>${attribute('v', pattern)}</optional>`);
  expect(check(schema, { 'a.xml': '<r/>' })).toMatchObject({
    status: 0,
    findings: [{ path: 's.rng', severity: 'warning', at: place }],
  });
  const { status, findings } = check(schema, { 'a.xml': '<r v="1"/>' });
  expect(status).toBe(2);
  expect(findings.find(({ path }) => path === 's.rng')).toMatchObject({
    at: place,
    message: expect.stringMatching(message),
  });
});

test.each([
  ['<value type="date">today</value>', 'today'],
  ['<externalRef href="other.rng#part"/>', 'other.rng#part'],
  // libxml2 finds these, in a copy without the types.
  [`${attribute('a', `<list>${matching('a', 'b')}</list>`)}<ref name="absent"/>`, 'absent'],
  [`${attribute('a', matching('a'))}${data('integr')}`, 'integr'],
])('a mistake in a schema is marked at its place: %s', (pattern, place) => {
  const schemas = { 's.rng': rooted(pattern), 'other.rng': rooted('<empty/>') };
  const { status, findings } = against('s.rng', schemas, { 'a.xml': '<r/>' });
  expect([status, findings.find(({ path }) => path === 's.rng').at]).toEqual([2, place]);
});

test('a document with more states than are remembered is still judged', () => {
  const names = Array.from({ length: 16 }, (_, at) => `a${at}`);
  const parts = names.map((name) => `<optional>${element(name, data('int'))}</optional>`);
  const schema = rooted(anyOf(element('e', `<interleave>${parts.join('')}</interleave>`)));
  const subset = (bits) => names.flatMap((name, at) => (bits & (1 << at) ? `<${name}>1</${name}>` : [])).join('');
  const many = Array.from({ length: 4000 }, (_, at) => `<e>${subset(at * 40_503)}</e>`).join('');
  const { findings } = check(schema, { 'good.xml': `<r>${many}</r>`, 'bad.xml': `<r>${many}<e><a3>x</a3></e></r>` });
  expect(findings.map(({ path, at }) => [path, at])).toEqual([['bad.xml', 'x']]);
});
