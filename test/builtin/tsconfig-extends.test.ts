import { expect, test } from 'vitest';
import { project } from '../support/project.js';
import { expectFindings, expectFindingsAmong } from './manifests.js';

const options = (compilerOptions, bases) => ({ extends: bases, compilerOptions });
const paths = { '@/*': ['src/*', 'lib/*'] };

test('options are judged together', () => {
  expectFindings('tsconfig.json', [
    [options({ sourceMap: true, inlineSourceMap: true }), 'error conflicting-options "inlineSourceMap"'],
    [options({ emitDecoratorMetadata: true }), 'error conflicting-options "emitDecoratorMetadata"'],
    [options({ module: 'CommonJS', moduleResolution: 'Bundler' }), 'warning conflicting-options "moduleResolution"'],
    [options({ allowImportingTsExtensions: true }), 'warning conflicting-options "allowImportingTsExtensions"'],
    [options({ paths }), 'error non-relative-path "src/*"'],
    [options({ paths, baseURL: '.' }), 'error unknown-option "baseURL"'],
    [options({ paths: { a: ['.', '../a', '${configDir}/a'] } })],
    [{ files: [], include: ['src'] }, 'error empty-files []'],
    [{ files: [], references: [{ path: './a' }] }],
  ]);
});

test('a base that is not known may set whatever is not set after it', () => {
  expectFindingsAmong([
    [{ 'tsconfig.json': options({ paths }, 'package') }],
    [
      { 'tsconfig.json': options({ paths, baseUrl: null }, 'package') },
      'tsconfig.json: error non-relative-path "src/*"',
    ],
    [{ 'a.json': options({ noLib: true }), 'tsconfig.json': options({ lib: [] }, ['./a', 'package']) }],
    [
      { 'a.json': options({ noLib: true }), 'tsconfig.json': options({ lib: [] }, ['package', './a']) },
      'tsconfig.json: error conflicting-options "lib"',
    ],
  ]);
});

test('a mistake in a base is reported once, unless what extends it mends it', () => {
  const base = { 'tsconfig.base.json': options({ paths }) };
  const extending = (more) => options(more, './tsconfig.base.json');
  expectFindingsAmong([
    [{ ...base, 'tsconfig.json': extending({ baseUrl: '.' }) }],
    [{ ...base, 'tsconfig.json': extending({}) }, 'tsconfig.base.json: error non-relative-path "src/*"'],
    [base, 'tsconfig.base.json: warning non-relative-path "src/*"'],
    [
      { 'a.json': options({ paths }), 'tsconfig.json': { extends: './a' } },
      'tsconfig.json: error non-relative-path "./a"',
    ],
  ]);
});

test('a base must be there, unless a fresh checkout may lack it', () => {
  expectFindingsAmong([
    [{ 'tsconfig.json': { extends: ['./.nuxt/tsconfig.json', './node_modules/a/tsconfig', '../../../outside.json'] } }],
    [{ 'tsconfig.json': { extends: './paths.gen.json' }, '.gitignore': '*.gen.json\n' }],
    [
      {
        'tsconfig.json': { extends: './vendor/a/tsconfig.json' },
        '.gitmodules': '[submodule "a"]\n\tpath = vendor/a\n',
      },
    ],
    [{ 'tsconfig.json': { extends: ['./a', './b'] }, 'a.json': {} }, 'tsconfig.json: error invalid-extends "./b"'],
    [{ 'tsconfig.json': { extends: './a' } }, 'tsconfig.json: warning invalid-extends "./a"'],
    [{ 'jsconfig.json': { extends: './jsconfig' } }, 'jsconfig.json: warning invalid-extends "./jsconfig"'],
    [{ 'tsconfig.json': { extends: 'a.json' }, 'a.json': {} }, 'tsconfig.json: error invalid-extends "a.json"'],
    [
      { 'template/tsconfig.json': { extends: '../a.json' } },
      'template/tsconfig.json: warning invalid-extends "../a.json"',
    ],
    [
      { 'tsconfig.json': { extends: './a' }, 'a.json': { extends: './tsconfig' } },
      'tsconfig.json: error invalid-extends "./a"',
    ],
  ]);
  const slip = project({ 'tsconfig.base.json': {}, 'a/tsconfig.json': { extends: './tsconfig.base.json' } });
  expect(slip.lint().findings).toMatchObject([{ help: 'Did you mean "../tsconfig.base.json"?' }]);
});

const committed = () =>
  project({
    'package.json': {},
    'shared/strict.json': options({ experimentalDecorators: true }),
    'tsconfig.base.json': { extends: './shared/strict' },
    'app/tsconfig.json': options({ emitDecoratorMetadata: true }, '../tsconfig.base.json'),
    'app/named.json': { extends: '../tsconfig.base.json' },
    'other/tsconfig.json': { extends: './gone.json' },
    '.schemagaterc.json': { schemas: { 'app/named.json': 'tsconfig' } },
  }).commit();

test('a changed base rechecks what extends it, as it is staged', () => {
  const repo = committed().write({ 'shared/strict.json': {} }).stage();
  const { paths, findings } = repo
    .write({ 'shared/strict.json': options({ experimentalDecorators: true }) })
    .lint(['--staged']);
  expect(paths.sort()).toEqual(['app/named.json', 'app/tsconfig.json', 'shared/strict.json', 'tsconfig.base.json']);
  expect(findings).toMatchObject([{ path: 'app/tsconfig.json', rule: 'tsconfig/conflicting-options' }]);
});

test('so does a deleted one', () => {
  const repo = committed();
  repo.git('rm', '-q', 'shared/strict.json');
  expect(repo.lint(['--staged']).findings).toMatchObject([{ path: 'tsconfig.base.json', severity: 'error' }]);
});
