import { project } from './project.js';

/** `.ci/run` runs the XML tests once more with libxmljs2 named. */
export const engine = process.env.SCHEMAGATE_TEST_ENGINE;

export const xsi = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export const xsd = (body, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;

export const grammar = (body, attributes = '') =>
  `<grammar xmlns="http://relaxng.org/ns/structure/1.0" datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes" ${attributes}>${body}</grammar>`;

/** A project whose config selects the engine under test. */
export function xmlProject(files, config = {}) {
  return project({ ...files, '.schemagaterc.json': { ...config, xml: { engine, ...config.xml } } });
}

/** Each finding as `path:line rule ⟦covered text⟧`, with its message and help below. */
export function shown({ findings }) {
  const show = ({ path, line, rule, severity, at, message, help }) =>
    `${path}:${line} ${severity === 'warning' ? 'warning ' : ''}${rule} ⟦${at}⟧\n  ${message}${help ? `\n  ${help}` : ''}`;
  return `\n${findings.map(show).join('\n')}\n`;
}

/** Checks the documents, and only them, against one schema. */
export function against(name, schemas, documents) {
  return xmlProject({ ...schemas, ...documents }).lint(['--schema', name, ...Object.keys(documents)]);
}
