import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { engine, xmlProject, xsd } from '../../support/xml.js';

function isInstalled(name) {
  try {
    return Boolean(createRequire(import.meta.url).resolve(name));
  } catch {
    return false;
  }
}

test.skipIf(isInstalled('libxmljs2'))('without libxmljs2, choosing it says how to install it', () => {
  const { status, stderr } = xmlProject(
    { 'a.xml': '<!DOCTYPE a [<!ELEMENT a EMPTY>]><a/>' },
    { xml: { engine: 'libxmljs2' } },
  ).run();
  expect(status).toBe(2);
  expect(stderr).toContain('npm install --save-dev libxmljs2@0.35');
});

test.skipIf(engine === 'libxmljs2')('a validation that is cut off leaves the schema usable for the next file', () => {
  const slow =
    '<xs:simpleType><xs:restriction base="xs:string"><xs:pattern value="(a|aa|[a-b]a)*c"/></xs:restriction></xs:simpleType>';
  const schema = xsd(`<xs:element name="r"><xs:complexType><xs:sequence>
    <xs:element name="v" maxOccurs="unbounded">${slow}</xs:element></xs:sequence></xs:complexType></xs:element>`);
  const { findings } = xmlProject(
    {
      's.xsd': schema,
      'a.xml': `<r>${`<v>${'a'.repeat(20)}</v>`.repeat(30_000)}</r>`,
      'c.xml': `<r><v>${'a'.repeat(80)}</v></r>`,
      'b.xml': '<r><v>aac</v><v>x</v></r>',
    },
    { limits: { seconds: 3 }, xml: { engine: 'wasm' } },
  ).lint(['--schema', 's.xsd', 'a.xml', 'b.xml', 'c.xml']);
  expect(findings.map(({ path, rule }) => `${path} ${rule}`)).toEqual([
    'a.xml file/limit',
    'b.xml xsd/invalid-value',
    'c.xml file/limit',
  ]);
  expect(findings[0].message).toMatch(/stopped after 3 seconds/);
});

test('the findings are the same with several workers', () => {
  const files = Object.fromEntries(
    Array.from({ length: 40 }, (_, index) => [`d/${index}.xml`, `<a>${index % 4 ? index : 'x'}</a>`]),
  );
  const repository = xmlProject({ ...files, 's.xsd': xsd('<xs:element name="a" type="xs:int"/>') });
  const [alone, together] = ['1', '2'].map(
    (jobs) => repository.lint(['--schema', 's.xsd', '--jobs', jobs, 'd']).report,
  );
  expect(alone.summary.errors).toBe(10);
  expect(together).toEqual(alone);
});
