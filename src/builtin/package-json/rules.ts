import { examplesIn, type RuleTable } from '../../findings/rule.js';

const example = examplesIn('package.json');

export const packageJsonRules = {
  'package-json/invalid-dependency': {
    level: 'error',
    summary: 'A dependency has a name or a version that npm cannot read.',
    description:
      '`npm install` fails on it. Every key among the dependencies is taken for a package, so comments cannot stand there.',
    example: example('{ "dependencies": { "left-pad": "^latest" } }', '{ "dependencies": { "left-pad": "^1.3.0" } }'),
  },
  'package-json/invalid-name': {
    level: 'warning',
    summary: 'The package has a name that npm does not publish.',
    description:
      'A name must be safe in a URL, and only old packages may have capital letters. `npm install` takes any name. The name of a private package is not judged.',
    example: example('{ "name": "my app", "version": "1.0.0" }', '{ "name": "my-app", "version": "1.0.0" }'),
  },
  'package-json/invalid-override': {
    level: 'error',
    summary: 'An override conflicts with a direct dependency, refers to nothing, or has a key that npm cannot read.',
    description:
      '`npm install` fails on it. The override of a direct dependency must be the same text as its version, or `$name`. A key is one package, so nest the keys in place of `a/b` or `a>b`. Projects of pnpm, Yarn and Bun are not judged.',
    example: example(
      '{ "dependencies": { "ms": "^2.0.0" }, "overrides": { "ms": "2.1.3" } }',
      '{ "dependencies": { "ms": "2.1.3" }, "overrides": { "ms": "$ms" } }',
    ),
  },
  'package-json/invalid-target': {
    level: 'error',
    summary: 'A target in "exports" or "imports" is one that Node.js refuses.',
    description:
      'After its `./`, a target cannot have the segment `.`, `..` or `node_modules`, and a condition cannot be a number. Under a condition that Node.js does not set, such as `browser`, this is a warning.',
    example: example('{ "exports": "./src/../index.js" }', '{ "exports": "./index.js" }'),
  },
  'package-json/invalid-version': {
    level: 'warning',
    summary: 'The package has a version that npm does not publish.',
    description:
      'A version has three numbers, and may go on with a pre-release and a build. `npm install` takes any version.',
    example: example('{ "name": "app", "version": "1.0" }', '{ "name": "app", "version": "1.0.0" }'),
  },
  'package-json/misspelt-field': {
    level: 'warning',
    summary: "A key is nearly the name of one of npm's fields.",
    description:
      'npm silently ignores the keys that it does not know, since other tools keep their settings in the same file.',
    example: example('{ "devDependancies": {} }', '{ "devDependencies": {} }'),
  },
  'package-json/mixed-exports': {
    level: 'error',
    summary: '"exports" has both subpaths and conditions as keys.',
    description: 'Node.js refuses to load such a package. Either every key starts with a dot or none does.',
    example: example(
      '{ "exports": { ".": "./index.js", "utils": "./utils.js" } }',
      '{ "exports": { ".": "./index.js", "./utils": "./utils.js" } }',
    ),
  },
} satisfies RuleTable;

declare module '../../findings/rule.js' {
  interface RuleTables {
    packageJson: typeof packageJsonRules;
  }
}
