import { expect, test } from 'vitest';
import { xsd } from '../../support/xml.js';
import {
  anyOf,
  attribute,
  check,
  complex,
  derived,
  element,
  group,
  occurs,
  qualified,
  sequence,
  type,
  holds,
} from './support.js';

test('counts are exact', () => {
  holds(complex('r', sequence(element('a', occurs(2, 2)), element('a', occurs(0, 1)), element('b', occurs(0, 0)))), {
    '<r><a/><a/></r>': '',
    '<r><a/><a/><a/></r>': '',
    '<r><a/></r>': 'missing-element <r>',
    '<r><a/><a/><a/><a/></r>': 'repeated-element a',
    '<r><a/><a/><b/></r>': 'unknown-element b',
  });
});

test('nested and huge counts are not unrolled', () => {
  const nested = group('sequence', occurs(100, 200), element('a', occurs(100, 120)));
  const schema = complex('r', sequence(nested, element('b', occurs(0, '99999999999999999999'))));
  const documents = [9999, 10_000, 24_000, 24_001].map((amount) => `<r>${'<a/>'.repeat(amount)}<b/><b/></r>`);
  expect(check(schema, documents).findings.map(({ path, rule }) => `${path} ${rule}`)).toEqual([
    '0.xml xsd/missing-element',
    '3.xml xsd/repeated-element',
  ]);
});

test('mistakes far apart in a long list are each found once', () => {
  const pairs = '<k/><v/>'.repeat(500);
  const schema = complex('r', group('sequence', occurs(0), element('k'), element('v')));
  const { findings } = check(schema, [`<r>${pairs}<k/><x/><v/>${pairs}<v/>${pairs}<k/></r>`]);
  expect(findings.map(({ message }) => message)).toEqual([
    '<r> is missing <k>',
    '<r> is missing <v>',
    '<x> is not allowed in <r>',
  ]);
});

test('a model with more states than are kept is still followed', () => {
  const schema = complex('r', group('choice', occurs(0, 30_000), element('a'), sequence(element('b'), element('c'))));
  const documents = ['', '<a/>'].map((more) => `<r>${'<a/><b/><c/>'.repeat(15_000)}${more}</r>`);
  expect(check(schema, documents).findings.map(({ path, rule }) => `${path} ${rule}`)).toEqual([
    '1.xml xsd/repeated-element',
  ]);
});

test('a choice without branches allows nothing', () => {
  holds(complex('r', '<xs:choice/>') + complex('s', '<xs:choice minOccurs="0"/>'), { '<r/>': 'invalid r', '<s/>': '' });
});

test('wildcards', () => {
  const wild = (name, rest) => complex(name, `${sequence(`<xs:any ${occurs(0)} ${rest}/>`)}<xs:anyAttribute ${rest}/>`);
  const globals = element('n', 'type="xs:int"') + attribute('n', 'type="xs:int"');
  holds(
    globals +
      wild('strict', '') +
      wild('lax', 'processContents="lax"') +
      wild('skip', 'processContents="skip"') +
      wild('other', 'namespace="##other" processContents="skip"'),
    {
      '<strict n="1"><n>1</n><x xsi:type="xs:int">1</x></strict>': '',
      '<strict y="1"><x/></strict>': 'unknown-attribute y | unknown-element x',
      '<lax n="a" y="1"><x><n>b</n></x></lax>': 'invalid-value a | invalid-value b',
      '<skip n="a"><n>b</n></skip>': '',
      '<other xmlns:o="urn:o" o:y="1"><o:x/></other>': '',
      '<other><x/></other>': 'unknown-element x',
    },
  );
});

test('substitution groups, xsi:type, block and abstract', () => {
  const types =
    type('Base', '') +
    type('More', derived('extension', 'Base', attribute('n', 'type="xs:int"'))) +
    type('Other', '') +
    type('Idea', '', 'abstract="true"');
  const elements = [
    element('head', 'type="Base"'),
    element('member', 'type="More" substitutionGroup="head"'),
    element('grandchild', 'substitutionGroup="member"'),
    element('strict', 'type="Base" block="extension"'),
    element('blocked', 'type="More" substitutionGroup="strict"'),
    element('idea', 'type="Idea"'),
  ];
  holds(types + elements.join('') + complex('r', anyOf('<xs:element ref="head"/><xs:element ref="strict"/>')), {
    '<r><member n="1"/><grandchild n="2"/><head xsi:type="More" n="3"/></r>': '',
    '<r><grandchild n="x"/></r>': 'invalid-value x',
    '<r><blocked/></r>': 'unknown-element blocked',
    '<strict xsi:type="More"/>': 'invalid-value More',
    '<head xsi:type="Other" n="1"/>': 'invalid-value Other',
    '<head xsi:type="p:More"/>': 'invalid-value p:More',
    '<idea/>': 'invalid <idea/>',
    '<undeclared xsi:type="More" n="1"/>': '',
  });
});

test('xsi:nil', () => {
  const schema =
    element('n', 'type="xs:int" nillable="true"') +
    element('i', 'type="xs:int"') +
    element('f', 'type="xs:int" nillable="true" fixed="1"');
  holds(schema, {
    '<n xsi:nil="true"/>': '',
    '<n xsi:nil="0">1</n>': '',
    '<n xsi:nil="false"/>': 'invalid-value <n xsi:nil="false"/>',
    '<n xsi:nil="true">1</n>': 'invalid xsi:nil',
    '<n xsi:nil="yes"/>': 'invalid-value yes',
    '<i xsi:nil="true"></i>': 'invalid xsi:nil',
    '<f xsi:nil="true"/>': 'invalid xsi:nil',
  });
});

test('defaults fill in, and fixed values are compared by value', () => {
  const schema = [
    element('d', 'type="xs:int" default="1"'),
    element('f', 'type="xs:decimal" fixed="1.0"'),
    element('m', 'fixed="text"'),
    attribute('k', 'type="xs:boolean"'),
    complex('r', '<xs:attribute ref="k" fixed="true"/>'),
  ];
  holds(schema.join(''), {
    '<d/>': '',
    '<d> </d>': 'invalid-value <d>',
    '<f>01.00</f>': '',
    '<f>1<!-- split --><![CDATA[.0]]></f>': '',
    '<f/>': '',
    '<f>1.01</f>': 'invalid-value 1.01',
    '<m>text</m>': '',
    '<m>other</m>': 'invalid-value other',
    '<r k="1"/>': '',
    '<r k="0"/>': 'invalid-value 0',
  });
});

test('empty content takes no white space, and mixed content any text', () => {
  holds(
    complex('e', '') +
      `<xs:element name="m"><xs:complexType mixed="true">${sequence(element('b'))}</xs:complexType></xs:element>`,
    {
      '<e><!-- only --></e>': '',
      '<e> </e>': 'unexpected-text <e>',
      '<e>\n  <b/>\n</e>': 'unknown-element b',
      '<m>x<b/>y</m>': '',
      '<m>x</m>': 'missing-element <m>',
    },
  );
});

test('a restriction inherits attributes, but not those that it prohibits', () => {
  const base = type('Base', attribute('a') + attribute('b'));
  holds(base + complex('r', derived('restriction', 'Base', attribute('b', 'use="prohibited"'))), {
    '<r a="1"/>': '',
    '<r b="1"/>': 'unknown-attribute b',
  });
});

test('a QName is read with the prefixes around it', () => {
  holds(
    { 's.xsd': xsd(element('q', 'type="xs:QName" fixed="a"'), qualified) },
    {
      '<t:q xmlns:t="urn:t">t:a</t:q>': '',
      '<q xmlns="urn:t">a</q>': '',
      '<t:q xmlns:t="urn:t">a</t:q>': 'invalid-value a',
    },
  );
});

test('an ENTITY names an unparsed entity of the DOCTYPE', () => {
  const doctype = '<!DOCTYPE r [<!NOTATION png SYSTEM "png"><!ENTITY logo SYSTEM "l.png" NDATA png>]>';
  holds(element('r', 'type="xs:ENTITY"'), {
    [`${doctype}<r>logo</r>`]: '',
    [`${doctype}<r>lago</r>`]: 'invalid-value lago',
    '<r>logo</r>': 'invalid-value logo',
  });
});
