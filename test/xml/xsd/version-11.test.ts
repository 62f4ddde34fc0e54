import { expect, test } from 'vitest';
import { shown, xsd } from '../../support/xml.js';
import {
  anyOf,
  attribute,
  check,
  complex,
  derived,
  element,
  group,
  occurs,
  own,
  sequence,
  type,
  holds,
} from './support.js';

const assert = (test, rest = '') => `<xs:assert test="${test}" ${rest}/>`;
const vc = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"';

const invoice = complex(
  'r',
  anyOf(element('line', 'type="xs:decimal"'), element('note', 'type="xs:int"')) +
    attribute('total', 'type="xs:decimal" default="0"') +
    assert('sum(line) eq @total', 'xmlns:x="http://xerces.apache.org" x:message="The lines must add up"'),
);

test('an assertion sees typed values and defaults, and adds exactly', () => {
  holds(invoice, {
    '<r total="0.3"><line>0.1</line><line>0.2</line></r>': '',
    '<r/>': '',
    '<r total="0.31"><line>0.1</line><line>0.2</line></r>': 'failed-assertion <r total="0.31">',
    // A bad line explains the sum, and a bad note does not.
    '<r total="1"><line>one</line></r>': 'invalid-value one',
    '<r total="1"><note>one</note></r>': 'failed-assertion <r total="1"> | invalid-value one',
  });
});

test('an assertion is quoted, with the words of its author or the reason why it cannot be evaluated', () => {
  const even = `<xs:element name="even"><xs:simpleType><xs:restriction base="xs:int"><xs:assertion test="$value mod 2 = 0"/></xs:restriction></xs:simpleType></xs:element>`;
  const ratio = complex('ratio', derived('extension', 'xs:int', assert('1 div $value gt 0'), 'simple'));
  expect(
    shown(check(invoice + even + ratio, ['<r total="1"/>', '<even>3</even>', '<ratio>0</ratio>'])).replace(
      /⟦<.*⟧/g,
      '',
    ),
  ).toMatchInlineSnapshot(`
    "
    0.xml:1 xsd/failed-assertion 
      <r> fails the assertion sum(line) eq @total
      The lines must add up.
    1.xml:1 xsd/invalid-value ⟦3⟧
      <even> is "3", but must be a value for which $value mod 2 = 0
    2.xml:1 xsd/failed-assertion 
      <ratio> fails the assertion 1 div $value gt 0
      It cannot be evaluated: it divides by zero.
    "
  `);
});

test('an assertion that never ends stops only its own file', () => {
  const endless = assert('not(@slow) or (every $a in 1 to 999999, $b in 1 to 999999 satisfies $a + $b gt 0)');
  const files = {
    's.xsd': xsd(complex('r', attribute('slow') + endless)),
    'a.xml': '<r slow=""/>',
    'b.xml': '<r x=""/>',
  };
  const { findings } = own(files, {}, { limits: { seconds: 3 } }).lint(['--schema', 's.xsd', 'a.xml', 'b.xml']);
  expect(findings.map(({ path, rule }) => `${path} ${rule}`)).toEqual([
    'a.xml file/limit',
    'b.xml xsd/unknown-attribute',
  ]);
});

test('attributes choose a type, inherited ones too', () => {
  const number = type('Number', derived('extension', 'xs:int', attribute('kind'), 'simple'));
  const value = `<xs:element name="v"><xs:alternative test="@kind = 'number'" type="Number"/><xs:alternative test="@kind = 'old'" type="xs:error"/></xs:element>`;
  holds(number + value + complex('r', anyOf('<xs:element ref="v"/>') + attribute('kind', 'inheritable="true"')), {
    '<v kind="number">1</v>': '',
    '<v kind="number">x</v>': 'invalid-value x',
    '<v kind="old"/>': 'invalid <v kind="old"/>',
    '<r kind="number"><v>x</v><v kind="text">y</v></r>': 'invalid-value x',
  });
});

test('open content, and the wider xs:all and wildcards', () => {
  const open = (mode) =>
    `<xs:openContent mode="${mode}"><xs:any namespace="urn:o" processContents="skip"/></xs:openContent>`;
  const schema = [
    complex('anywhere', open('interleave') + sequence(element('a'))),
    complex('last', open('suffix') + sequence(element('a'))),
    complex(
      'all',
      group(
        'all',
        '',
        element('a', occurs(2, 3)),
        '<xs:any notQName="x ##definedSibling" processContents="skip" minOccurs="0"/>',
      ),
    ),
    complex('first', sequence(`<xs:any processContents="skip" ${occurs(0)}/>`, element('n', 'type="xs:int"'))),
  ];
  const o = '<o xmlns="urn:o"/>';
  holds(schema.join(''), {
    [`<anywhere>${o}<a/>${o}</anywhere>`]: '',
    [`<last><a/>${o}</last>`]: '',
    [`<last>${o}<a/></last>`]: 'misplaced-element o',
    '<all><a/><y/><a/></all>': '',
    '<all><a/><x/><a/></all>': 'unknown-element x',
    '<all><a/><a/><a/><a/></all>': 'repeated-element a',
    '<first><y/><n>x</n></first>': 'invalid-value x',
  });
});

test('default attributes, and a default for open content', () => {
  const body = `<xs:defaultOpenContent><xs:any processContents="skip"/></xs:defaultOpenContent><xs:attributeGroup name="g">${attribute('n', 'type="xs:int"')}</xs:attributeGroup>`;
  const schema = xsd(body + complex('r', sequence(element('a'))) + complex('e', ''), 'defaultAttributes="g"');
  holds(
    { 's.xsd': schema },
    { '<r n="1"><x/><a/></r>': '', '<e n="x"><x/></e>': 'invalid-value x | unknown-element x' },
  );
});

const marked = complex('r', attribute('n', 'type="xs:int"') + assert('@n gt 0', `${vc} vc:minVersion="1.1"`));
const repeated = complex('r', group('all', '', element('a', occurs(0, 2))));

test('a schema is 1.1 when it uses or declares that, or is sound only under it', () => {
  holds(element('r', 'type="xs:dateTimeStamp"'), { '<r>2024-01-01T00:00:00</r>': 'invalid-value 2024-01-01T00:00:00' });
  holds(marked, { '<r n="0"/>': 'failed-assertion <r n="0"/>' });
  holds(repeated, { '<r><a/><a/></r>': '' });
  holds(element('r', 'type="xs:float"'), { '<r>+INF</r>': 'invalid-value +INF' });
});

test('the config can name the version', () => {
  holds(element('r', 'type="xs:float"'), { '<r>+INF</r>': '' }, { xsd: '1.1' });
  holds(marked, { '<r n="0"/>': '' }, { xsd: '1.0' });
  const { status, findings } = check(invoice, ['<r/>'], { xsd: '1.0' });
  expect([status, findings.at(-1).message]).toEqual([
    2,
    '<xs:assert> in <xs:complexType> is XSD 1.1, but the schema is read as XSD 1.0',
  ]);
});

test('a wildcard gives way to a declaration only in a schema that is surely 1.1', () => {
  const schema = complex('r', sequence(element('a', occurs(0, 1)), '<xs:any processContents="skip"/>'));
  holds(schema, { '<r><a/></r>': '' });
  holds(schema, { '<r><a/></r>': 'missing-element <r>' }, { xsd: '1.1' });
});

test('a schema that is only for 1.0 is not read as an empty one of 1.1', () => {
  const ambiguous = complex('r', group('choice', '', element('a'), element('a')));
  holds({ 's.xsd': xsd(ambiguous, `${vc} vc:maxVersion="1.1"`) }, { '<r><a/></r>': '' });
});
