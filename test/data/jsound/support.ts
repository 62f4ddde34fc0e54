import { project } from '../../support/project.js';

/** Lints one file under a schema. Each finding is its rule's last part and the text that it marks. */
export function check(schema, name, text, type = '') {
  const files = { 's.jsound.json': schema, [name]: text };
  const result = project(files).lint(['--schema', `./s.jsound.json${type}`, name]);
  return { ...result, marks: result.findings.map(({ rule, at }) => `${rule.split('/')[1]} ${at}`) };
}

export const verbose = (...types) => ({ types });
export const atomic = (baseType, facets = {}) => ({ kind: 'atomic', baseType, ...facets });
export const object = (fields, more = {}) => ({
  kind: 'object',
  content: Object.entries(fields).map(([name, type]) => ({ name, type })),
  ...more,
});
