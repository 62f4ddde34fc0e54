import { pathToFileURL } from 'node:url';
import { optionsOf, type Config, type MatcherName, type RuleLevels } from '../config/config.js';
import type { CustomRule } from '../custom/entry.js';
import { compileGlobs, namesAKind } from '../files/globs.js';
import { relativePath } from '../files/paths.js';
import { isMostlyXml, mayBeXml } from '../files/shared-extensions.js';
import { formatOf, syntaxNamed, syntaxOf, type Syntax, type SyntaxName } from '../files/syntax.js';
import { checksFor, compileChecks, syntaxByChecks, type CheckMatcher } from './check-globs.js';
import { formatOfSchema, parseSchemaNames, type NamedSchema } from './schema-name.js';
import { toolSyntaxOf } from './store/tool-syntax.js';

/** What a file's path alone says about how to check it. */
export interface Binding {
  /** `sniff` where the user named a file whose extension says nothing. */
  syntax: Syntax | 'sniff';
  /** The syntax as the config sets it, which no dialect overrides. */
  givenSyntax?: SyntaxName;
  /** The extension is shared with other formats, so the file is checked only if it starts as XML. */
  ifXml?: 'named' | 'found';
  /** From `--schema`, or from the config under `glob`. Empty for `none`. */
  schemas?: NamedSchema[];
  glob?: string;
  /** `--schema` reached the file as one of many, so it may be that schema or a part of it. */
  mayBeSchema?: boolean;
  rules?: RuleLevels;
  /** The config's checks, which come on top of the schemas. */
  checks?: CustomRule[];
  /** The URLs that the fetched catalog offers for this path. More than one is ambiguous. */
  catalog?: string[];
}

export interface Binder {
  /** `named` says that the user gave this very file. Undefined for a file of no known kind. */
  bind(file: string, named: boolean, catalog: string[] | undefined): Binding | undefined;
  isIgnored(file: string): boolean;
  /** The globs under `schemas`, and the checks, that match none of these files, or none that they are meant for. */
  unmatched(files: readonly string[]): MatcherName[];
}

interface BinderOptions {
  root: string;
  config: Config;
  configFile?: string;
  /** `--schema` */
  flag?: NamedSchema[];
  /** The files that are named may come from a glob, which the shell expands unseen. */
  namesMany?: boolean;
}

/** In a folder, a schema for XML is not meant for the JSON that lies there too, nor the reverse. */
function meantFor(schemas: NamedSchema[], syntax: Binding['syntax'] | undefined): NamedSchema[] | undefined {
  if (syntax === undefined || syntax === 'sniff' || schemas.length === 0) return schemas;
  const fitting = schemas.filter((schema) => (formatOfSchema(schema) ?? formatOf(syntax)) === formatOf(syntax));
  if (fitting.length === schemas.length) return schemas;
  return fitting.length > 0 ? fitting : undefined;
}

function syntaxFor(file: string, schemas: NamedSchema[] | undefined, isMeant: boolean): Binding['syntax'] | undefined {
  const byName = syntaxOf(file);
  if (byName || !isMeant) return byName;
  return schemas?.some((schema) => formatOfSchema(schema) === 'xml') ? 'xml' : 'sniff';
}

export async function createBinder({ root, config, configFile, flag, namesMany }: BinderOptions): Promise<Binder> {
  const globs = Object.entries(config.schemas ?? {});
  const matchers = await compileGlobs(globs.map(([glob]) => glob));
  const entries = globs.map(([glob, value], index) => {
    const { schema, syntax, rules } = optionsOf(value);
    const schemas = schema === undefined ? undefined : parseSchemaNames(schema, root);
    return { glob, schemas, syntax, rules, matches: matchers[index] };
  });
  const ignores = (config.ignore ?? []).map((glob) => ({ glob: glob.replace(/^!/, ''), ignores: glob[0] !== '!' }));
  const ignoreMatchers = await compileGlobs(ignores.map(({ glob }) => glob));
  const checks = await compileChecks(config.checks);

  const isConfig = (file: string): boolean => file === configFile && !file.endsWith('package.json');

  /** A broad glob or `--schema` is not meant for the schemas themselves, nor for the config. */
  function describesOthers(file: string, schema: NamedSchema): boolean {
    if (isConfig(file)) return true;
    const url = schema.kind === 'url' ? schema.url.replace(/#[^/]*$/, '') : '';
    return url.endsWith(file.slice(-4)) && url === pathToFileURL(file).href;
  }

  function fromConfig(name: string): Partial<Binding> {
    const bound: Partial<Binding> = {};
    for (const { matches, glob, schemas, syntax, rules } of entries) {
      if (!matches?.(name)) continue;
      if (syntax) Object.assign(bound, { syntax: syntaxNamed(syntax), givenSyntax: syntax });
      const meant = schemas && (namesAKind(glob) ? schemas : meantFor(schemas, bound.syntax ?? syntaxOf(name)));
      if (meant) Object.assign(bound, { schemas: meant, glob });
      if (rules) bound.rules = { ...bound.rules, ...rules };
    }
    return bound;
  }

  function withSchemas(file: string, named: boolean, catalog: string[] | undefined): Binding | undefined {
    const name = relativePath(root, file);
    const bound = fromConfig(name);
    const isMeant = (named && flag !== undefined) || namesAKind(bound.glob) || catalog !== undefined;
    const ofTool = catalog && (syntaxOf(file) ?? toolSyntaxOf(name));
    const syntax = bound.syntax ?? ofTool ?? syntaxFor(file, flag ?? bound.schemas, isMeant);
    const { rules, glob, givenSyntax } = bound;
    const ifXml = named ? 'named' : 'found';
    if (syntax === undefined) {
      // A schema for a whole folder is not meant for such a file, but "none" is.
      const schemas = bound.schemas?.length === 0 ? bound.schemas : undefined;
      return !flag && mayBeXml(name) ? { syntax: 'xml', ifXml, rules, schemas, glob: schemas && glob } : undefined;
    }
    const ofFlag = flag && (named ? flag : meantFor(flag, syntax));
    const schemas = ofFlag ?? bound.schemas;
    const isExempt = !(named && flag) && schemas?.some((schema) => describesOthers(file, schema));
    const binding: Binding = { syntax, givenSyntax, rules, catalog };
    if (syntax === 'xml' && !givenSyntax && !schemas && isMostlyXml(name)) binding.ifXml = ifXml;
    if (ofFlag && !isExempt && (!named || namesMany)) binding.mayBeSchema = true;
    return isExempt ? binding : Object.assign(binding, { schemas, glob: ofFlag ? undefined : glob });
  }

  const bind: Binder['bind'] = (file, named, catalog) => {
    const binding = withSchemas(file, named, catalog);
    if (checks.length === 0 || isConfig(file)) return binding;
    const name = relativePath(root, file);
    // Checks give a file its syntax only where nothing else is sure of it.
    const ofChecks = !binding || binding.ifXml ? syntaxByChecks(checks, name) : undefined;
    const bound = ofChecks
      ? { rules: fromConfig(name).rules, ...binding, syntax: ofChecks, ifXml: undefined }
      : binding;
    return bound && { ...bound, checks: checksFor(checks, name, bound.syntax === 'xml' ? 'xml' : 'data') };
  };

  return {
    bind,

    isIgnored(file) {
      if (ignores.length === 0) return false;
      const segments = relativePath(root, file).split('/');
      const fileAndFolders = segments.map((_, index) => segments.slice(0, index + 1).join('/'));
      const last = ignoreMatchers.findLastIndex((matches) => fileAndFolders.some(matches));
      return ignores[last]?.ignores ?? false;
    },

    unmatched(files) {
      const names = files.map((file) => relativePath(root, file));
      const takes = ({ glob, schemas }: (typeof entries)[number], name: string): boolean => {
        if (!schemas?.length || namesAKind(glob)) return true;
        const syntax = fromConfig(name).syntax ?? syntaxOf(name);
        return syntax !== undefined && meantFor(schemas, syntax) !== undefined;
      };
      const globs = entries.filter((entry) => !names.some((name) => entry.matches?.(name) && takes(entry, name)));
      const isUsed = ({ check, globFor }: CheckMatcher): boolean =>
        files.some((file, at) => globFor(names[at] as string) && bind(file, false, undefined)?.checks?.includes(check));
      return [
        ...globs.map(({ glob }) => ({ section: 'schemas', key: glob }) as const),
        ...checks.filter((each) => !isUsed(each)).map(({ id }) => ({ section: 'checks', key: id }) as const),
      ];
    },
  };
}
