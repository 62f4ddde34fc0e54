import { expect, test } from 'vitest';
import { project } from '../support/project.js';
import { against, grammar, shown, xmlProject, xsd, xsi } from '../support/xml.js';

const qualified = (namespace) => `targetNamespace="${namespace}" elementFormDefault="qualified"`;
const beans = xsd(
  `<xs:element name="beans"><xs:complexType><xs:choice maxOccurs="unbounded">
     <xs:element name="bean"><xs:complexType><xs:attribute name="size" type="xs:int"/></xs:complexType></xs:element>
     <xs:any namespace="##other"/>
   </xs:choice></xs:complexType></xs:element>`,
  qualified('urn:beans'),
);

test('of several pairs, those that are here apply and the others are not judged', () => {
  const document = (pairs, body) =>
    `<beans xmlns="urn:beans" xmlns:tx="urn:tx" xmlns:web="urn:web" ${xsi}\n xsi:schemaLocation="${pairs}">\n${body}</beans>`;
  const remote = 'urn:web https://example.invalid/web.xsd';
  const result = xmlProject(
    {
      'xsd/beans.xsd': beans,
      'xsd/tx.xsd': xsd('<xs:element name="managed" type="xs:boolean"/>', qualified('urn:tx')),
      'app/some.xml': document(
        `urn:beans https://example.invalid/schema/beans.xsd\n urn:tx ../xsd/tx.xsd ${remote}`,
        '<web:any x="1"/><bean size="big"/><tx:managed>maybe</tx:managed><tx:manged>true</tx:manged>',
      ),
      'app/no-root.xml': document(`urn:beans https://example.invalid/beans.xsd urn:tx ../xsd/tx.xsd`, '<bean/>'),
      'app/other-only.xml': document('urn:tx ../xsd/tx.xsd', '<bean/>'),
      'app/unpaired.xml': document('../xsd/beans.xsd', '<bean/>'),
      'app/wrong-namespace.xml': `<beans xmlns="urn:bean" ${xsi} xsi:schemaLocation="urn:beans ../xsd/beans.xsd"><bean/></beans>`,
    },
    { locations: { 'https://example.invalid/schema/': './xsd/' } },
  ).lint(['app']);
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    app/no-root.xml:2 warning schema/unavailable ⟦https://example.invalid/beans.xsd⟧
      The schema https://example.invalid/beans.xsd has not been fetched
      Run "schemagate fetch" to download it, or map it to a local copy under "locations" in the config.
    app/other-only.xml:1 warning schema/not-applied ⟦⟧
      The schema xsd/tx.xsd was not applied: the file has no schema for the namespace of its root element
      If this file is not meant to be validated, bind it to "none" under "schemas" in the config.
    app/some.xml:3 warning schema/unavailable ⟦https://example.invalid/web.xsd⟧
      The schema https://example.invalid/web.xsd has not been fetched
      Run "schemagate fetch" to download it, or map it to a local copy under "locations" in the config.
    app/some.xml:4 xsd/invalid-value ⟦big⟧
      The attribute "size" of <bean> is "big", but must be a whole number that fits in 32 bits
    app/some.xml:4 xsd/invalid-value ⟦maybe⟧
      <tx:managed> is "maybe", but must be true, false, 1 or 0
    app/some.xml:4 xsd/unknown-element ⟦tx:manged⟧
      <tx:manged> is not allowed in <beans>
      Did you mean <tx:managed>?
    app/unpaired.xml:2 warning xsd/unpaired-location ⟦../xsd/beans.xsd⟧
      xsi:schemaLocation holds pairs of a namespace and a location, but "../xsd/beans.xsd" stands alone
      Write the namespace, a space and the location. For a schema without a namespace, use xsi:noNamespaceSchemaLocation.
    app/wrong-namespace.xml:1 xsd/unknown-element ⟦urn:bean⟧
      <beans> is in the namespace "urn:bean", but the schema expects it in the namespace "urn:beans"
      Write xmlns="urn:beans".
    "
  `);
});

test('xml-model names RELAX NG or XSD, and other languages are told apart', () => {
  const model = (href, rest = '') => `<?xml-model href="${href}" ${rest}?>\n`;
  const result = project({
    's/a.rng': grammar('<start><element name="a"><empty/></element></start>'),
    's/a.xsd': xsd('<xs:element name="a" type="xs:int"/>'),
    's/a.rnc': 'element a { empty }',
    's/new.xsd': xsd('<xs:element name="a"><xs:complexType><xs:assert test="@b"/></xs:complexType></xs:element>'),
    'd/both.xml': `${model('../s/a.rng')}${model('../s/a.sch', 'schematypens="http://www.ascc.net/xml/schematron"')}<a><b/></a>`,
    'd/xsd.xml': `${model('../s/a.xsd')}<a>x</a>`,
    'd/compact.xml': `${model('../s/a.rnc')}<a/>`,
    'd/new.xml': `${model('../s/new.xsd')}<a/>`,
  }).lint(['d']);
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    d/both.xml:2 warning schema/invalid ⟦../s/a.sch⟧
      The schema ../s/a.sch:1:1 is not supported: Schematron from before the ISO standard cannot be checked
      Move it to the namespace http://purl.oclc.org/dsdl/schematron.
    d/both.xml:3 relaxng/unknown-element ⟦b⟧
      <b> is not allowed in <a>
      Remove it, or move it to where it belongs.
    d/compact.xml:1 warning schema/invalid ⟦../s/a.rnc⟧
      The schema s/a.rnc:1:1 is not supported: RELAX NG in the compact syntax cannot be read
      Convert it to a .rng file, with trang for instance.
    d/new.xml:2 xsd/failed-assertion ⟦<a/>⟧
      <a> fails the assertion @b
    d/xsd.xml:2 xsd/invalid-value ⟦x⟧
      <a> is "x", but must be a whole number that fits in 32 bits
    "
  `);
});

test('a JSON Schema for an XML file fails the run', () => {
  const { status, findings } = against('s.json', { 's.json': {} }, { 'a.xml': '<a/>' });
  expect(status).toBe(2);
  expect(findings[0].message).toMatch(/JSON Schema cannot describe an XML file/);
});

test('the xml: namespace and a DOCTYPE for XMLSchema.dtd need no network', () => {
  const body = (location) => `<xs:import namespace="http://www.w3.org/XML/1998/namespace" ${location}/>
    <xs:element name="a"><xs:complexType><xs:attribute ref="xml:lang"/><xs:attribute name="n" type="&number;"/></xs:complexType></xs:element>`;
  const doctype =
    '<!DOCTYPE xs:schema PUBLIC "-//W3C//DTD XMLSCHEMA 200102//EN" "XMLSchema.dtd" [<!ENTITY number "xs:int">]>';
  const document = (schema) => `<a ${xsi} xsi:noNamespaceSchemaLocation="${schema}" xml:lang="not one" n="1"/>`;
  const { findings } = xmlProject({
    'remote.xsd': doctype + xsd(body('schemaLocation="http://www.w3.org/2001/xml.xsd"')),
    'bare.xsd': doctype + xsd(body('')),
    'a.xml': document('remote.xsd'),
    'b.xml': document('bare.xsd'),
  }).lint();
  expect(findings.map(({ path, at }) => [path, at])).toEqual([
    ['a.xml', 'not one'],
    ['b.xml', 'not one'],
  ]);
});

test('a change to an included schema or to a DTD rechecks the files that use it', () => {
  const part = (type) => xsd(`<xs:element name="a" type="xs:${type}"/>`);
  const repository = xmlProject({
    'main.xsd': xsd('<xs:include schemaLocation="part.xsd"/>'),
    'part.xsd': part('string'),
    'main.dtd': '<!ENTITY % part SYSTEM "part.mod">%part;',
    'part.mod': '<!ELEMENT a (#PCDATA)>',
    'by-xsd.xml': `<a ${xsi} xsi:noNamespaceSchemaLocation="main.xsd">x</a>`,
    'by-dtd.xml': '<!DOCTYPE a SYSTEM "main.dtd"><a>x</a>',
  }).commit();
  repository.write({ 'part.xsd': part('int'), 'part.mod': '<!ELEMENT a EMPTY>' }).stage();
  // The index counts, not the disk.
  repository.write({ 'part.xsd': part('string'), 'part.mod': '<!ELEMENT a ANY>' });
  expect(repository.lint(['--staged']).findings.map(({ path, rule }) => `${path} ${rule}`)).toEqual([
    'by-dtd.xml dtd/unexpected-text',
    'by-xsd.xml xsd/invalid-value',
  ]);
});

test('a hint that is not followed says so, where the document seems to rest on it', () => {
  const hint = 'xsi:noNamespaceSchemaLocation="a.xsd"';
  const { findings } = xmlProject({
    'a.xsd': xsd(
      '<xs:element name="a"><xs:complexType><xs:sequence><xs:any/></xs:sequence></xs:complexType></xs:element>',
    ),
    'below.xml': `<a ${xsi} ${hint}><b xmlns="urn:b" xsi:schemaLocation="urn:b b.xsd"/></a>`,
    'https.xml': `<a ${xsi.replace('http', 'https')} ${hint}/>`,
  }).lint();
  expect(findings.map(({ path, severity, rule, at }) => `${path} ${severity} ${rule} ${at}`)).toEqual([
    'below.xml warning schema/unavailable b.xsd',
    'https.xml warning schema/unavailable xsi:noNamespaceSchemaLocation',
  ]);
});

test('a change to the schema that a file names, or is given, rechecks the file', () => {
  const schemas = (name) => ({
    's.xsd': xsd(`<xs:element name="${name}"/>`),
    's.rng': grammar(`<start><element name="${name}"><empty/></element></start>`),
    's.dtd': `<!ELEMENT ${name} EMPTY>`,
  });
  const names = Object.keys(schemas('a'));
  const documents = names.flatMap((name) => [
    [`hinted-${name}.xml`, `<?xml-model href="${name}"?><a/>`],
    [`bound-${name}.xml`, '<a/>'],
  ]);
  const config = { schemas: Object.fromEntries(names.map((name) => [`bound-${name}.xml`, `./${name}`])) };
  const repository = xmlProject({ ...schemas('a'), ...Object.fromEntries(documents) }, config).commit();
  const { findings } = repository.write(schemas('b')).stage().lint(['--staged']);
  expect(findings.map(({ path }) => path)).toEqual(documents.map(([path]) => path).sort());
});
