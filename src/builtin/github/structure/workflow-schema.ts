import type { MappingDefinition } from '@actions/workflow-parser/templates/schema/mapping-definition';
import type { OneOfDefinition } from '@actions/workflow-parser/templates/schema/one-of-definition';
import type { StringDefinition } from '@actions/workflow-parser/templates/schema/string-definition';
import { getWorkflowSchema } from '@actions/workflow-parser/workflows/workflow-schema';
import { once } from '../../../memo.js';

/** The parser's schema, mended where it refuses what the schema in GitHub's runner accepts. */
export const workflowSchema = once(() => {
  const schema = getWorkflowSchema();
  const { definitions } = schema;
  (definitions['repository-dispatch-string'] as StringDefinition).constant = 'repository_dispatch';

  // An empty image switches a container off.
  (definitions['services-container'] as OneOfDefinition).oneOf.push('string');
  for (const name of ['container-mapping', 'service-container-mapping']) {
    const { properties } = definitions[name] as MappingDefinition;
    Object.assign(properties, { image: properties.options });
  }

  const contextOf = (name: string): string[] => schema.getDefinition(name).readerContext;
  contextOf('snapshot').push(...contextOf('runs-on'));
  contextOf('snapshot-if').push(...contextOf('step-if'));
  return schema;
});
