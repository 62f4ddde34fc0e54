import fs from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'esbuild';

/** A `description` of several words is a hover text. Any other defines a key of that name. */
const withoutHoverText = (key: string, value: unknown): unknown =>
  key === 'description' && typeof value === 'string' && /\s|^$/.test(value) ? undefined : value;

const moduleFor = (getter: string, schema: unknown): string => `
import { TemplateSchema } from '../templates/schema/index.js';
import { BooleanToken, MappingToken, SequenceToken, StringToken } from '../templates/tokens/index.js';

function tokenOf(value) {
  if (typeof value === 'string') return new StringToken(undefined, undefined, value);
  if (typeof value === 'boolean') return new BooleanToken(undefined, undefined, value);
  const token = Array.isArray(value) ? new SequenceToken() : new MappingToken();
  if (Array.isArray(value)) for (const item of value) token.add(tokenOf(item));
  else for (const key in value) token.add(tokenOf(key), tokenOf(value[key]));
  return token;
}

let schema;
export const ${getter} = () => (schema ??= new TemplateSchema(tokenOf(JSON.parse(${JSON.stringify(JSON.stringify(schema))}))));
`;

/** GitHub's parser checks its own schemas at each start, which takes as long as checking a workflow. The build skips that. */
export const githubSchemas: Plugin = {
  name: 'github-schemas',
  setup(bundler) {
    bundler.onLoad({ filter: /workflow-parser.dist.\w+.(workflow|action)-schema\.js$/ }, ({ path: file }) => {
      const kind = path.basename(file, '-schema.js');
      const json = fs.readFileSync(path.join(file, `../../${kind}-v1.0.min.json`), 'utf8');
      const getter = kind === 'action' ? 'getActionSchema' : 'getWorkflowSchema';
      return { contents: moduleFor(getter, JSON.parse(json, withoutHoverText)) };
    });
  },
};
