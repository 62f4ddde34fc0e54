import { expect, test } from 'vitest';
import { project } from '../support/project.js';

test('a value that differs only in how its accents are encoded is told so', () => {
  const decomposed = 'Zoë'.normalize('NFD');
  const { findings } = project({
    'a.schema.json': '{"properties": {"who": {"enum": ["Zoë"]}}}',
    'a.json': `{"$schema": "a.schema.json", "who": "${decomposed}"}`,
    'a.xsd': `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="who"><simpleType>
      <restriction base="string"><enumeration value="Zoë"/></restriction></simpleType></element></schema>`,
    'a.xml': `<?xml-model href="a.xsd"?><who>${decomposed}</who>`,
  }).lint();
  const help = 'It looks the same, but is written with other Unicode characters. Copy the value from the schema.';
  expect(findings).toMatchObject([
    { path: 'a.json', help },
    { path: 'a.xml', help },
  ]);
});
