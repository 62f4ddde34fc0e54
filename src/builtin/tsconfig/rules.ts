import { examplesIn, type RuleTable } from '../../findings/rule.js';

const example = examplesIn('tsconfig.json');

export const tsconfigRules = {
  'tsconfig/conflicting-options': {
    level: 'error',
    summary: 'An option excludes another, or needs one that is not set.',
    description:
      'tsc refuses the options, as merged with those of the configs that this one extends. It is a warning where only some versions refuse them, where a flag such as `--noEmit` often supplies what is missing, and where a config that extends this one may mend it.',
    example: example(
      '{ "compilerOptions": { "sourceMap": true, "inlineSourceMap": true } }',
      '{ "compilerOptions": { "inlineSourceMap": true } }',
    ),
  },
  'tsconfig/empty-files': {
    level: 'error',
    summary: '"files" is empty in a config with neither "references" nor "extends".',
    description: 'tsc refuses the config, even if it has "include". List the files, or remove the key.',
    example: example('{ "files": [], "include": ["src"] }', '{ "include": ["src"] }'),
  },
  'tsconfig/invalid-extends': {
    level: 'error',
    summary: '"extends" names a file that is not there, or leads back to the same config.',
    description:
      'tsc refuses the config. A base that a fresh checkout may lack is not reported: one in a package, a submodule or a generated folder, or one that git ignores.',
    example: example('{ "extends": "./tsconfig.bsae.json" }', '{ "extends": "./tsconfig.base.json" }', {
      'tsconfig.base.json': '{}\n',
    }),
  },
  'tsconfig/misplaced-option': {
    level: 'error',
    summary: 'An option stands in the wrong part of the config.',
    description:
      'Compiler options belong in "compilerOptions", and "include", "exclude" and "extends" beside it. Where tsc ignores the key instead of refusing it, this is a warning.',
    example: example('{ "strict": true }', '{ "compilerOptions": { "strict": true } }'),
  },
  'tsconfig/non-relative-path': {
    level: 'error',
    summary: 'A path in "paths" does not start with ./, and there is no "baseUrl".',
    description: 'tsc refuses the config. A path with `./` or `../` starts from the config that has "paths".',
    example: example(
      '{ "compilerOptions": { "paths": { "@/*": ["src/*"] } } }',
      '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    ),
  },
  'tsconfig/unknown-option': {
    level: 'error',
    summary: 'An option that TypeScript does not have.',
    description:
      'A name that is close to a known option is an error. Any other is a warning, since a newer TypeScript may have it.',
    example: example('{ "compilerOptions": { "outdir": "dist" } }', '{ "compilerOptions": { "outDir": "dist" } }'),
  },
} satisfies RuleTable;

declare module '../../findings/rule.js' {
  interface RuleTables {
    tsconfig: typeof tsconfigRules;
  }
}
