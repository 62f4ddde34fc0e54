import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import * as library from '../../dist/index.js';
import { checkout, command, project } from '../support/project.js';
import { countXsd, portProject } from '../support/samples.js';

const { createChecker, lint, UserError } = library;

test('the exports are these and no more', () => {
  expect(Object.keys(library).sort()).toEqual(['UserError', 'XmlReader', 'createChecker', 'lint', 'parseXml']);
});

test.each([1, 2])('lint gives the JSON report of the command, with %i jobs', async (jobs) => {
  const repo = project({ ...portProject, 'conf/a.json': '{"port": "x",}', 'b.xml': '<a><b></a>' }).stage();
  const report = await lint({ cwd: repo.root, jobs, cache: false });
  expect([report, report.summary.errors]).toStrictEqual([repo.lint().report, 3]);
});

test('a run that cannot start rejects with a UserError', async () => {
  await expect(lint({ cwd: project().root, paths: ['gone.json'] })).rejects.toThrow(UserError);
});

test('a checker reads its schemas once, and takes a string as decoded', async () => {
  const repo = project({ 'count.xsd': countXsd });
  const checker = await createChecker({ cwd: repo.root, schema: 'count.xsd', cache: false });
  const sound = await checker.check('<?xml version="1.0" encoding="UTF-16"?><count>1</count>', 'a.xml');
  expect(sound).toEqual({
    path: 'a.xml',
    schema: 'count.xsd',
    schemas: [{ name: 'count.xsd', applied: true }],
    findings: [],
  });
  fs.rmSync(repo.path('count.xsd'));
  const { findings } = await checker.check(Buffer.from('<count>x</count>'), 'b.xml');
  expect(findings).toMatchObject([{ rule: expect.stringMatching(/^xsd\//), range: { start: { column: 8 } } }]);
});

test('a checker takes its schema as an object, whose references start from the working directory', async () => {
  const schema = { properties: { port: { $ref: 'port.json' } } };
  const checker = await createChecker({
    cwd: project({ 'port.json': { type: 'integer' } }).root,
    schema,
    cache: false,
  });
  const { findings, schemas } = await checker.check('port: x\n', 'a.yaml');
  expect(findings).toMatchObject([{ rule: 'json-schema/type', documentPath: '/port' }]);
  expect(schemas).toMatchObject([{ applied: true }]);
});

test('a checker takes its config as an object, and then reads no other', async () => {
  const repo = project({ 'count.xsd': countXsd, '.schemagaterc.json': '{', 'in/.schemagaterc.json': '{' });
  const config = { schemas: { '*.xml': './count.xsd' }, rules: { 'xsd/*': 'warning' } };
  const checker = await createChecker({ cwd: repo.root, config, cache: false });
  expect((await checker.check('<count>x</count>', 'in/a.xml')).findings).toMatchObject([{ severity: 'warning' }]);
});

test('a checker and lint use the config that is nearest to each path', async () => {
  const repo = project({ 'in/count.xsd': countXsd, 'in/.schemagaterc.json': { schemas: { '*.xml': './count.xsd' } } });
  const checker = await createChecker({ cwd: repo.root, cache: false });
  const reports = await Promise.all(['in/new/a.xml', 'a.xml', 'in/b.xml'].map((name) => checker.check('<a/>', name)));
  expect(reports.map(({ schema }) => schema)).toEqual(['in/count.xsd', null, 'in/count.xsd']);
  expect((await lint({ cwd: repo.write({ 'in/a.xml': '<a/>' }).root, cache: false })).summary.errors).toBe(1);
});

const cyclic = {};
cyclic.not = cyclic;

test.each([
  [{ shema: 'a.json' }, '"shema" is not an option. Did you mean "schema"?'],
  [{ schema: 7 }, 'the option "schema" must be a string or an object'],
  [{ schema: new Map() }, 'the option "schema" must be a string or an object'],
  [{ schema: cyclic }, 'the option "schema" cannot be written as JSON'],
  [{ cwd: ['.'] }, 'the option "cwd" must be a string'],
  [{ config: { schema: {} } }, 'Did you mean "schemas"?'],
  [{ config: { $import: 'a.json' } }, 'cannot have "$import"'],
  ['a.xsd', 'the options must be an object'],
])('createChecker refuses %o', async (options, words) => {
  const error = await createChecker(options).catch((thrown) => thrown);
  expect([error instanceof UserError, error.message]).toEqual([true, expect.stringContaining(words)]);
});

test('lint and check refuse wrong arguments', async () => {
  await expect(lint({ paths: 'a.json' })).rejects.toThrow('the option "paths" must be an array of strings');
  const checker = await createChecker({ cwd: project().root, cache: false });
  await expect(checker.check({}, 'a.json')).rejects.toThrow(UserError);
  await expect(checker.check('{}')).rejects.toThrow(UserError);
});

test("the library leaves the V8 flags of its host alone, which the command's process may tune", () => {
  const repo = project({
    'count.dtd': '<!ELEMENT count (#PCDATA)>',
    'a.xml': `<count>1</count><!--${' '.repeat(3_000_000)}-->`,
    'watch.cjs': 'require("node:v8").setFlagsFromString = (flag) => console.error(flag);',
    'host.mjs': `import { lint } from ${JSON.stringify(pathToFileURL(`${checkout}/dist/index.js`))};
      console.log((await lint({ paths: ['a.xml'], schema: 'count.dtd' })).summary.withSchema);`,
  });
  const node = (...args) => repo.exec(process.execPath, ['--require', './watch.cjs', ...args]);
  expect(node('host.mjs')).toMatchObject({ stdout: '1\n', stderr: '' });
  expect(node(command, '--schema', 'count.dtd', 'a.xml').stderr).toContain('--wasm-tiering-budget');
});
