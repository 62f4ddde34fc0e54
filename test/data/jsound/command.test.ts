import { expect, test } from 'vitest';
import { fetchProject } from '../../fetch/servers.js';
import { project, rulesOf } from '../../support/project.js';
import { atomic, verbose } from './support.js';

const schema = { team: { '!lead': 'string', size: 'integer' } };

function team(files, config = {}) {
  const schemas = { '*.yaml': './team.jsound.json#team' };
  return project({ 'team.jsound.json': schema, '.schemagaterc.json': { schemas, ...config }, ...files });
}

test('it stands in a list beside a built-in', () => {
  const schemas = { 'package.json': ['package-json', './team.jsound.json'] };
  const user = team({ 'package.json': { name: 'a', version: '1.0.0', scripts: [] } }, { schemas });
  expect(rulesOf(user.lint())).toEqual(['json-schema/required', 'json-schema/type']);
});

test('a glob that takes in the schema does not apply it to itself', () => {
  const user = team({ 'a.json': { lead: 'a' } }, { schemas: { '*.json': './team.jsound.json#team' } });
  expect(user.lint()).toMatchObject({ status: 0, findings: [] });
});

test('a file may name it, but not outside the repository', () => {
  const user = project({
    'team.jsound.json': schema,
    'a.json': { $schema: './team.jsound.json#team' },
    'b.json': { $schema: '../other.jsound.json' },
    '../other.jsound.json': schema,
  });
  expect(user.stage().lint().findings).toMatchObject([
    { path: 'a.json', rule: 'json-schema/required' },
    { path: 'b.json', message: expect.stringContaining('outside the repository') },
  ]);
});

test('levels, comments and the baseline apply', () => {
  const files = {
    'a.yaml': 'size: 1\n',
    'b.yaml': 'lead: 1 # schemagate-ignore json-schema/type\n',
    'c.yaml': 'lead: 1\n',
  };
  const user = team(files, { rules: { 'json-schema/required': 'off' } });
  expect(user.lint().findings).toMatchObject([{ path: 'c.yaml' }]);
  user.run(['--write-baseline']);
  expect(user.lint()).toMatchObject({ status: 0, report: { summary: { baselined: 1, suppressed: 1 } } });
});

test('a staged schema rechecks its files', () => {
  const user = team({ 'a.yaml': 'lead: a\n' }).commit();
  user.write({ 'team.jsound.json': { team: { lead: 'date' } } }).stage();
  expect(user.lint(['--staged']).findings).toMatchObject([{ path: 'a.yaml', rule: 'json-schema/format' }]);
});

test('a remote one is fetched', async () => {
  const here = await fetchProject({
    routes: { '/team': { ...schema, person: {} } },
    config: ({ url }) => ({ schemas: { 'a.yaml': `${url}/team#team` } }),
    files: () => ({ 'a.yaml': 'size: 1\n' }),
  });
  expect((await here.fetch()).status).toBe(0);
  expect(rulesOf(here.lint())).toEqual(['json-schema/required']);
});

test('unions that would take for ever meet the time limit', () => {
  const unions = Array.from({ length: 50 }, (_, n) => ({
    name: `u${n + 1}`,
    kind: 'union',
    content: [`u${n}`, `u${n}`],
  }));
  const files = { 'team.jsound.json': verbose({ name: 'u0', ...atomic('integer') }, ...unions), 'a.yaml': 'x\n' };
  const user = team(files, { schemas: { 'a.yaml': './team.jsound.json#u50' }, limits: { seconds: 1 } });
  expect(rulesOf(user.lint())).toEqual(['file/limit']);
});

test.each(['team.jsound.json', 'team.json'])('a staged %s rechecks the files that name it', (name) => {
  const user = project({ [name]: schema, 'a.json': { $schema: `./${name}`, lead: 'a' } }).commit();
  user.write({ [name]: { team: { lead: 'date' } } }).stage();
  expect(user.lint(['--staged']).findings).toMatchObject([{ path: 'a.json', rule: 'json-schema/format' }]);
});
