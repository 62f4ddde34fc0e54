import { listOf } from '../../findings/wording.js';

/** Gives the merged value of an option. */
export type Read = (name: string) => unknown;

/** Something that tsc demands of several options together. */
export interface Constraint {
  /** The words for the mistake, if there is one. The finding goes to the first option read that the file sets. */
  check(read: Read): { message: string; help: string } | undefined;
  /** A sentence on when tsc takes it all the same. */
  doubt?: string;
}

/** `name` for an option that is on, or `name=a|b` for one with any of these values. */
type Setting = string;

const nameOf = (setting: Setting): string => setting.replace(/=.*/, '');

function holds(setting: Setting, read: Read): boolean {
  const [name = '', values] = setting.split('=');
  return values ? values.split('|').includes(String(read(name))) : Boolean(read(name));
}

function show(setting: Setting, read: Read): string {
  const name = nameOf(setting);
  if (name === setting) return `"${name}"`;
  return read(name) === undefined ? `the default "${name}"` : `"${name}": ${JSON.stringify(read(name))}`;
}

/** `also` narrows it to where more settings hold. */
function excludes(first: Setting, second: Setting, help = 'Remove one of them.', ...also: Setting[]): Constraint {
  return {
    check: (read) =>
      [first, second, ...also].every((setting) => holds(setting, read))
        ? { message: `${show(first, read)} cannot be used with ${show(second, read)}`, help }
        : undefined,
  };
}

function needs(name: string, ...anyOf: string[]): Constraint {
  const message = `"${name}" needs ${listOf(anyOf.map((each) => `"${each}"`))}`;
  const help = `Set "${anyOf[0]}", or remove "${name}".`;
  return { check: (read) => (read(name) && !anyOf.some(read) ? { message, help } : undefined) };
}

const doubtful =
  (doubt: string) =>
  (constraint: Constraint): Constraint => ({ ...constraint, doubt });
const unlessByFlag = doubtful('A flag of tsc can also set it.');
const before6 = doubtful('Before TypeScript 6, tsc refuses this.');
const since5_2 = doubtful('Since TypeScript 5.2, tsc refuses this.');

const off = (name: string): Setting => `${name}=false|undefined`;
const ofNode = 'node16|node18|node20|nodenext';
const ofEcmaScript = 'es6|es2015|es2020|es2022|esnext';
const automaticJsx = 'jsx=react-jsx|react-jsxdev';
const forPackageMaps = ['customConditions', 'resolvePackageJsonExports', 'resolvePackageJsonImports'];
const setModule = 'Set "module" to "esnext" or "preserve".';
const setResolution = 'Set "moduleResolution" to "bundler", "node16" or "nodenext".';
const setNullChecks = 'Set "strictNullChecks" to true.';

/** Those of TypeScript 5.9 and 6.0, by the option that they are about. Of each group, only the first that fails counts. */
export const constraints = (): Constraint[][] => [
  ...['strictPropertyInitialization', 'exactOptionalPropertyTypes'].map((name) => [
    excludes(name, 'strictNullChecks=false', setNullChecks),
    excludes(name, 'strict=false', setNullChecks, 'strictNullChecks=undefined'),
    before6(needs(name, 'strictNullChecks', 'strict')),
  ]),
  [
    excludes('outFile', 'isolatedModules'),
    excludes('outFile', 'verbatimModuleSyntax'),
    excludes('outFile', 'declarationDir'),
    excludes(
      'outFile',
      `module=commonjs|umd|preserve|${ofEcmaScript}|${ofNode}`,
      'Use "outDir", or set "module" to "amd" or "system".',
      off('emitDeclarationOnly'),
    ),
  ],
  [
    excludes('isolatedDeclarations', 'allowJs'),
    excludes('isolatedDeclarations', 'checkJs', undefined, 'allowJs=undefined'),
  ],
  [excludes('inlineSourceMap', 'sourceMap')],
  [excludes('mapRoot', 'inlineSourceMap'), unlessByFlag(needs('mapRoot', 'sourceMap', 'declarationMap'))],
  [excludes('composite', 'declaration=false')],
  [excludes('composite', 'incremental=false')],
  [excludes('noLib', 'lib')],
  [excludes('checkJs', 'allowJs=false')],
  ['isolatedModules', 'verbatimModuleSyntax'].map((name) => excludes(name, 'preserveConstEnums=false')),
  [excludes('verbatimModuleSyntax', 'module=amd|umd|system', setModule)],
  [needs('emitDecoratorMetadata', 'experimentalDecorators')],
  [
    ...['jsxFactory', 'jsxFragmentFactory', 'reactNamespace'].map((name) => excludes(name, automaticJsx)),
    excludes('reactNamespace', 'jsxFactory'),
    needs('jsxFragmentFactory', 'jsxFactory'),
  ],
  [excludes('jsxImportSource', 'jsx=react', 'Set "jsx" to "react-jsx", or remove "jsxImportSource".')],
  ['inlineSources', 'sourceRoot'].map((name) => unlessByFlag(needs(name, 'sourceMap', 'inlineSourceMap'))),
  ['declarationDir', 'declarationMap', 'emitDeclarationOnly', 'isolatedDeclarations'].map((name) =>
    unlessByFlag(needs(name, 'declaration', 'composite')),
  ),
  [
    unlessByFlag(
      needs('allowImportingTsExtensions', 'noEmit', 'emitDeclarationOnly', 'rewriteRelativeImportExtensions'),
    ),
  ],
  [
    excludes('moduleResolution=bundler', `module=none|amd|umd|system|${ofNode}`, setModule),
    excludes('resolveJsonModule', 'moduleResolution=classic', setResolution),
    excludes('resolveJsonModule', 'module=none|system|umd', setModule),
    ...forPackageMaps.map((name) => excludes(name, 'moduleResolution=classic|node|node10', setResolution)),
    ...[
      excludes('moduleResolution=bundler', 'module=commonjs', setModule),
      excludes('moduleResolution=bundler', 'module=undefined', setModule, 'target=undefined|es3|es5'),
      excludes('resolveJsonModule', 'moduleResolution=undefined', setResolution, `module=amd|${ofEcmaScript}`),
      ...forPackageMaps.map((name) =>
        excludes(
          name,
          'moduleResolution=undefined',
          setResolution,
          `module=undefined|none|commonjs|amd|umd|system|${ofEcmaScript}`,
        ),
      ),
    ].map(before6),
    ...[
      excludes(`module=${ofNode}`, 'moduleResolution=classic|node|node10', 'Remove "moduleResolution".'),
      excludes(
        'moduleResolution=node16|nodenext',
        `module=undefined|none|commonjs|amd|umd|system|preserve|${ofEcmaScript}`,
        'Give "module" the same value as "moduleResolution".',
      ),
    ].map(since5_2),
  ],
];
