import { expect } from 'vitest';
import { project } from '../../support/project.js';
import { xsd, xsi } from '../../support/xml.js';

export const element = (name, rest = '') => `<xs:element name="${name}" ${rest}/>`;
export const attribute = (name, rest = '') => `<xs:attribute name="${name}" ${rest}/>`;
export const complex = (name, body, after = '', rest = '') =>
  `<xs:element name="${name}" ${rest}><xs:complexType>${body}</xs:complexType>${after}</xs:element>`;
export const type = (name, body, rest = '') => `<xs:complexType name="${name}" ${rest}>${body}</xs:complexType>`;
export const derived = (method, base, body = '', content = 'complex') =>
  `<xs:${content}Content><xs:${method} base="${base}">${body}</xs:${method}></xs:${content}Content>`;
export const occurs = (min, max = 'unbounded') => `minOccurs="${min}" maxOccurs="${max}"`;
export const group = (kind, rest, ...parts) => `<xs:${kind} ${rest}>${parts.join('')}</xs:${kind}>`;
export const sequence = (...parts) => group('sequence', '', ...parts);
export const anyOf = (...parts) => group('choice', occurs(0), ...parts);
export const qualified = 'targetNamespace="urn:t" xmlns="urn:t" elementFormDefault="qualified"';

/** A project that gets schemagate's own verdict, whichever engine is under test. */
export const own = (files, xml = {}, config = {}) => project({ ...files, '.schemagaterc.json': { ...config, xml } });

const withPrefixes = (document) =>
  document.replace(/^<[\w:]+/, `$& ${xsi} xmlns:xs="http://www.w3.org/2001/XMLSchema"`);

/** Checks documents against s.xsd, which is given as its body or among several files. They may use xs: and xsi:. */
export function check(schema, documents, xml) {
  const files = Object.fromEntries(documents.map((text, at) => [`${at}.xml`, withPrefixes(text)]));
  const schemas = typeof schema === 'string' ? { 's.xsd': xsd(schema) } : schema;
  return own({ ...schemas, ...files }, xml).lint(['--schema', 's.xsd', ...Object.keys(files)]);
}

/** `expected` has the findings of each document as `rule covered-text`, joined by " | ". */
export function holds(schema, expected, xml) {
  const documents = Object.keys(expected);
  const { findings } = check(schema, documents, xml);
  const brief = ({ rule, at }) => `${rule.replace('xsd/', '')} ${at.replace(/ xmlns:xsi?="[^"]*"/g, '')}`;
  const of = (path) =>
    findings
      .filter((finding) => finding.path === path)
      .map(brief)
      .join(' | ');
  expect(Object.fromEntries(documents.map((document, at) => [document, of(`${at}.xml`)]))).toEqual(expected);
}
