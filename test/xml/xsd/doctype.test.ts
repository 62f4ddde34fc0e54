import { describe, expect, test } from 'vitest';
import { xsd } from '../../support/xml.js';
import { attribute, complex, element, own, sequence } from './support.js';

const schema = xsd(
  complex('r', sequence(element('n', 'type="xs:int"')) + attribute('unit', 'use="required" type="xs:NCName"')),
);

function findingsOf(text, files = {}) {
  const { findings } = own({ 's.xsd': schema, 'a.xml': text, ...files }).lint(['--schema', 's.xsd', 'a.xml']);
  return findings.map(({ rule, at }) => `${rule} ${at}`);
}

describe('an XSD sees what a DOCTYPE adds', () => {
  const withDefault = '<!ATTLIST r unit CDATA "kg">';

  test.each([
    ['nothing', '<!DOCTYPE r><r unit="kg"><n>x</n></r>', ['xsd/invalid-value x']],
    ['a DTD that is not here', '<!DOCTYPE r SYSTEM "no.dtd"><r unit="kg"><n>x</n></r>', ['xsd/invalid-value x']],
    ['a sound entity', '<!DOCTYPE r [<!ENTITY e "1">]><r unit="kg"><n>&e;</n></r>', []],
    ['a wrong entity', '<!DOCTYPE r [<!ENTITY e "x">]><r unit="kg"><n>&e;</n></r>', ['xsd/invalid-value &e;']],
    ['an element', '<!DOCTYPE r [<!ENTITY e "<n>x</n>">]><r unit="kg">&e;</r>', ['xsd/invalid-value &e;']],
    ['a default of its own', `<!DOCTYPE r [${withDefault}]><r><n>1</n></r>`, []],
    ['a wrong default', '<!DOCTYPE r [<!ATTLIST r unit CDATA "1">]><r><n>1</n></r>', ['xsd/invalid-value <r>']],
    ['a default in its DTD', '<!DOCTYPE r SYSTEM "r.dtd"><r><n>1</n></r>', []],
    ['a default in a part of its DTD', '<!DOCTYPE r SYSTEM "top.dtd"><r><n>1</n></r>', []],
  ])('%s', (_, text, expected) => {
    expect(findingsOf(text, { 'r.dtd': withDefault, 'top.dtd': '<!ENTITY % r SYSTEM "r.dtd">%r;' })).toEqual(expected);
  });

  test('a faulty declaration is still a syntax error', () => {
    const findings = findingsOf('<!DOCTYPE r [<!ELEMENT r (a,b|c)>]><r unit="kg"><n>1</n></r>');
    expect(findings).toEqual([expect.stringMatching(/^xml\/malformed /)]);
  });
});
