import type { CheckContext } from '../../contract/context.js';
import type { EngineSchema } from '../libxml2/contract.js';
import type { Assembly, Compiled, Compiler } from '../schema/compilation.js';
import type { Schema } from './model/components.js';
import type { Built } from './schema/build/index.js';
import { buildAs, buildInOwnVersion, isUsable } from './version.js';

export interface XsdSchema {
  components: Schema;
  /** Present if the config asks for libxml2's verdict. */
  inEngine?: EngineSchema;
}

const loadEngine = (): Promise<typeof import('./engine/compile.js')> => import('./engine/compile.js');

function usable({ schema, log }: Built, inEngine?: EngineSchema): Compiled<XsdSchema> {
  const mistakes = log.all.map((mistake) => ({ ...mistake, tolerated: true }));
  return { schema: { components: schema, inEngine }, mistakes, lacksPart: log.lacksPart };
}

async function compile(assembly: Assembly, context: CheckContext): Promise<Compiled<XsdSchema>> {
  const { engine, xsd: version } = context.session.xml;
  if (engine) {
    const { compileInEngine, refusalOf } = await loadEngine();
    const built = await buildAs('1.0', assembly, context);
    const inEngine = await compileInEngine(assembly, context);
    return inEngine ? usable(built, inEngine) : { mistakes: await refusalOf(assembly, built.log, context) };
  }
  if (version !== 'auto') {
    const built = await buildAs(version, assembly, context);
    const mistakes = built.log.all.map((mistake) => ({ ...mistake, tolerated: mistake.isAllowed }));
    return mistakes.every(({ tolerated }) => tolerated) ? usable(built) : { mistakes };
  }
  const built = await buildInOwnVersion(assembly, context);
  if (isUsable(built)) return usable(built);
  // A schema that libxml2 takes is in use somewhere, so its mistakes are only warnings.
  const inEngine = await (await loadEngine()).compileInEngine(assembly, context);
  inEngine?.dispose();
  return inEngine ? usable(built) : { mistakes: built.log.all };
}

export const compiler: Compiler<XsdSchema> = {
  language: 'xsd',
  compile,
  dispose: ({ inEngine }) => inEngine?.dispose(),
};
