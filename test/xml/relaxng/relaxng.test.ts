import { expect, test } from 'vitest';
import { against, grammar, shown } from '../../support/xml.js';

const book = grammar(`
  <start><element name="book"><attribute name="title"/><oneOrMore><ref name="chapter"/></oneOrMore></element></start>
  <define name="chapter"><element name="chapter">
    <optional><attribute name="id"><data type="ID"/></attribute></optional>
    <optional><attribute name="see"><data type="IDREF"/></attribute></optional>
    <optional><attribute name="state"><choice><value>draft</value><value>final</value></choice></attribute></optional>
    <interleave>
      <element name="heading"><text/></element>
      <optional><element name="pages"><data type="int"><param name="minInclusive">1</param></data></element></optional>
    </interleave>
    <zeroOrMore><ref name="chapter"/></zeroOrMore>
  </element></define>`);

test('every mistake is found, each at its place', () => {
  const result = against(
    's.rng',
    { 's.rng': book },
    {
      'good.xml': '<book title="t"><chapter><pages>3</pages><heading/></chapter></book>',
      'many.xml': `<book titel="t">
        <chapter state="drafted"><heading/><pages>0</pages></chapter>
        <chaptr><pages>2</pages></chaptr>
        <chapter>words<heading/><heading/></chapter>
      </book>`,
      'ids.xml':
        '<book title="t"><chapter id="one" see="onne"><heading/></chapter><chapter id="one"><heading/></chapter></book>',
      'empty.xml': '<book/>',
      'namespace.xml': '<book xmlns="urn:x" title="t"><chapter><heading/></chapter></book>',
    },
  );
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    empty.xml:1 relaxng/missing-attribute ⟦<book/>⟧
      <book> is missing the attribute "title"
      Add title="…" to the start tag.
    empty.xml:1 relaxng/missing-element ⟦<book/>⟧
      <book> is missing <chapter>
      Add it to <book>.
    ids.xml:1 relaxng/unknown-reference ⟦onne⟧
      No element has the ID "onne"
      Did you mean "one"?
    ids.xml:1 relaxng/duplicate-key ⟦one⟧
      The ID "one" is already used in this document
      Give each element an ID of its own.
    many.xml:1 relaxng/unknown-attribute ⟦titel⟧
      The attribute "titel" is not allowed on <book>
      Did you mean "title"?
    many.xml:2 relaxng/invalid-value ⟦drafted⟧
      The attribute "state" of <chapter> is "drafted", but must be "draft" or "final"
      Did you mean "draft"?
    many.xml:2 relaxng/invalid-value ⟦0⟧
      <pages> is "0", but must be at least 1
    many.xml:3 relaxng/missing-element ⟦<chaptr>⟧
      <chaptr> is missing <heading>
      Add it at the end of <chaptr>.
    many.xml:3 relaxng/unknown-element ⟦chaptr⟧
      <chaptr> is not allowed in <book>
      Did you mean <chapter>?
    many.xml:4 relaxng/unexpected-text ⟦words⟧
      <chapter> holds only elements, not text
      Remove the text, or put it inside a child element.
    many.xml:4 relaxng/repeated-element ⟦heading⟧
      <heading> appears too often in <chapter>
      Remove this one, or merge it with an earlier one.
    namespace.xml:1 relaxng/unknown-element ⟦urn:x⟧
      <book> is in the namespace "urn:x", but the schema expects it in no namespace
      Remove xmlns.
    "
  `);
});

test('of several patterns with one name, the closest is used', () => {
  const shape = (kind, size) =>
    `<element name="shape"><attribute name="kind"><value>${kind}</value></attribute><element name="${size}"><data type="int"/></element></element>`;
  const schema = grammar(
    `<start><element name="all"><oneOrMore><choice>${shape('circle', 'radius')}${shape('square', 'side')}</choice></oneOrMore></element></start>`,
  );
  const result = against(
    's.rng',
    { 's.rng': schema },
    {
      'a.xml':
        '<all><shape kind="circle"><radius>1</radius></shape><shape kind="square"><side>big</side></shape></all>',
    },
  );
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    a.xml:1 relaxng/invalid-value ⟦big⟧
      <side> is "big", but must be a whole number that fits in 32 bits
    "
  `);
});

test('a lone wrong attribute or value is told as such', () => {
  const { findings } = against(
    's.rng',
    { 's.rng': book },
    {
      'a.xml': '<book title="t" x="1"><chapter><heading/></chapter></book>',
      'b.xml': '<book title="t"><chapter><heading/><pages>x</pages></chapter></book>',
    },
  );
  expect(findings.map(({ rule }) => rule)).toEqual(['relaxng/unknown-attribute', 'relaxng/invalid-value']);
});

test('includes with overrides, and external references, resolve beside the file that names them', () => {
  const result = against(
    'schema/main.rng',
    {
      'schema/main.rng': grammar(
        '<include href="parts/base.rng"><define name="item"><externalRef href="parts/item.rng"/></define></include>',
        'ns="urn:a"',
      ),
      'schema/parts/base.rng': grammar(
        '<start><element name="list"><ref name="item"/></element></start><define name="item"><notAllowed/></define>',
      ),
      'schema/parts/item.rng':
        '<element name="item" xmlns="http://relaxng.org/ns/structure/1.0"><list><oneOrMore><value>x</value></oneOrMore></list></element>',
    },
    {
      'good.xml': '<list xmlns="urn:a"><item>x x</item></list>',
      'bad.xml': '<list xmlns="urn:a"><iten>x y</iten></list>',
    },
  );
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    bad.xml:1 relaxng/unknown-element ⟦iten⟧
      <iten> is not allowed in <list>
      Did you mean <item>?
    bad.xml:1 relaxng/invalid-value ⟦x y⟧
      <iten> is "x y", but must be a list in which item 2 is "x", unlike "y"
    "
  `);
});

test('nesting close to the limit is validated', () => {
  const nested = (inner) =>
    `<book title="t">${'<chapter><heading/>'.repeat(900)}${inner}${'</chapter>'.repeat(900)}</book>`;
  const { findings } = against('s.rng', { 's.rng': book }, { 'good.xml': nested(''), 'bad.xml': nested('<oops/>') });
  expect(findings.map(({ path, at }) => [path, at])).toEqual([['bad.xml', 'oops']]);
});
