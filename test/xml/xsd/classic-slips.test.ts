import { expect, test } from 'vitest';
import { shown, xsd } from '../../support/xml.js';
import { attribute, check, complex, element, group, qualified, sequence } from './support.js';

const three = complex('r', sequence(element('a'), complex('b', sequence(element('n', 'type="xs:int"'))), element('c')));
const said = (schema, ...documents) => shown(check(schema, documents)).replace(/ xmlns:xsi?="[^"]*"/g, '');

test('a forgotten elementFormDefault is told once, and hides nothing', () => {
  const schemas = { 's.xsd': xsd(three, 'targetNamespace="urn:t"') };
  expect(said(schemas, '<r xmlns="urn:t"><a/><b><n>x</n></b><c/></r>')).toMatchInlineSnapshot(`
    "
    0.xml:1 xsd/unknown-element ⟦a⟧
      <a> is in the namespace "urn:t", but the schema expects it in no namespace
      s.xsd has no elementFormDefault="qualified", so its local elements are in no namespace. Add that to the schema, or give them xmlns="". The same goes for 2 more elements.
    0.xml:1 xsd/invalid-value ⟦x⟧
      <n> is "x", but must be a whole number that fits in 32 bits
    "
  `);
});

test('a forgotten default namespace is told once', () => {
  const children = '<a/><b><n>1</n></b><c/>';
  const documents = [
    `<r>${children}</r>`,
    `<t:r xmlns:t="urn:t">${children}</t:r>`,
    `<r xmlns="urn:old">${children}</r>`,
  ];
  expect(said({ 's.xsd': xsd(three, qualified) }, ...documents)).toMatchInlineSnapshot(`
    "
    0.xml:1 xsd/unknown-element ⟦r⟧
      <r> is in no namespace, but the schema expects it in the namespace "urn:t"
      Give it xmlns="urn:t".
    1.xml:1 xsd/unknown-element ⟦a⟧
      <a> is in no namespace, but the schema expects it in the namespace "urn:t"
      Write <t:a>. The same goes for 2 more elements.
    2.xml:1 xsd/unknown-element ⟦urn:old⟧
      <r> is in the namespace "urn:old", but the schema expects it in the namespace "urn:t"
      Write xmlns="urn:t".
    "
  `);
});

test('both branches of a choice', () => {
  const schema = complex(
    'r',
    sequence(group('choice', '', sequence(element('pickup'), element('shop')), element('delivery')), element('total')),
  );
  expect(said(schema, '<r><pickup/><shop/><delivery/><total/></r>')).toMatchInlineSnapshot(`
    "
    0.xml:1 xsd/misplaced-element ⟦delivery⟧
      <r> takes either <pickup> or <delivery>, but has both
      Keep only one of them.
    "
  `);
});

test('an attribute without its namespace, or with one too many', () => {
  const schemas = {
    's.xsd': xsd(complex('r', attribute('k', 'use="required" form="qualified"') + attribute('plain')), qualified),
  };
  const documents = ['<r xmlns="urn:t" k="1"/>', '<t:r xmlns:t="urn:t" k="1" t:plain="1"/>', '<r xmlns="urn:t"/>'];
  expect(said(schemas, ...documents)).toMatchInlineSnapshot(`
    "
    0.xml:1 xsd/unknown-attribute ⟦k⟧
      The attribute "k" is in no namespace, but the schema expects it in the namespace "urn:t"
      Add xmlns:p="urn:t" and write p:k: only a prefix puts an attribute in a namespace.
    1.xml:1 xsd/unknown-attribute ⟦k⟧
      The attribute "k" is in no namespace, but the schema expects it in the namespace "urn:t"
      Write t:k: only a prefix puts an attribute in a namespace.
    1.xml:1 xsd/unknown-attribute ⟦t:plain⟧
      The attribute "t:plain" is in the namespace "urn:t", but the schema expects it in no namespace
      Write plain without a prefix.
    2.xml:1 xsd/missing-attribute ⟦<r xmlns="urn:t"/>⟧
      <r> is missing the attribute "k"
      Add xmlns:p="urn:t" and write p:k: only a prefix puts an attribute in a namespace.
    "
  `);
});

test('anchors in a pattern', () => {
  const schema = `<xs:element name="r"><xs:simpleType><xs:restriction base="xs:string"><xs:pattern value="^[A-Z]+$"/></xs:restriction></xs:simpleType></xs:element>`;
  expect(said(schema, '<r>AB</r>')).toMatchInlineSnapshot(`
    "
    0.xml:1 xsd/invalid-value ⟦AB⟧
      <r> is "AB", but must be a match for the pattern ^[A-Z]+$
      In XSD, "^" and "$" are literal characters, not anchors. Remove them from the pattern, which always matches the whole value.
    "
  `);
});

test("the schema's documentation is the help", () => {
  const documented = (kind, rest, ...texts) =>
    `<xs:${kind} ${rest}><xs:annotation>${texts.map((text) => `<xs:documentation ${text}</xs:documentation>`).join('')}</xs:annotation></xs:${kind}>`;
  const port = documented(
    'element',
    'name="port" type="xs:int"',
    '>4.0.0+',
    'xml:lang="de">Der Port.',
    '>The <b>TCP</b>\n  port. More follows.',
  );
  const host = documented('attribute', 'name="host" use="required"', '>Where it listens');
  expect(said(complex('r', sequence(port) + host), '<r host=""><port>x</port></r>', '<r/>')).toMatchInlineSnapshot(`
    "
    0.xml:1 xsd/invalid-value ⟦x⟧
      <port> is "x", but must be a whole number that fits in 32 bits
      <port>: The TCP port.
    1.xml:1 xsd/missing-attribute ⟦<r/>⟧
      <r> is missing the attribute "host"
      Add host="…" to the start tag. "host": Where it listens.
    1.xml:1 xsd/missing-element ⟦<r/>⟧
      <r> is missing <port>
      Add it to <r>. <port>: The TCP port.
    "
  `);
});

test.each([
  sequence(element('a'), element('b'), '<xs:any processContents="lax" minOccurs="0"/>'),
  group('choice', 'maxOccurs="9"', element('a'), element('b'), '<xs:any namespace="##targetNamespace"/>'),
])('a wildcard does not hide a forgotten elementFormDefault: %s', (content) => {
  const schemas = { 's.xsd': xsd(complex('r', content), 'targetNamespace="urn:t"') };
  const { findings } = check(schemas, ['<r xmlns="urn:t"><a/><b/></r>']);
  expect(findings.map(({ help }) => help)).toEqual([expect.stringContaining('elementFormDefault')]);
});

test('an assertion that cannot see a child in a namespace says so', () => {
  const schemas = { 's.xsd': xsd(complex('r', `${sequence(element('a'))}<xs:assert test="a"/>`), qualified) };
  expect(check(schemas, ['<r xmlns="urn:t"><a/></r>']).findings[0].help).toContain('xpathDefaultNamespace');
});
