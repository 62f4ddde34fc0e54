import { expect, test } from 'vitest';
import { check, marked, withCheck } from './support.js';

const android = 'http://schemas.android.com/apk/res/android';

test.each([
  ['<r><a>1</a><a><b/></a></r>', '//a', ['<a>1</a>', '<a>']],
  ['<r a="1"> text <!-- TODO --></r>', '//@a | //text() | //comment()', ['a="1"', 'text', '<!-- TODO -->']],
  ['<?xml version="1.0"?><r/>', '/', ['<r/>']],
  ['<r xmlns="urn:a"><a n="1"/><a xmlns="urn:b" n="2"/></r>', '//a/@n', ['n="1"']],
  ['<p:r xmlns:p="urn:a"><p:a/><a/></p:r>', '//a', ['<p:a/>']],
  ['<r xmlns="urn:a"><a xmlns="urn:b"/></r>', '//*:a', ['<a xmlns="urn:b"/>']],
  ['<r><a xmlns:p="urn:p" p:n="1"/></r>', '//@p:n', ['p:n="1"']],
  [`<r xmlns:a="${android}" a:debuggable="true"/>`, '//@android:debuggable', ['a:debuggable="true"']],
  ['<r a="0.1" b="0.2"/>', '/r[@a + @b != 0.3]', []],
  ['<r/>', '//@tools:ignore', []],
  ['<r on="2020-01-01"/>', "/r[fn:exists(@on) and xs:date(@on) < xs:date('2021-01-01')]", ['<r on="2020-01-01"/>']],
  ['<!DOCTYPE r [<!ENTITY v "1-dev">]><r><a>&v;</a></r>', "//a[. = '1-dev']", ['<a>&v;</a>']],
  ['<!DOCTYPE r [<!ENTITY e "<a/>">]><r>&e;</r>', '//a', ['&e;']],
  ['<!DOCTYPE r [<!ATTLIST a n CDATA "1">]><r><a/></r>', '//@n', ['<a/>']],
])('%s, %s', (text, forbid, expected) => expect(marked('a.xml', text, forbid)).toEqual(expected));

test('the namespaces of a check come before those of the file', () => {
  const text = '<r xmlns:p="urn:other"><a xmlns="urn:p"/><p:a/></r>';
  expect(marked('a.xml', text, '//p:a', { namespaces: { p: 'urn:p' } })).toEqual(['<a xmlns="urn:p"/>']);
});

test('a prefix that nothing declares is not passed over', () => {
  expect(marked('a.xml', '<r/>', '//@andriod:name')).toEqual([expect.stringMatching(/not-applied.*"andriod"/)]);
});

test('each file has its own namespace', () => {
  const files = { 'a.xml': '<r xmlns="urn:a"><n/></r>', 'b.xml': '<r><n/></r>', 'c.config': '<r><n/></r>' };
  const { findings } = withCheck(check(['*.xml', '*.config'], '/r/n'), files).lint();
  expect(findings.map(({ path }) => path)).toEqual(Object.keys(files));
});

test.each([
  ['//a[. > 1]', '"x" is not a valid double'],
  ['//a/name()', 'where nodes are expected'],
])('%s cannot be evaluated, and fails the file once', (forbid, clause) => {
  for (const level of ['error', 'warning']) {
    const repo = withCheck(check('a.xml', forbid), { 'a.xml': '<a>x</a>' }, { rules: { 'custom/x': level } });
    const { findings, report } = repo.lint(['a.xml']);
    expect(findings).toMatchObject([{ rule: 'custom/x', severity: level, message: expect.stringContaining(clause) }]);
    expect(report.files[0].schemas).toMatchObject([{ name: 'custom/x', applied: false }]);
  }
});

const book = (entity) => `<!DOCTYPE r [<!ENTITY part SYSTEM "${entity}">]>\n<r><a n="1"/>&part;</r>`;

test('an external entity is searched, and a change to it rechecks the file', () => {
  const files = { 'a.xml': book('part.ent'), 'part.ent': '<b/>' };
  const repo = withCheck(check('a.xml', '//a'), files, { schemas: { 'a.xml': 'none' } }).commit();
  const { findings } = repo.write({ 'part.ent': '<a/>' }).stage().lint(['--staged']);
  expect(findings).toMatchObject([{ at: '<a n="1"/>' }, { at: '&part;', message: 'Not here (in part.ent, line 1)' }]);
});

test('an entity outside the project is not read', () => {
  const repo = withCheck(check('a.xml', '//secret'), { 'a.xml': book('../out.ent'), '../out.ent': '<secret/>' });
  const { findings, report } = repo.lint(['a.xml']);
  expect(findings.map(({ rule }) => rule)).toEqual(['xml/unavailable-entity']);
  expect(report.files[0].schemas.at(-1)).toMatchObject({ name: 'custom/x', applied: false });
});
