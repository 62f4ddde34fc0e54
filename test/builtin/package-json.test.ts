import { expect, test } from 'vitest';
import { project } from '../support/project.js';
import { expectFindings, expectFindingsAmong } from './manifests.js';

test('what npm takes passes', () => {
  expectFindings('package.json', [
    [{ name: '@scope/a', version: 'v1.0.0-rc.1+5', anyTool: 1, main: false, bin: null, dependencies: [] }],
    [{ dependencies: { a: '>= 1 <2 || 3.x', b: 'workspace:^', c: 'user/repo#main', d: 'next', e: '', F: '*' } }],
    [{ scripts: { '//': ['a', 'comment'] }, workspaces: { packages: ['a/*'] }, overrides: { a: { '.': '1' } } }],
    [{ exports: { '.': { import: './a.js' }, './b': null, './c': ['odd:', './c.js'] }, imports: { '#a': 'pkg' } }],
    [{ name: 'rxjs/ajax', main: '../dist/ajax.js' }],
    [{ name: 'My App', private: true }],
  ]);
});

test('what only publishing refuses is a warning', () => {
  expectFindings('package.json', [
    [{ name: 'my app', version: '1.0.0.0' }, 'warning invalid-name "my app"', 'warning invalid-version "1.0.0.0"'],
  ]);
});

test('what npm or Node.js refuses or misreads is an error', () => {
  expectFindings('package.json', [
    [
      { dependencies: { '//': 'note', a: '^latest', b: 1 } },
      'error invalid-dependency "//"',
      'error invalid-dependency "^latest"',
      'error type 1',
    ],
    [
      { type: 'esm', files: 'dist', scripts: { a: false } },
      'error enum "esm"',
      'warning type "dist"',
      'error type false',
    ],
    [{ exports: { '.': 'a.js', b: './b.js' } }, 'error pattern "a.js"', 'error mixed-exports "b"'],
    [{ devEngines: { runtime: { name: 'node', onFail: 'stop' } } }, 'error enum "stop"'],
  ]);
});

test('what npm tolerates is a warning', () => {
  expectFindings('package.json', [
    [{ private: true, version: '1.0', files: 'dist' }, 'warning invalid-version "1.0"', 'warning type "dist"'],
    [{ name: 'JSONStream', version: '{{version}}' }, 'warning invalid-name "JSONStream"'],
    [{ dependencies: { a: '<a-version>' } }, 'warning invalid-dependency "<a-version>"'],
    [
      { keywords: 'a, b', type: 'esm', private: 'false' },
      'warning type "a, b"',
      'error enum "esm"',
      'warning type "false"',
    ],
    [{ name: 'com.example.editor', type: 'tool' }, 'warning enum "tool"'],
    [{ devDependancies: {} }, 'warning misspelt-field "devDependancies"'],
  ]);
});

const overriding = (overrides) => ({ dependencies: { b: '^1.0.0', c: '2.0.0' }, overrides });

test('overrides are judged as npm reads them', () => {
  expectFindings('package.json', [
    [overriding({ b: '$b', c: '2.0.0', d: { b: '3.0.0' }, '@s/e@1': '$c' })],
    [overriding({ 'b@<1.0.0': '1.2.0', 'c@~2.1 || 0.x': '3', b: { d: '1' } })],
    [{ ...overriding({ b: '1.2.0' }), devDependencies: { b: '1.2.0' } }],
    [overriding({ b: '1.2.0', c: { '.': '$b' } }), 'error invalid-override "1.2.0"', 'error invalid-override "$b"'],
    [overriding({ 'b@>=1.5 <3': '1.6.0' }), 'error invalid-override "1.6.0"'],
    [overriding({ 'b@1': { d: '1' } }), 'error invalid-override "b@1"'],
    [overriding({ b: '$x', d: '$y' }), 'error invalid-override "$x"', 'warning invalid-override "$y"'],
    ...['**/d', 'a>d', 'a@1>d', '@s/a/d', '//'].map((key) => [
      overriding({ a: { [key]: '1' } }),
      `error invalid-override "${key}"`,
    ]),
  ]);
  const { findings } = project({ 'package.json': overriding({ '@s/a/**/d': '1', 'a@1>d': '1' }) }).lint();
  expect(findings.map(({ help }) => help)).toEqual([
    'That is the form of Yarn. For npm, write "@s/a": { "d": … }.',
    'That is the form of pnpm. For npm, write "a@1": { "d": … }.',
  ]);
});

test('overrides count only where npm reads them', () => {
  const conflict = overriding({ b: '1.2.0' });
  expectFindingsAmong([
    [{ 'package.json': { ...conflict, packageManager: 'bun@1.2.0' } }],
    [{ 'package.json': conflict, 'yarn.lock': '' }],
    [{ 'package.json': { ...conflict, resolutions: {} } }, 'package.json: warning invalid-override "1.2.0"'],
    [
      { 'package.json': conflict, 'yarn.lock': '', 'package-lock.json': {} },
      'package.json: error invalid-override "1.2.0"',
    ],
    [
      { 'package.json': { workspaces: ['a'] }, 'a/package.json': conflict },
      'a/package.json: warning invalid-override "1.2.0"',
    ],
  ]);
});

test('targets are judged as Node.js reads them', () => {
  expectFindings('package.json', [
    [{ exports: { '.': ['./../a.js', './..a.js'], './*': './*', './': './' }, imports: { '#a': { deno: 'npm:a' } } }],
    ...['./../a.js', '././a.js', './%2E%2e/a.js', './node_modules/a/b.js'].map((target) => [
      { exports: { import: target } },
      `error invalid-target "${target}"`,
    ]),
    [{ exports: ['a.js', 'b.js'] }, 'error invalid-target "a.js"'],
    [{ exports: { '.': { 0: './a.js' } } }, 'error invalid-target "0"'],
    [{ exports: { source: './../a.ts' } }, 'warning invalid-target "./../a.ts"'],
    [
      { imports: { '#a': './x/../a.js', '#b': 'node:fs' } },
      'error invalid-target "./x/../a.js"',
      'warning invalid-target "node:fs"',
    ],
  ]);
});
