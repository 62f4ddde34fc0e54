import { expect, test } from 'vitest';
import { shown, xsd } from '../../support/xml.js';
import { attribute, check, complex, derived, element, group, occurs, own, sequence, type } from './support.js';

const base = type('Base', sequence(element('a'), element('b', occurs(0, 1))) + attribute('k'), 'final="extension"');
const restricted = (facets) =>
  `<xs:simpleType name="S"><xs:restriction base="xs:int">${facets}</xs:restriction></xs:simpleType>`;
const keyed = (constraints) => complex('r', '', constraints);
const key = (kind, rest, selector = 'a') =>
  `<xs:${kind} ${rest}><xs:selector xpath="${selector}"/><xs:field xpath="@k"/></xs:${kind}>`;

test('each mistake is marked where it is to be mended, in the prefixes of its author', () => {
  const bodies = {
    'attributes-first': type('T', attribute('k') + sequence(element('a'))),
    'bare-element': type('T', element('a')),
    circle: type('T', derived('extension', 'T')),
    counts: type('T', sequence(element('a', 'minOccurs="2"'))),
    default: element('a', 'type="xs:int" default="x"'),
    facet: restricted('<xs:maxInclusive value="ten"/>'),
    final: base + type('T', derived('extension', 'Base')),
    'global-counts': element('a', 'maxOccurs="2"'),
    'key-path': keyed(key('key', 'name="k"', '//a')),
    'key-reference': keyed(key('key', 'name="people"') + key('keyref', 'name="f" refer="poeple"')),
    prefix: element('a', 'type="p:T"'),
    'simple-base': type('T', derived('extension', 'xs:string')),
    substitute: element('a', 'type="xs:int"') + element('b', 'type="xs:date" substitutionGroup="a"'),
    'type-twice': '<xs:element name="a" type="xs:int"><xs:complexType/></xs:element>',
    xpath: type('T', '<xs:assert test="cuont(a) = 1"/>'),
  };
  const files = Object.entries(bodies).map(([name, body]) => [`${name}.xsd`, xsd(body).replace(/\bxs(?=[:=])/g, 'x')]);
  const unprefixed = xsd(type('T', '') + element('a', 'type="T"'), 'targetNamespace="urn:t" xmlns:t="urn:t"');
  expect(shown(own({ ...Object.fromEntries(files), 'unprefixed.xsd': unprefixed }).lint())).toMatchInlineSnapshot(`
    "
    attributes-first.xsd:1 schema/invalid ⟦x:sequence⟧
      <x:sequence> must come before <x:attribute> in <x:complexType>
      Attributes are declared last, after the sequence or the choice of child elements.
    bare-element.xsd:1 schema/invalid ⟦x:element⟧
      <x:element> is not allowed in <x:complexType>
      Put the elements inside <x:sequence>.
    circle.xsd:1 schema/invalid ⟦T⟧
      The type "T" is defined in terms of itself
      Break the circle of references.
    counts.xsd:1 schema/invalid ⟦2⟧
      minOccurs is 2, which is more than the maxOccurs of 1
      Each of them is 1 unless it is given.
    default.xsd:1 schema/invalid ⟦x⟧
      The attribute "default" of <x:element> is "x", but must be a whole number that fits in 32 bits
    facet.xsd:1 schema/invalid ⟦ten⟧
      The maxInclusive value is "ten", but must be a whole number that fits in 32 bits
    final.xsd:1 schema/invalid ⟦Base⟧
      The type "Base" does not allow a derivation by extension
      Its "final", or the "finalDefault" of its schema, rules that out.
    global-counts.xsd:1 schema/invalid ⟦maxOccurs⟧
      The attribute "maxOccurs" is not allowed on <x:element>
      Put it where the element is referred to, not on its global definition.
    key-path.xsd:1 schema/invalid ⟦//a⟧
      The path "//a" is not allowed in <x:selector>: a step is missing: it may start with ".//", but has no other "//" and no leading "/"
      Write child names joined by "/".
    key-reference.xsd:1 schema/invalid ⟦poeple⟧
      The key "poeple" is not declared
      Did you mean "people"?
    prefix.xsd:1 schema/invalid ⟦p:T⟧
      The prefix "p" is not declared
      Correct it, or add xmlns:p="…" with its namespace to the root element.
    simple-base.xsd:1 schema/invalid ⟦x:string⟧
      The base "x:string" is a simple type, but <x:complexContent> needs a complex one
      Use <x:simpleContent> to add attributes to a simple type.
    substitute.xsd:1 schema/invalid ⟦a⟧
      "b" cannot stand for "a": its type is not derived from that of the other
      Give it the same type, or an extension or a restriction of that.
    type-twice.xsd:1 schema/invalid ⟦x:int⟧
      <x:element> has both the attribute "type" and <x:complexType>
      Keep only one of them.
    unprefixed.xsd:1 schema/invalid ⟦T⟧
      The type "T" is not declared
      Did you mean "t:T"?
    xpath.xsd:1 schema/invalid ⟦cuont(a) = 1⟧
      The test "cuont(a) = 1" is not valid XPath: there is no function "cuont", but there is "count"
    "
  `);
});

const tolerated = {
  ambiguous: [
    complex('r', group('choice', '', sequence(element('a'), element('b')), sequence(element('a'), element('c')))),
    'xs:complexType',
  ],
  'no restriction': [base + complex('r', derived('restriction', 'Base', sequence(element('a'), element('c')))), 'Base'],
  'two types': [complex('r', sequence(element('a'), element('c'), element('a', 'type="xs:int" minOccurs="0"'))), 'a'],
  'a needless escape': [
    complex('r', sequence(element('a'), element('c'))) + restricted('<xs:pattern value="\\/"/>'),
    '\\/',
  ],
};

test.each(Object.entries(tolerated))('%s is a warning, and an error once a version is named', (_, [schema, at]) => {
  const documents = ['<r><a/><c/></r>', '<r><a/><c/><zebra/></r>'];
  const brief = ({ findings }) => findings.map(({ path, severity, at }) => `${path} ${severity} ${at}`);
  expect(brief(check(schema, documents))).toEqual(['1.xml error zebra', `s.xsd warning ${at}`]);
  for (const version of ['1.0', '1.1']) {
    const result = check(schema, documents, { xsd: version });
    expect([result.status, brief(result).at(-1)]).toEqual([2, `s.xsd error ${at}`]);
  }
});

test('a slip is told once when the schema is checked too', () => {
  const files = { 's.xsd': xsd(tolerated.ambiguous[0]), 'a.xml': '<r><a/><b/></r>' };
  const { findings } = own(files, {}, { schemas: { 'a.xml': './s.xsd' } }).lint();
  expect(findings.map(({ path, severity }) => `${path} ${severity}`)).toEqual(['s.xsd warning']);
});

test('a faulty schema that libxml2 takes still applies', () => {
  const schema = restricted('<xs:fractionDigits value="2"/>') + element('r', 'type="S"');
  const { status, findings } = check(schema, ['<r>x</r>']);
  expect([status, ...findings.map(({ path, severity, at }) => `${path} ${severity} ${at}`)]).toEqual([
    1,
    '0.xml error x',
    's.xsd warning 2',
  ]);
});

test('what only the rules of 1.0 refuse as a restriction is sound', () => {
  const choice = type('Base', group('choice', occurs(0), element('a'), element('b')));
  const schema = choice + complex('r', derived('restriction', 'Base', sequence(element('a', occurs(0)))));
  expect(check(schema, ['<r><a/><a/></r>']).findings).toEqual([]);
  expect(check(schema, ['<r/>'], { xsd: '1.0' }).status).toBe(2);
});
