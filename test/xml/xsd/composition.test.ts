import { expect, test } from 'vitest';
import { xsd, xsi } from '../../support/xml.js';
import { anyOf, check, complex, derived, element, occurs, own, qualified, sequence, type, holds } from './support.js';

const link = (kind, file, body = '') => `<xs:${kind} schemaLocation="${file}">${body}</xs:${kind}>`;
const importing = (namespace, file) => `<xs:import namespace="${namespace}" schemaLocation="${file}"/>`;
const simple = (name, base, facets = '') =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
const brief = ({ findings }) => findings.map(({ path, severity, rule, at }) => `${path} ${severity} ${rule} ${at}`);

test('a file without a namespace takes that of each file that includes it, in a circle too', () => {
  const schemas = {
    's.xsd': xsd(link('include', 'part.xsd') + importing('urn:u', 'u.xsd'), qualified),
    'u.xsd': xsd(link('include', 'part.xsd'), 'targetNamespace="urn:u"'),
    'part.xsd': xsd(link('include', 'part.xsd') + simple('N', 'xs:int') + element('n', 'type="N"')),
  };
  holds(schemas, { '<n xmlns="urn:t">1</n>': '', '<n xmlns="urn:u">x</n>': 'invalid-value x' });
});

test('every import of a namespace is read, and two copies of one file do not clash', () => {
  const part = (body) => xsd(body, 'targetNamespace="urn:p"');
  const imports = ['a.xsd', 'copy.xsd', 'b.xsd'].map((file) => importing('urn:p', file)).join('');
  const schemas = {
    's.xsd': xsd(imports + element('r', 'type="p:B"'), 'xmlns:p="urn:p"'),
    'a.xsd': part(element('a')),
    'copy.xsd': part(element('a')),
    'b.xsd': part(simple('B', 'xs:int')),
  };
  expect(brief(check(schemas, ['<r>x</r>']))).toEqual(['0.xml error xsd/invalid-value x']);
});

const original = xsd(
  simple('N', 'xs:int') +
    `<xs:group name="g">${sequence(element('n', 'type="N"'))}</xs:group>` +
    type('T', '<xs:group ref="g"/>') +
    element('r', 'type="T"'),
);

test('a redefinition builds on the original, and holds inside the original file too', () => {
  const changes = [
    simple('N', 'N', '<xs:maxInclusive value="5"/>'),
    `<xs:group name="g">${sequence('<xs:group ref="g"/>', element('m'))}</xs:group>`,
    type('T', derived('extension', 'T', sequence(element('z')))),
  ];
  holds(
    { 's.xsd': xsd(link('redefine', 'o.xsd', changes.join(''))), 'o.xsd': original },
    {
      '<r><n>5</n><m/><z/></r>': '',
      '<r><n>6</n><z/></r>': 'missing-element <r> | invalid-value 6',
    },
  );
});

test('an override replaces a definition, also behind an include', () => {
  const schemas = {
    's.xsd': xsd(link('override', 'm.xsd', simple('N', 'xs:date'))),
    'm.xsd': xsd(link('include', 'o.xsd')),
    'o.xsd': original,
  };
  holds(schemas, { '<r><n>2024-05-31</n></r>': '', '<r><n>5</n></r>': 'invalid-value 5' });
});

test('an absent import fails only the documents that need it', () => {
  const children = anyOf(element('n', 'type="xs:int"'), element('typed', 'type="p:T"'), '<xs:element ref="p:e"/>');
  const schema = xsd(
    importing('urn:p', 'gone.xsd') + complex('r', `${children}<xs:attribute ref="p:a"/>`),
    'xmlns:p="urn:p"',
  );
  const needless = check({ 's.xsd': schema }, ['<r><n>x</n></r>']);
  expect([needless.status, brief(needless)]).toEqual([1, ['0.xml error xsd/invalid-value x']]);
  const documents = ['<r><typed/></r>', '<r><e xmlns="urn:p"/></r>', '<r xmlns:p="urn:p" p:a=""/>'];
  const { status, report, findings } = check({ 's.xsd': schema }, documents);
  expect([status, report.summary.withSchema]).toEqual([2, 0]);
  expect(findings.map(({ message }) => message)).toEqual(Array(3).fill('The schema gone.xsd does not exist'));
});

test('hints below the root are followed, in included files too', () => {
  const root = `<r ${xsi} xsi:noNamespaceSchemaLocation="r.xsd" xmlns:xi="http://www.w3.org/2001/XInclude">`;
  const inner = (location, text) => `<n xmlns="urn:t" ${xsi} xsi:schemaLocation="urn:t ${location}">${text}</n>`;
  const repository = own({
    'r.xsd': xsd(complex('r', sequence(`<xs:any namespace="##other" ${occurs(0)}/>`))),
    'sub/n.xsd': xsd(element('n', 'type="xs:int"'), qualified),
    'good.xml': `${root}${inner('sub/n.xsd', '1')}</r>`,
    'bad.xml': `${root}${inner('sub/n.xsd', 'x')}</r>`,
    'including.xml': `${root}<xi:include href="sub/part.inc"/></r>`,
    'sub/part.inc': inner('n.xsd', '1'),
  });
  expect(brief(repository.lint())).toEqual(['bad.xml error xsd/invalid-value x']);
  repository
    .commit()
    .write({ 'sub/n.xsd': xsd(element('n', 'type="xs:NCName"'), qualified) })
    .stage();
  expect(repository.lint(['--staged']).findings.map(({ path }) => path)).toEqual(['good.xml', 'including.xml']);
});

test('of two imports of a namespace the first counts, with its includes, and the second may even be malformed', () => {
  const part = (body) => xsd(body, 'targetNamespace="urn:o"');
  const schemas = {
    's.xsd': xsd(importing('urn:o', 'first.xsd')),
    'first.xsd': part(importing('urn:p', 'p.xsd') + link('include', 'included.xsd')),
    'included.xsd': part(element('x', 'type="xs:int"')),
    'p.xsd': xsd(importing('urn:o', 'second.xsd'), 'targetNamespace="urn:p"'),
    'second.xsd': part(element('x', 'type="xs:date"')),
  };
  holds(schemas, { '<x xmlns="urn:o">1</x>': '' });
  holds({ ...schemas, 'second.xsd': part('<br>') }, { '<x xmlns="urn:o">1</x>': '' });
});

test('a broken schema that is named below the root fails only a file that needs it', () => {
  const holder = (name, process) => complex(name, sequence(`<xs:any processContents="${process}"/>`));
  const document = (name) =>
    `<${name} ${xsi} xsi:noNamespaceSchemaLocation="r.xsd"><n xmlns="urn:t" xsi:schemaLocation="urn:t n.xsd"/></${name}>`;
  const repository = own({
    'r.xsd': xsd(holder('skips', 'skip') + holder('needs', 'strict')),
    'n.xsd': xsd(element('n', 'type="nothing"'), qualified),
    'skips.xml': document('skips'),
    'needs.xml': document('needs'),
  });
  expect(['skips.xml', 'needs.xml'].map((file) => repository.run([file]).status)).toEqual([0, 2]);
});
