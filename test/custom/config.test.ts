import fs from 'node:fs';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { checkout, project } from '../support/project.js';
import { check, latest, withCheck } from './support.js';

const yamlConfig = (files, forbid) => `checks:\n  x:\n    files: ${files}\n    forbid: ${forbid}\n    message: No\n`;

test.each([
  ['a.xml', '//a[', /4:17: The XPath of the check "x" is broken: it ends too soon/],
  ['a.xml', '"//a[ends_with(., 1)]"', /4:18: .*"ends_with", but there is "ends-with"/],
  ['a.xml', 'count(//a) > 1', /gives a value where nodes are expected/],
  ['a.xml', '(not(//a))', /gives a value where nodes are expected/],
  ['a.xml', '$.a', /is in JSONPath, but "a.xml" is XML/],
  ['a.json', 'a.b', /is in XPath, but "a.json" is not XML.*starts with \$/],
  ['a.json', '$.a[', /4:17: The JSONPath of the check "x" is broken: it ends too soon/],
  ['a.json', '$[?@ == latest]', /4:21: .*wrong at "latest]"/],
  ['a.json', '$[?@ =~ /a/]', /write search\(/],
  ['a.json', '$[?serch(@, "a")]', /Did you mean "search"/],
  ['a.json', '$[?search(@, "(")]', /"\(" is not a regular expression/],
  ['a.json', '$[?length(@)]', /length\(\) must be compared/],
])('with no file to match, %s and %s stop every run', (files, forbid, message) => {
  const repo = project({ '.schemagaterc.yaml': yamlConfig(files, forbid), 'other.toml': '' });
  for (const { status, stderr } of [repo.run(['other.toml']), repo.run(['other.toml'])])
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('a selector that breaks stops a commit of the config alone, and is marked in the file that holds it', () => {
  const repo = project({ '.schemagaterc.yaml': '$import: ./base.yaml\n', 'base.yaml': yamlConfig('a.xml', '//a') });
  expect(repo.commit().run(['--staged']).status).toBe(0);
  repo.write({ 'base.yaml': yamlConfig('a.xml', '//a[') }).stage();
  expect(repo.run(['--staged'])).toMatchObject({ status: 2, stderr: expect.stringContaining('base.yaml:4:17') });
});

test('once a selector is known to be sound, a run that matches no check does not load its language', () => {
  const spy = `const fs = require('fs'), read = fs.readFileSync;
    fs.readFileSync = (...all) => { const text = read(...all);
      if (text.includes('JSONPathEnvironment')) process.stderr.write('loaded'); return text; };`;
  const config = { checks: { x: latest } };
  const repo = project({ '.schemagaterc.json': config, 'other.toml': '', '../spy.cjs': spy });
  const run = () => repo.run(['other.toml'], { env: { NODE_OPTIONS: '--require ../spy.cjs' } }).stderr;
  expect([run(), run()]).toEqual([expect.stringContaining('loaded'), '']);
});

test.each([
  [{ checks: { x: { files: 'a.xml', forbid: '//a' } } }, /"message"/],
  [{ checks: { x: { ...latest, hlep: 'a' } } }, /Did you mean "help"/],
  [{ checks: { 'no latest': latest } }, /"no latest" cannot be the id/],
  [{ checks: { pinned: latest }, rules: { 'custom/pined': 'off' } }, /Did you mean "custom\/pinned"/],
  [{ checks: { pinned: latest }, schemas: { a: { rules: { pinned: 'off' } } } }, /Did you mean "custom\/pinned"/],
])('%j is refused', (config, message) => {
  const { status, stderr } = project({ '.schemagaterc.json': config }).run();
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('a config sets the level of a check that it imports', () => {
  const config = { $import: './base.json', rules: { 'custom/x': 'warning' } };
  const repo = project({ '.schemagaterc.json': config, 'base.json': { checks: { x: latest } } });
  const { findings } = repo.write({ 'a.yaml': 'a: {image: a:latest}' }).lint();
  expect(findings).toMatchObject([{ rule: 'custom/x', severity: 'warning' }]);
});

test('"!glob" leaves files out, and no glob takes the config', () => {
  const files = { 'a.json': {}, 'old/b.json': {}, 'old/keep.json': {} };
  const { findings } = withCheck(check(['*.json', '!old/**', 'keep.json'], '$'), files).lint();
  expect(findings.map(({ path }) => path)).toEqual(['a.json', 'old/keep.json']);
});

test("a glob that ends in a star takes the files of the selector's format, and any other must fit", () => {
  const files = { 'conf/a.xml': '<a/>', 'conf/b.json': {}, 'conf/README': 'text' };
  expect(withCheck(check('conf/*', '/a'), files).lint().findings).toMatchObject([{ path: 'conf/a.xml' }]);
  expect(withCheck(check('conf/*.{xml,json}', '/b'), files).lint()).toMatchObject({
    status: 2,
    findings: [{ path: 'conf/b.json', message: expect.stringContaining('in XPath, and this file is not XML') }],
  });
});

test('a whole run warns of a check that matches no file', () => {
  const { findings } = withCheck(check('conf/*', '/a'), { 'conf/a.json': {} }).lint();
  expect(findings).toMatchObject([{ rule: 'config/unmatched-glob', path: '.schemagaterc.json', at: '"x"' }]);
});

test("an editor's schema takes checks and their levels", () => {
  const schema = JSON.parse(fs.readFileSync(`${checkout}/dist/config.schema.json`, 'utf8'));
  const validate = new Ajv({ strict: false }).compile(schema);
  expect(validate({ checks: { x: latest }, rules: { 'custom/x': 'off', 'custom/*': 'warning' } })).toBe(true);
  expect(validate({ rules: { 'costum/x': 'off' } })).toBe(false);
});
