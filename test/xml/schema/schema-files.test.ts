import { expect, test } from 'vitest';
import { project } from '../../support/project.js';
import { against, grammar, shown, xmlProject, xsd } from '../../support/xml.js';

test('a checked schema is compiled, and its mistakes are at their places', () => {
  const result = project({
    'type.xsd': xsd(
      '<xs:element name="a" type="xs:strnig"/><xs:element name="b" type="adress"/><xs:complexType name="address"/>',
    ),
    'prefix.xsd': xsd('<xs:element name="a" type="string"/>'),
    'attribute.xsd': xsd(
      '<xs:complexType name="t"><xs:sequence>\n<xs:element name="a" minOcurs="0" maxOccurs="many"/></xs:sequence></xs:complexType>',
    ),
    'child.xsd': xsd('<xs:complexType name="t"><xs:sequnce/></xs:complexType>'),
    'twice.xsd': xsd('<xs:element name="a"/>\n<xs:element name="a"/>'),
    'ambiguous.xsd': xsd(
      '<xs:complexType name="t"><xs:sequence><xs:element name="a" minOccurs="0"/><xs:element name="a"/></xs:sequence></xs:complexType>',
    ),
    'root.xsd': '<schema/>',
    'syntax.xsd': xsd('<xs:element name=a/>'),
    'new.xsd': xsd('<xs:element name="a" type="xs:dateTimeStamp"/>'),
    'ref.rng': grammar(
      '<start><ref name="itme"/></start>\n<define name="item"><element name="a"><empty/></element></define>',
    ),
    'type.rng': grammar('<start><element name="a">\n<data type="nope"/></element></start>'),
  }).lint();
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    ambiguous.xsd:1 warning schema/invalid ⟦xs:complexType⟧
      The content model of this <xs:complexType> is ambiguous: <a> can match two particles at line 1
      Each child must match one particle without looking ahead. Merge the branches that start alike.
    attribute.xsd:2 schema/invalid ⟦minOcurs⟧
      The attribute "minOcurs" is not allowed on <xs:element>
      Did you mean "minOccurs"?
    attribute.xsd:2 schema/invalid ⟦many⟧
      The attribute "maxOccurs" of <xs:element> is "many", but must be a whole number, 0 or more, or "unbounded"
    child.xsd:1 schema/invalid ⟦xs:sequnce⟧
      <xs:sequnce> is not allowed in <xs:complexType>
      Did you mean <xs:sequence>?
    prefix.xsd:1 schema/invalid ⟦string⟧
      The type "string" is not declared
      Did you mean "xs:string"?
    ref.rng:1 schema/invalid ⟦itme⟧
      The pattern "itme" is not defined
      Did you mean "item"?
    root.xsd:1 schema/invalid ⟦schema⟧
      <schema> is not the root of an XSD, a RELAX NG schema or a Schematron schema
      An XSD starts with <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">. RELAX NG is in the namespace http://relaxng.org/ns/structure/1.0, and Schematron in http://purl.oclc.org/dsdl/schematron.
    syntax.xsd:1 xml/unquoted-attribute ⟦a⟧
      The value of name is not in quotes
      Write name="a".
    twice.xsd:2 schema/invalid ⟦a⟧
      The element "a" is declared twice
      Rename or remove one of the two.
    type.rng:2 schema/invalid ⟦nope⟧
      The datatype library http://www.w3.org/2001/XMLSchema-datatypes has no type "nope"
    type.xsd:1 schema/invalid ⟦xs:strnig⟧
      The type "xs:strnig" is not declared
      Did you mean "xs:string"?
    type.xsd:1 schema/invalid ⟦adress⟧
      The type "adress" is not declared
      Did you mean "address"?
    "
  `);
});

test('a part of a larger schema may use what the rest declares', () => {
  const files = {
    'main.xsd': xsd('<xs:include schemaLocation="parts/a.xsd"/><xs:complexType name="shared"/>'),
    'parts/a.xsd': xsd('<xs:element name="a" type="shared"/>'),
    'published.xsd': xsd('<xs:include schemaLocation="https://example.invalid/b.xsd"/><xs:complexType name="other"/>'),
    'parts/b.xsd': xsd(
      '<xs:element name="b" type="other"/><xs:attributeGroup name="g"><xs:attribute name="a" use="required "/></xs:attributeGroup>',
    ),
    'main.rng': grammar(
      '<include href="parts/a.rng"/><start><ref name="a"/></start><define name="shared"><text/></define>',
    ),
    'parts/a.rng': grammar('<define name="a"><element name="a"><ref name="shared"/></element></define>'),
  };
  expect(xmlProject(files).lint(['parts']).findings).toEqual([]);
  const broken = xmlProject({
    ...files,
    'parts/a.xsd': xsd('<xs:element name="a" type="shared"/><xs:element name="b" type="shard"/>'),
  });
  expect(shown(broken.lint(['parts']))).toMatchInlineSnapshot(`
    "
    parts/a.xsd:1 schema/invalid ⟦shard⟧
      The type "shard" is not declared
      Did you mean "shared"?
    "
  `);
});

test('an import that is not here is a warning', () => {
  const importing = (location) =>
    xsd(`<xs:import namespace="urn:b" ${location}/><xs:element name="a" type="b:t"/>`, 'xmlns:b="urn:b"');
  const result = xmlProject({
    'remote.xsd': importing('schemaLocation="https://example.invalid/b.xsd"'),
    'open.xsd': importing(''),
    'unused.xsd': xsd('<xs:import namespace="urn:b"/>'),
  }).lint();
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    open.xsd:1 warning schema/unavailable ⟦<xs:import namespace="urn:b" />⟧
      The schema for urn:b is imported without a location
      Give the import a schemaLocation, or map the namespace in a catalog.
    remote.xsd:1 warning schema/unavailable ⟦https://example.invalid/b.xsd⟧
      The schema https://example.invalid/b.xsd has not been fetched
      Run "schemagate fetch" to download it, or map it to a local copy under "locations" in the config.
    "
  `);
  expect(result.status).toBe(0);
});

test('a broken schema that the user asked for is reported at its own line', () => {
  const result = against(
    'main.xsd',
    {
      'main.xsd': xsd('<xs:include schemaLocation="part.xsd"/>'),
      'part.xsd': xsd('\n\n<xs:element name="a" type="xs:nope"/>'),
    },
    { 'a.xml': '<a/>', 'b.xml': '<a>' },
  );
  expect(result.status).toBe(2);
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    a.xml:1 schema/invalid ⟦⟧
      The schema part.xsd:3:28 is broken: The type "xs:nope" is not declared
      XML Schema has no such name of its own. For one of yours, use the prefix of the target namespace.
    b.xml:1 schema/invalid ⟦⟧
      The schema part.xsd:3:28 is broken: The type "xs:nope" is not declared
      XML Schema has no such name of its own. For one of yours, use the prefix of the target namespace.
    b.xml:1 xml/unclosed-tag ⟦<a>⟧
      <a> is never closed
      Add </a> where its content ends.
    part.xsd:3 schema/invalid ⟦xs:nope⟧
      The type "xs:nope" is not declared
      XML Schema has no such name of its own. For one of yours, use the prefix of the target namespace.
    "
  `);
});
