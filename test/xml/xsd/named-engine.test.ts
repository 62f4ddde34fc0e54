import { expect, test } from 'vitest';
import { engine } from '../../support/xml.js';
import { anyOf, attribute, check, complex, element } from './support.js';

const named = { engine: engine ?? 'wasm' };
const schema = complex(
  'r',
  anyOf(element('f', 'type="xs:decimal" fixed="1.0"'), element('n', 'type="xs:int"')) +
    attribute('to', 'type="xs:IDREF"'),
);

test("a named engine gives libxml2's verdict, in our words where we agree", () => {
  const documents = ['<r to="nothing"/>', '<r><f>1.00</f></r>', '<r><n>x</n></r>'];
  const brief = (xml) => check(schema, documents, xml).findings.map(({ path, message }) => `${path} ${message}`);
  const agreed = '2.xml <n> is "x", but must be a whole number that fits in 32 bits';
  expect(brief({})).toEqual(['0.xml No element has the ID "nothing"', agreed]);
  expect(brief(named)).toEqual([
    expect.stringMatching(/^1.xml <f> does not match the schema: .*'1.00'.*fixed/),
    agreed,
  ]);
});

test('a named engine cannot apply XSD 1.1', () => {
  const { status, findings } = check(complex('r', '<xs:assert test="true()"/>'), ['<r/>'], named);
  expect([status, findings[0].help]).toEqual([
    2,
    'Remove xml.engine from the config: schemagate checks XSD 1.1 itself.',
  ]);
});
