import type { CheckContext } from '../../contract/context.js';
import type { Assembly } from '../schema/compilation.js';
import type { Version } from './datatypes/simple-type.js';
import { buildSchema, type Built } from './schema/build/index.js';

const mayHaveXPath = /[<:](?:assert|assertion|alternative)[\s/>]/;

export async function buildAs(version: Version, assembly: Assembly, context: CheckContext): Promise<Built> {
  const needsXPath = version === '1.1' && assembly.parts.some(({ file }) => mayHaveXPath.test(file.source));
  const xpath = needsXPath ? (await import('../xpath/index.js')).compileXPath : undefined;
  return context.withinTime(() => buildSchema(assembly, version, xpath));
}

export const isUsable = ({ log }: Built): boolean => log.all.every(({ tolerated }) => tolerated);

/** A schema is XSD 1.1 if it uses or declares that, or is sound only under it. */
export async function buildInOwnVersion(assembly: Assembly, context: CheckContext): Promise<Built> {
  const older = await buildAs('1.0', assembly, context);
  const { newerFeature, declaresNewer, all } = older.log;
  if (!declaresNewer && all.length === 0) return older;
  const newer = await buildAs('1.1', assembly, context);
  if (newerFeature || (declaresNewer && (isUsable(newer) || !isUsable(older)))) return newer;
  const isSounder = newer.log.all.length === 0 || (isUsable(newer) && !isUsable(older));
  if (!isSounder || newer.log.dropsFile) return older;
  // Its author may have meant XSD 1.0, whose validators mostly let an ambiguity with a wildcard pass.
  return { ...newer, schema: { ...newer.schema, prefersDeclarations: false } };
}
