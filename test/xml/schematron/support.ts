import { against } from '../../support/xml.js';

export const sch = (body, attributes = 'queryBinding="xslt2"') =>
  `<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" ${attributes}>${body}</schema>`;

/** A file that holds one part of a schema. */
export const part = (xml) => xml.replace(/^<\w+/, '$& xmlns="http://purl.oclc.org/dsdl/schematron"');

export const rule = (context, body) => `<pattern><rule context="${context}">${body}</rule></pattern>`;

export const check = (schema, document, beside = {}) =>
  against('s.sch', { 's.sch': schema, ...beside }, { 'a.xml': document });

export const messages = ({ findings }) => findings.map(({ message }) => message);

export const places = ({ findings }) => findings.map(({ rule, at }) => `${rule} ${at}`);

/** What `value-of` gives for each expression, at the root element. */
export function valuesOf(expressions, document, { declarations = '', attributes } = {}) {
  const reports = expressions.map(
    (each) => `<report test="true()">[<value-of select="${each.replaceAll('<', '&lt;')}"/>]</report>`,
  );
  const { findings } = check(sch(declarations + rule('/*', reports.join('')), attributes), document);
  return Object.fromEntries(findings.map(({ message, help }, at) => [expressions[at], help ?? message.slice(1, -1)]));
}
