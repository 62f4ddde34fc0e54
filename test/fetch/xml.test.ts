import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { project } from '../support/project.js';
import { part, rule, sch } from '../xml/schematron/support.js';
import { fetchProject, redirect } from './servers.js';

const xsd = (content) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${content}</xs:schema>`;
const grammar = (content) => `<grammar xmlns="http://relaxng.org/ns/structure/1.0">${content}</grammar>`;
const hinted = (url, content) =>
  `<port xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="${url}">${content}</port>`;

test('XSDs, DTDs and RELAX NG grammars are fetched with all that they refer to', async () => {
  const here = await fetchProject({
    routes: {
      '/port.xsd': redirect('/2/port.xsd'),
      '/2/port.xsd': xsd('<xs:include schemaLocation="types.xsd"/><xs:element name="port" type="port"/>'),
      '/2/types.xsd': xsd('<xs:simpleType name="port"><xs:restriction base="xs:int"/></xs:simpleType>'),
      '/note.dtd': '<!ENTITY % parts SYSTEM "parts/note.mod">%parts;',
      '/parts/note.mod': '<!ELEMENT note EMPTY>',
      '/list.rng': grammar('<include href="item.rng"/><start><ref name="item"/></start>'),
      '/item.rng': grammar('<define name="item"><element name="item"><empty/></element></define>'),
    },
    config: ({ url, host }) => ({ schemas: { 'list.xml': `${url}/list.rng` }, fetch: { allowHosts: [host] } }),
    files: ({ url }) => ({
      'dead.xml': hinted(`${url}/dead.xsd`, '1'),
      'list.xml': '<item>text</item>',
      'note.xml': `<!DOCTYPE note SYSTEM "${url}/note.dtd"><note>text</note>`,
      'port.xml': hinted(`${url}/port.xsd`, 'eighty'),
    }),
  });
  const { status, stderr } = await here.fetch();
  expect(stderr).toMatch(/^warning: the schema .*dead\.xsd could not be downloaded.*\n {2}Needed by dead\.xml\.\n$/);
  expect(status).toBe(0);
  expect(Object.keys(here.lock().schemas)).toHaveLength(6);

  here.site.stop();
  const families = (await here.check()).rules.map((line) => line.replace(/\/.*/, ''));
  expect(families).toEqual(['dead.xml schema', 'list.xml relaxng', 'note.xml dtd', 'port.xml xsd']);
});

test('Schematron is fetched with its includes and its code lists', async () => {
  const here = await fetchProject({
    routes: {
      '/rules.sch': sch('<include href="parts/codes.sch"/>'),
      '/parts/codes.sch': part(rule('a', `<assert id="C" test=". = document('codes.xml')//code"/>`)),
      '/parts/codes.xml': '<code>x</code>',
    },
    config: ({ url, host }) => ({ schemas: { 'a.xml': `${url}/rules.sch` }, fetch: { allowHosts: [host] } }),
    files: () => ({ 'a.xml': '<r><a>x</a><a>y</a></r>' }),
  });
  expect((await here.fetch()).status).toBe(0);
  here.site.stop();
  expect((await here.check()).rules).toEqual(['a.xml schematron/C']);
});

test.each([
  ['svg', {}, []],
  ['fontconfig', {}, []],
  ['spec', {}, ['data-name']],
  ['svg', { xml: { dtd: 'always' } }, ['data-name']],
])('a fetched DTD for <%s>, with %j, objects to %j', (root, config, expected) => {
  const url = 'http://www.w3.org/a.dtd';
  const dtd = `<!ELEMENT ${root} (#PCDATA)><!ENTITY dash "-">`;
  const sha256 = createHash('sha256').update(dtd).digest('hex');
  const file = `a-dtd-${sha256.slice(0, 16)}.schema`;
  const { findings } = project({
    '.schemagaterc.json': config,
    '.schemagate/lock.json': { version: 1, schemas: { [url]: { file, sha256 } }, globs: {} },
    [`.schemagate/schemas/${file}`]: dtd,
    'a.xml': `<!DOCTYPE ${root} SYSTEM "${url}"><${root} data-name="a">&dash;</${root}>`,
  }).lint();
  expect(findings.map(({ at }) => at)).toEqual(expected);
});

test('a grammar in the project has its remote parts fetched', async () => {
  const here = await fetchProject({
    routes: { '/item.rng': grammar('<start><element name="item"><empty/></element></start>') },
    config: ({ host }) => ({ fetch: { allowHosts: [host] } }),
    files: ({ url }) => ({ 'own.rng': grammar(`<include href="${url}/item.rng"/>`) }),
  });
  await here.fetch();
  expect(Object.keys(here.lock().schemas)).toEqual([`${here.site.url}/item.rng`]);
});

test('an XML catalog that the config names and that fails stops the fetch', async () => {
  const here = await fetchProject({ config: ({ url }) => ({ xml: { catalogs: [`${url}/catalog.xml`] } }) });
  const { status, stderr } = await here.fetch();
  expect(stderr).toMatch(/the XML catalog .*catalog\.xml could not be downloaded/);
  expect(status).toBe(2);
});

test('a downloaded DTD fails no icon and no document by its own mistakes, while a local one validates', async () => {
  const dtd = '<!ELEMENT svg EMPTY>';
  const icon = (id) => `<!DOCTYPE svg SYSTEM "${id}"><svg data-name="a"/>`;
  const here = await fetchProject({
    routes: { '/svg.dtd': dtd, '/sgml.dtd': '<!ELEMENT note - O EMPTY>' },
    config: ({ url, host }) => ({ locations: { [`${url}/mapped.dtd`]: './svg.dtd' }, fetch: { allowHosts: [host] } }),
    files: ({ url }) => ({
      'svg.dtd': dtd,
      'local.svg': icon('svg.dtd'),
      'mapped.svg': icon(`${url}/mapped.dtd`),
      'note.xml': `<!DOCTYPE note SYSTEM "${url}/sgml.dtd"><note/>`,
      'remote.svg': icon(`${url}/svg.dtd`),
    }),
  });
  await here.fetch();
  const { findings } = await here.check();
  expect(findings.map(({ path, severity, rule }) => `${path} ${severity} ${rule}`)).toEqual([
    'local.svg error dtd/unknown-attribute',
    'mapped.svg error dtd/unknown-attribute',
    'note.xml warning schema/invalid',
  ]);
});

test('the DTD of a label is downloaded only for its entities', async () => {
  const here = await fetchProject({
    routes: { '/svg.dtd': '<!ELEMENT svg ANY>', '/html.dtd': '<!ENTITY own "a">' },
    config: ({ host }) => ({ fetch: { allowHosts: [host] } }),
    files: ({ url }) => ({
      'icon.svg': `<!DOCTYPE svg SYSTEM "${url}/svg.dtd"><svg/>`,
      'page.xhtml': `<!DOCTYPE html SYSTEM "${url}/html.dtd"><html>&own;</html>`,
    }),
  });
  await here.fetch();
  const lock = JSON.stringify(here.lock());
  expect(lock).toContain('/html.dtd');
  expect(lock).not.toContain('/svg.dtd');
  expect((await here.check()).findings).toEqual([]);
});
