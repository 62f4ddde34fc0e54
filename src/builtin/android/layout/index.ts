import { xmlBuiltin } from '../../../xml/builtin.js';
import { DocumentBuilder } from '../../../xml/document/builder.js';
import { Layout } from './layout.js';
import { withAppNamespace } from '../namespaces.js';

export const validator = xmlBuiltin({
  inspect: ({ text }, report) => new DocumentBuilder(new Layout(text, report)),
  review: (problem, { text }) => withAppNamespace(problem, text),
});
