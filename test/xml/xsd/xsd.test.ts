import { expect, test } from 'vitest';
import { against, shown, xmlProject, xsd, xsi } from '../../support/xml.js';
import { complex, element, own, sequence } from './support.js';

const check = (body, documents, attributes) => against('s.xsd', { 's.xsd': xsd(body, attributes) }, documents);

const order = complex(
  'order',
  sequence(
    element('customer'),
    element('note', 'minOccurs="0"'),
    element('count', 'type="xs:int" maxOccurs="2"'),
    element('total'),
  ),
);

test('each way for children to be wrong is one finding', () => {
  const result = check(order, {
    'good.xml': '<order><customer/><count>1</count><total/></order>',
    'typo.xml': '<order><custmer/><count>1</count><total/></order>',
    'stranger.xml': '<order><customer/><zebra/><count>1</count><total/></order>',
    'stand-in.xml': '<order><client/><count>1</count><total/></order>',
    'missing-first.xml': '<order><count>1</count><total/></order>',
    'missing-last.xml': '<order><customer/></order>',
    'late.xml': '<order><customer/><count>1</count><total/><note/></order>',
    'early.xml': '<order><total/><customer/><note/><count>1</count></order>',
    'too-many.xml': '<order><customer/><count>1</count><count>2</count><count>3</count><total/></order>',
    'text.xml': '<order><customer/> oops <count>1</count><total/>x</order>',
    'child-in-value.xml': '<order><customer/><count><b>1</b></count><total/></order>',
    'root.xml': '<ordr><customer/><count>x</count><total/></ordr>',
  });
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    child-in-value.xml:1 xsd/unknown-element ⟦b⟧
      <b> is not allowed in <count>
      <count> holds only text.
    early.xml:1 xsd/misplaced-element ⟦total⟧
      <total> must come after <count> in <order>
      Move it down: the order of these elements is fixed.
    late.xml:1 xsd/misplaced-element ⟦note⟧
      <note> must come before <count> in <order>
      Move it up: the order of these elements is fixed.
    missing-first.xml:1 xsd/missing-element ⟦<order>⟧
      <order> is missing <customer>
      Add it before <count>.
    missing-last.xml:1 xsd/missing-element ⟦<order>⟧
      <order> is missing <count> and <total>
      Add them at the end of <order>.
    root.xml:1 xsd/unknown-element ⟦ordr⟧
      <ordr> is not allowed as the root element
      Did you mean <order>?
    root.xml:1 xsd/invalid-value ⟦x⟧
      <count> is "x", but must be a whole number that fits in 32 bits
    stand-in.xml:1 xsd/unknown-element ⟦client⟧
      <client> is not allowed in <order>
      Expected here: <customer>.
    stranger.xml:1 xsd/unknown-element ⟦zebra⟧
      <zebra> is not allowed in <order>
      Expected here: <note> or <count>.
    text.xml:1 xsd/unexpected-text ⟦oops⟧
      <order> holds only elements, not text
      Remove the text, or put it inside a child element.
    text.xml:1 xsd/unexpected-text ⟦x⟧
      <order> holds only elements, not text
      Remove the text, or put it inside a child element.
    too-many.xml:1 xsd/repeated-element ⟦count⟧
      <count> appears too often in <order>
      Remove this one, or merge it with an earlier one.
    typo.xml:1 xsd/unknown-element ⟦custmer⟧
      <custmer> is not allowed in <order>
      Did you mean <customer>?
    "
  `);
});

test('mistakes after and inside an unexpected child are found too', () => {
  const list = complex('list', sequence('<xs:element ref="order" maxOccurs="unbounded"/>'));
  const result = check(order + list, {
    'a.xml': `<list>
      <ordre><customer/><cuont>one</cuont><total/></ordre>
      <order><customer/><count>two</count></order>
    </list>`,
  });
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    a.xml:2 xsd/unknown-element ⟦ordre⟧
      <ordre> is not allowed in <list>
      Did you mean <order>?
    a.xml:2 xsd/unknown-element ⟦cuont⟧
      <cuont> is not allowed in <ordre>
      Did you mean <count>?
    a.xml:2 xsd/invalid-value ⟦one⟧
      <cuont> is "one", but must be a whole number that fits in 32 bits
    a.xml:3 xsd/missing-element ⟦<order>⟧
      <order> is missing <total>
      Add it at the end of <order>.
    a.xml:3 xsd/invalid-value ⟦two⟧
      <count> is "two", but must be a whole number that fits in 32 bits
    "
  `);
});

test('suggestions reach through groups, bases and substitutes', () => {
  const many = Array.from({ length: 14 }, (_, index) => element(`filler${index}`, 'minOccurs="0"')).join('');
  const result = check(
    `<xs:group name="g">${sequence(many, '<xs:element ref="shape" minOccurs="0"/>')}</xs:group>
     ${element('shape', 'abstract="true"')}${element('circle', 'substitutionGroup="shape"')}
     <xs:complexType name="base"><xs:group ref="g"/><xs:attribute name="colour"/></xs:complexType>
     ${complex('a', `<xs:complexContent><xs:extension base="base">${sequence(element('timeout', 'minOccurs="0"'))}</xs:extension></xs:complexContent>`)}`,
    { 'a.xml': '<a color="red"><circel/><timeuot/></a>', 'abstract.xml': '<a><shape/></a>' },
  );
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    a.xml:1 xsd/unknown-attribute ⟦color⟧
      The attribute "color" is not allowed on <a>
      Did you mean "colour"?
    a.xml:1 xsd/unknown-element ⟦circel⟧
      <circel> is not allowed in <a>
      Did you mean <circle>?
    a.xml:1 xsd/unknown-element ⟦timeuot⟧
      <timeuot> is not allowed in <a>
      Did you mean <timeout>?
    abstract.xml:1 xsd/invalid ⟦shape⟧
      <shape> is abstract
      Use an element of its substitution group instead: <circle>.
    "
  `);
});

test('a wrong namespace is reported where it starts', () => {
  const result = check(
    order,
    {
      'none.xml': '<order><customer/><count>x</count><total/></order>',
      'prefix.xml': '<o:order xmlns:o="urn:o"><o:customer/><count>1</count><o:total/></o:order>',
    },
    'targetNamespace="urn:o" elementFormDefault="qualified"',
  );
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    none.xml:1 xsd/unknown-element ⟦order⟧
      <order> is in no namespace, but the schema expects it in the namespace "urn:o"
      Give it xmlns="urn:o".
    none.xml:1 xsd/invalid-value ⟦x⟧
      <count> is "x", but must be a whole number that fits in 32 bits
    prefix.xml:1 xsd/unknown-element ⟦count⟧
      <count> is in no namespace, but the schema expects it in the namespace "urn:o"
      Write <o:count>.
    "
  `);
});

test('values and attributes', () => {
  const restricted = (name, base, facets) =>
    `<xs:attribute name="${name}"><xs:simpleType><xs:restriction base="xs:${base}">${facets}</xs:restriction></xs:simpleType></xs:attribute>`;
  const attributes = [
    '<xs:attribute name="name" use="required"/><xs:attribute name="version" fixed="2"/><xs:attribute name="id" type="xs:ID"/>',
    restricted('size', 'string', '<xs:enumeration value="small"/><xs:enumeration value="large"/>'),
    restricted('port', 'int', '<xs:maxInclusive value="65535"/>'),
    restricted('code', 'string', '<xs:pattern value="[A-Z]{3}"/><xs:maxLength value="3"/>'),
    restricted('title', 'string', '<xs:minLength value="2"/>'),
    '<xs:attribute name="when"><xs:simpleType><xs:union memberTypes="xs:date xs:gYear"/></xs:simpleType></xs:attribute>',
  ];
  const result = check(complex('a', sequence('<xs:element ref="a" minOccurs="0"/>') + attributes.join('')), {
    'values.xml': `<a name="n" size="smal" port="70000" code="abc" title="" when="it's late" version="1"/>`,
    'type.xml': '<a name="n"\n   port="http"/>',
    'misspelt.xml': '<a nmae="n"/>',
    'missing.xml': '<a/>',
    'id.xml': '<a name="n" id="x"><a name="m" id="x"/></a>',
    'xsi.xml': `<a ${xsi} name="n" xsi:nil="true"><a name="m" xsi:type="nope"/></a>`,
  });
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    id.xml:1 xsd/duplicate-key ⟦x⟧
      The ID "x" is already used in this document
      Give each element an ID of its own.
    missing.xml:1 xsd/missing-attribute ⟦<a/>⟧
      <a> is missing the attribute "name"
      Add name="…" to the start tag.
    misspelt.xml:1 xsd/unknown-attribute ⟦nmae⟧
      The attribute "nmae" is not allowed on <a>
      Did you mean "name"?
    type.xml:2 xsd/invalid-value ⟦http⟧
      The attribute "port" of <a> is "http", but must be a whole number that fits in 32 bits
    values.xml:1 xsd/invalid-value ⟦smal⟧
      The attribute "size" of <a> is "smal", but must be "small" or "large"
      Did you mean "small"?
    values.xml:1 xsd/invalid-value ⟦70000⟧
      The attribute "port" of <a> is "70000", but must be at most 65535
    values.xml:1 xsd/invalid-value ⟦abc⟧
      The attribute "code" of <a> is "abc", but must be a match for the pattern [A-Z]{3}
    values.xml:1 xsd/invalid-value ⟦""⟧
      The attribute "title" of <a> is empty, but must be at least 2 characters long
    values.xml:1 xsd/invalid-value ⟦it's late⟧
      The attribute "when" of <a> is "it's late", but must be a date such as 2024-05-31, or a year such as 2024
    values.xml:1 xsd/invalid-value ⟦1⟧
      The attribute "version" of <a> is "1", but must be "2"
    xsi.xml:1 xsd/invalid ⟦xsi:nil⟧
      <a> cannot be nil
      Remove xsi:nil.
    xsi.xml:1 xsd/invalid-value ⟦nope⟧
      The attribute "xsi:type" of <a> is "nope", but must be the name of a type in the schema
      Remove xsi:type.
    "
  `);
});

const library = `<xs:element name="library"><xs:complexType><xs:choice maxOccurs="unbounded">
    ${complex('book', '<xs:attribute name="isbn" type="xs:token"/>')}${complex('loan', sequence(element('of', 'type="xs:token"')))}
  </xs:choice></xs:complexType>
  <xs:key name="books"><xs:selector xpath="book"/><xs:field xpath="@isbn"/></xs:key>
  <xs:keyref name="loans" refer="books"><xs:selector xpath="loan"/><xs:field xpath="of"/></xs:keyref>
</xs:element>`;

test('keys and references are reported at their values, in a file of one line', () => {
  const result = own({
    's.xsd': xsd(library),
    'a.xml':
      '<library><book isbn="dune"/><loan><of>dune</of></loan><book isbn="dune"/><book/><book isbn="emma"/><loan><of>ema</of></loan></library>',
    'hidden-key.xml': '<library><loan><of>dune</of></loan><bok isbn="dune"/></library>',
  }).lint(['--schema', 's.xsd', 'a.xml', 'hidden-key.xml']);
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    a.xml:1 xsd/duplicate-key ⟦dune⟧
      Another <book> already has the isbn "dune"
      Change or remove one of them: the constraint "books" allows each value once.
    a.xml:1 xsd/invalid ⟦<book/>⟧
      <book> is missing @isbn, which the key "books" needs
      Give every field of the key a value.
    a.xml:1 xsd/unknown-reference ⟦ema⟧
      "ema" matches no <book> of the key "books"
      Did you mean "emma"?
    hidden-key.xml:1 xsd/unknown-element ⟦bok⟧
      <bok> is not allowed in <library>
      Did you mean <book>?
    "
  `);
  expect(result.findings[0].related[0].range.start.column).toBe(22);
});

test('places hold past 65,535 lines and elements', () => {
  const books = Array.from({ length: 70_000 }, (_, index) => `<book isbn="b${index}"/>\n`).join('');
  const document = `<library>${books}<book isbn="x" x="1"/>\n<loan><of>gone</of></loan></library>`;
  const config = { schemas: { 'a.xml': './s.xsd' }, limits: { seconds: 100 } };
  const { findings } = xmlProject({ 's.xsd': xsd(library), 'a.xml': document }, config).lint(['a.xml']);
  expect(findings.map(({ line, at }) => [line, at])).toEqual([
    [70_001, 'x'],
    [70_002, 'gone'],
  ]);
});

test('what comes out of an entity is reported at the reference, and what follows keeps its place', () => {
  const result = against(
    's.xsd',
    { 's.xsd': xsd(order), 'part.ent': '\n<count>two</count>' },
    {
      'a.xml': `<!DOCTYPE order [<!ENTITY head "<customer/><count>one</count>"><!ENTITY part SYSTEM "part.ent">]>
        <order>&head;&part;<totl/></order>`,
    },
  );
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    a.xml:2 xsd/invalid-value ⟦&head;⟧
      <count> is "one", but must be a whole number that fits in 32 bits (in &head;)
    a.xml:2 xsd/invalid-value ⟦&part;⟧
      <count> is "two", but must be a whole number that fits in 32 bits (in part.ent, line 2)
    a.xml:2 xsd/unknown-element ⟦totl⟧
      <totl> is not allowed in <order>
      Did you mean <total>?
    "
  `);
});

test('a syntax error is told by the reader, and the schema is still named', () => {
  const { findings, report } = check(order, { 'a.xml': '<order><customer>R&D</customer></order>' });
  expect(findings.map(({ rule, at }) => [rule, at])).toEqual([['xml/bare-ampersand', '&']]);
  expect(report.files[0].schema).toBe('s.xsd');
});

test('documents and schemas may be in any encoding', () => {
  const declared = (name, text) => `<?xml version="1.0" encoding="${name}"?>\r${text}`;
  const { findings } = against(
    's.xsd',
    {
      's.xsd': Buffer.from(
        `\ufeff${declared('UTF-16', xsd('<xs:include schemaLocation="pièce jointe.xsd"/>'))}`,
        'utf16le',
      ),
      'pièce jointe.xsd': Buffer.from(declared('windows-1252', xsd(element('café', 'type="xs:int"'))), 'latin1'),
    },
    {
      'good.xml': Buffer.from(declared('ISO-8859-1', '<café>1</café>'), 'latin1'),
      'bad.xml': declared('UTF-8', '<!--😀--><café>x</café>'),
    },
  );
  expect(findings.map(({ path, range }) => [path, range.start])).toEqual([['bad.xml', { line: 2, column: 16 }]]);
});
