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
  if (newerFeature || newer.log.all.length === 0) return newer;
  return isUsable(newer) === isUsable(older) ? (declaresNewer ? newer : older) : isUsable(newer) ? newer : older;
}
