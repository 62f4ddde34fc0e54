import ts from 'typescript';
import { expect, test } from 'vitest';
import { optionsOf } from '../../src/builtin/tsconfig/options.js';
import { expectFindings } from './manifests.js';

const options = (compilerOptions) => ({ compilerOptions });

test.each([
  ['compilerOptions', ts.optionDeclarations],
  ['watchOptions', ts.optionsForWatch],
  ['typeAcquisition', ts.typeAcquisitionDeclarations],
])(
  'the table has all %s of the installed TypeScript; scripts/typescript-options.ts updates it',
  (section, declarations) => {
    for (const { name, type, element } of declarations) {
      const kind = element?.type ?? type;
      const values = kind instanceof Map ? { values: expect.arrayContaining([...kind.keys()]) } : {};
      expect({ name, ...optionsOf(section).get(name) }).toMatchObject({ name, isList: type === 'list', ...values });
    }
  },
);

test('what tsc takes passes', () => {
  expectFindings('tsconfig.json', [
    [options({ target: 'ESNext', lib: ['DOM', 'es2022.sharedMemory'], outDir: null, charset: 'utf8' })],
    [
      {
        extends: ['a', 'b/tsconfig.json'],
        include: null,
        'ts-node': {},
        version: '2',
        watchOptions: { watchFile: 'useFsEvents' },
      },
    ],
  ]);
});

test('what tsc refuses is an error', () => {
  expectFindings('tsconfig.json', [
    [
      options({ strict: 'yes', module: 'ES2026', target: 'es2099' }),
      'error type "yes"',
      'error enum "ES2026"',
      'error enum "es2099"',
    ],
    [options({ outdir: 'a', include: [] }), 'error unknown-option "outdir"', 'error misplaced-option "include"'],
    [options({ paths: { '@/*': './src/*' } }), 'error type "./src/*"'],
    [{ strict: true, excludes: [] }, 'error misplaced-option "strict"', 'error unknown-option "excludes"'],
    [{ include: ['src/**'], references: ['../a'] }, 'error pattern "src/**"', 'error type "../a"'],
  ]);
});

test('what tsc ignores, or a newer one may know, is a warning', () => {
  expectFindings('tsconfig.json', [
    [
      options({ someFutureOption: true, target: 'ES2027' }),
      'warning unknown-option "someFutureOption"',
      'warning enum "ES2027"',
    ],
    [options({ lib: ['deno.ns', 'esnext.arrray'] }), 'warning enum "deno.ns"', 'error enum "esnext.arrray"'],
    [
      { ...options({}), strict: true, includes: [] },
      'warning misplaced-option "strict"',
      'warning unknown-option "includes"',
    ],
  ]);
});
