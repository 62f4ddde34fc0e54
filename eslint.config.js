import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** A folder of src/ may import only from the rows before its own. */
const layers = [
  ['findings'],
  ['files'],
  ['contract'],
  ['xml'],
  ['data'],
  ['builtin', 'custom', 'baseline'],
  ['registry'],
  ['config'],
  ['binding', 'templates'],
  ['check'],
  ['run'],
  ['report', 'terminal'],
  ['fetch', 'init'],
  ['cli', 'action', 'launch'],
];

const oneWayImports = layers.flatMap((row, index) =>
  row.map((folder) => {
    const barred = layers
      .slice(index)
      .flat()
      .filter((other) => other !== folder);
    const pattern = { regex: `^(\\.\\./)+(${barred.join('|')})/`, message: 'Imports run one way.' };
    return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] } };
  }),
);

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ['{src,scripts,bench}/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'max-lines': ['error', { max: 300, skipBlankLines: true, skipComments: true }],
      eqeqeq: 'error',
    },
  },
  oneWayImports,
);
