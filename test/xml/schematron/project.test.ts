import { describe, expect, test } from 'vitest';
import { project, rulesOf } from '../../support/project.js';
import { grammar, xsd, xsi } from '../../support/xml.js';
import { check, messages, part, places, rule, sch } from './support.js';

const namespace = 'http://purl.oclc.org/dsdl/schematron';
const model = (href, rest = '') => `<?xml-model href="${href}" ${rest}?>`;
const two = sch(rule('a', '<assert id="A-1" test="@x">No x</assert><assert id="A-2" test="@y">No y</assert>'));
const config = (more) => ({ '.schemagaterc.json': { schemas: { 'd/*.xml': './s.sch' }, ...more } });

describe('<?xml-model?>', () => {
  test('adds to an XSD, to RELAX NG and to a built-in', () => {
    const result = project({
      's.sch': sch(rule('/*', '<assert id="X" test="@x"/>')),
      's.xsd': xsd('<xs:element name="a" type="xs:int"/>'),
      's.rng': grammar('<start><element name="a"><empty/></element></start>'),
      'a.xml': `${model('s.sch')}<a ${xsi} xsi:noNamespaceSchemaLocation="s.xsd">x</a>`,
      'b.xml': `${model('s.rng')}${model('s.sch')}<a><b/></a>`,
      'c.plist': `${model('s.sch')}<plist><dcit/></plist>`,
    }).lint(['a.xml', 'b.xml', 'c.plist']);
    expect(
      rulesOf(result)
        .map((id) => id.split('/')[0])
        .join(' '),
    ).toBe('schematron xsd schematron relaxng schematron plist');
  });

  test('adds to the DTD of the DOCTYPE, and to a built-in that follows no other hint', () => {
    const pom = '<project><modelVersion>4.0.0</modelVersion><groupId>g</groupId><artifactId>a</artifactId></project>';
    const result = project({
      's.sch': sch(rule('/*', '<assert id="X" test="@x"/>')),
      'a.xml': `${model('s.sch')}<!DOCTYPE a [<!ELEMENT a EMPTY>]><a y=""/>`,
      'pom.xml': `${model('absent.rng')}${model('s.sch')}${pom}`,
    }).lint(['a.xml', 'pom.xml']);
    expect(result.findings.map(({ path, rule }) => `${path} ${rule.split('/')[0]}`).sort()).toEqual([
      'a.xml dtd',
      'a.xml schematron',
      'pom.xml maven',
      'pom.xml schematron',
    ]);
  });

  test('may name a phase behind the schema there too', () => {
    const rules = '<pattern id="a"><rule context="/*"><assert id="X" test="@x"/></rule></pattern>';
    const ids = '<groupId>g</groupId><artifactId>a</artifactId><version>1</version>';
    const result = project({
      's.sch': sch(`<phase id="p"><active pattern="a"/></phase>${rules}`),
      's.xsd': xsd('<xs:element name="a"/>'),
      'a.xml': `${model('s.sch#p')}<a ${xsi} xsi:noNamespaceSchemaLocation="s.xsd"/>`,
      'pom.xml': `${model('s.sch#p')}<project><modelVersion>4.0.0</modelVersion>${ids}</project>`,
    }).lint(['a.xml', 'pom.xml']);
    expect(rulesOf(result)).toEqual(['schematron/X', 'schematron/X']);
  });

  test('has a POM checked again when its rules change', () => {
    const ids = '<groupId>g</groupId><artifactId>a</artifactId><version>1</version>';
    const pom = `${model('s.sch')}<project><modelVersion>4.0.0</modelVersion>${ids}</project>`;
    const self = project({ 's.sch': sch(rule('/*', '<assert test="version"/>')), 'pom.xml': pom }).commit();
    self.write({ 's.sch': sch(rule('/*', '<assert id="X" test="name"/>')) }).stage();
    expect(self.lint(['--staged']).findings).toMatchObject([{ path: 'pom.xml', rule: 'schematron/X' }]);
  });

  test('finds the rules inside a schema of another language', () => {
    const rules = part(rule('a', '<assert test="matches(@x, 1 || 2)">Embedded</assert>'));
    const files = {
      's.rng': grammar('<include href="t.rng"/>'),
      't.rng': grammar(`<start><element name="a">${rules}<empty/></element></start>`),
      'a.xml': `${model('s.rng')}${model('s.rng', `schematypens="${namespace}"`)}<a/>`,
    };
    expect(messages(project(files).lint(['a.xml']))).toEqual(['Embedded']);
  });
});

test('a phase is chosen in the instruction, or behind the name', () => {
  const phase = (id) =>
    `<phase id="${id}"><active pattern="${id}"/></phase><pattern id="${id}"><rule context="a"><report test="1">${id}</report></rule></pattern>`;
  const self = project({ 's.sch': sch(phase('draft') + phase('final'), 'defaultPhase="draft"') });
  const under = (hint, ...flags) => messages(self.write({ 'a.xml': `${hint}<a/>` }).lint([...flags, 'a.xml']));
  expect(under(model('s.sch'))).toEqual(['draft']);
  expect(under(model('s.sch', 'phase="final"'))).toEqual(['final']);
  expect(under(model('s.sch', 'phase="#ALL"'))).toEqual(['draft', 'final']);
  expect(under('', '--schema', 's.sch#final')).toEqual(['final']);
  expect(under('', '--schema', 's.sch#finl')).toEqual(['The schema s.sch has no phase "finl"']);
});

describe('one assertion', () => {
  test('has a level of its own, and is checked again when that rises', () => {
    const self = project({
      's.sch': two,
      'd/a.xml': '<a/>',
      ...config({ rules: { 'schematron/A-1': 'off', 'schematron/*': 'warning' } }),
    });
    expect(self.commit().lint(['d']).findings).toMatchObject([{ rule: 'schematron/A-2', severity: 'warning' }]);
    self.write(config({ rules: { 'schematron/*': 'warning' } })).stage();
    expect(rulesOf(self.lint(['--staged']))).toEqual(['schematron/A-1', 'schematron/A-2']);
  });

  test('is named in a comment', () => {
    const ignore = '<!-- schemagate-ignore schematron/A-1: old -->';
    const result = check(two, `<r>${ignore}<a/>${ignore}<a x="" y=""/></r>`);
    expect(rulesOf(result)).toEqual(['schematron/A-2', 'suppression/unused']);
  });

  test('is an entry in the baseline', () => {
    const self = project({
      's.sch': two,
      'd/a.xml': '<a><b/></a>',
      ...config({ rules: { 'schematron/A-2': 'off' } }),
    }).commit();
    self.run(['--write-baseline']);
    expect(rulesOf(self.write(config()).lint(['d']))).toEqual(['schematron/A-2']);
  });

  test('is a rule in SARIF and in explain', () => {
    const self = project({ 's.sch': two, 'd/a.xml': '<a y=""/>', ...config() });
    const [run] = JSON.parse(self.run(['--format', 'sarif', 'd']).stdout).runs;
    expect(run.tool.driver.rules[run.results[0].ruleIndex].id).toBe('schematron/A-1');
    expect(self.run(['explain', 'schematron/A-1']).stdout).toContain('Schematron schema');
  });
});

describe('other documents', () => {
  const inList = (source) => sch(rule('a', `<assert id="C" test="@code = ${source}//code"/>`));

  test('a changed code list rechecks the files that need it', () => {
    const files = { 'codes.xml': '<l><code>x</code></l>', 'd/a.xml': '<a code="x"/>', ...config() };
    const self = project({ 's.sch': inList("document('codes.xml')"), ...files }).commit();
    expect(self.lint(['d']).findings).toEqual([]);
    expect(places(self.write({ 'codes.xml': '<l/>' }).stage().lint(['--staged']))).toEqual([
      'schematron/C <a code="x"/>',
    ]);
  });

  test('so does one that only some files name', () => {
    const lists = { 'l/a.xml': '<code>x</code>', 'l/b.xml': '<code>x</code>' };
    const files = Object.fromEntries(
      [...'aaab'].map((list, at) => [`d/${at}.xml`, `<a code="x" list="../l/${list}.xml"/>`]),
    );
    const self = project({ 's.sch': inList('document(@list)'), ...lists, ...files, ...config() }).commit();
    expect(self.write({ 'l/b.xml': '<code/>' }).stage().lint(['--staged']).findings).toMatchObject([
      { path: 'd/3.xml' },
    ]);
  });

  test('one that is missing, or outside the repository, is reported once', () => {
    const self = project({ 's.sch': inList('doc(@list)'), '../outside.xml': '<code>x</code>', ...config() }).stage();
    self.write({ 'd/a.xml': '<r><a code="x" list="../outside.xml"/><a list="no.xml"/><a list="no.xml"/></r>' });
    expect(messages(self.lint(['d']))).toEqual([
      'The assertion C cannot be evaluated: ../outside.xml lies outside the repository',
      'The assertion C cannot be evaluated: no.xml does not exist',
    ]);
  });

  test('a pattern may be for them', () => {
    const schema = sch(
      `<pattern documents="//@href[doc-available(.)]"><rule context="b"><assert test="@id">No id</assert></rule></pattern>`,
    );
    const result = check(schema, '<r><a href="b.xml"/><a href="no.xml"/></r>', { 'b.xml': '<b/>' });
    expect(messages(result)).toEqual(['No id (in b.xml)']);
  });
});

test('a rule that never ends stops at the time limit', () => {
  const schema = sch(rule('a', '<assert test="every $a in 1 to 999999, $b in 1 to 999999 satisfies $a"/>'));
  const self = project({ 's.sch': schema, 'd/a.xml': '<a/>', ...config({ limits: { seconds: 0.5 } }) });
  expect(rulesOf(self.lint(['d']))).toEqual(['file/limit']);
});
