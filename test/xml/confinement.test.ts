import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { engine, grammar, xmlProject, xsd, xsi } from '../support/xml.js';

const secret = 'SECRET-WORDS';
const rulesOf = ({ findings }) => findings.map(({ path, rule, severity }) => `${path} ${severity} ${rule}`);
const catalog = (body) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${body}</catalog>`;

test('a checked file names nothing outside the project', () => {
  const repository = xmlProject({
    '../secret.txt': `<${secret}/>`,
    '../secret.xsd': xsd(`<xs:element name="${secret}"/>`),
    'entity.xml': '<!DOCTYPE a [<!ELEMENT a EMPTY><!ENTITY x SYSTEM "../secret.txt">]><a>&x;</a>',
    'parameter.xml': '<!DOCTYPE a [<!ENTITY % x SYSTEM "../secret.txt">%x;]><a/>',
    'subset.xml': '<!DOCTYPE a SYSTEM "../secret.txt"><a/>',
    'hint.xml': `<a ${xsi} xsi:noNamespaceSchemaLocation="../secret.xsd"/>`,
    'include.xsd': xsd('<xs:include schemaLocation="../secret.xsd"/>'),
    'base.rng': grammar('<include xml:base="../" href="secret.txt"/>'),
  });
  const url = pathToFileURL(repository.path('../secret.txt'));
  repository.write({ 'url.xml': `<!DOCTYPE a [<!ENTITY x PUBLIC "-//X//EN" "${url}">]><a>&x;</a>` });
  const result = repository.lint();
  expect(rulesOf(result)).toEqual([
    'base.rng warning schema/unavailable',
    'entity.xml error xml/unavailable-entity',
    'hint.xml warning schema/unavailable',
    'include.xsd warning schema/unavailable',
    'parameter.xml error xml/unavailable-entity',
    'subset.xml warning schema/unavailable',
    'url.xml error xml/unavailable-entity',
  ]);
  expect(result.stdout).not.toContain(secret);
});

test.skipIf(process.platform === 'win32')('a symlink does not lead out', () => {
  const repository = xmlProject({
    '../secret.txt': secret,
    'a.xml': '<!DOCTYPE a [<!ENTITY x SYSTEM "link.txt">]><a>&x;</a>',
  });
  fs.symlinkSync('../secret.txt', repository.path('link.txt'));
  expect(rulesOf(repository.lint(['a.xml']))).toEqual(['a.xml error xml/unavailable-entity']);
});

const trusted = {
  '../secret.txt': `<${secret}/>`,
  '../system/catalog.xml': catalog('<rewriteSystem systemIdStartString="urn:dtd:" rewritePrefix="dtd/"/>'),
  '../system/dtd/a.dtd': '<!ENTITY % local ""><!ENTITY % module SYSTEM "a.mod">%local;%module;',
  '../system/dtd/a.mod': '<!ELEMENT a (#PCDATA)>',
};
const withCatalog = { xml: { catalogs: ['../system/catalog.xml'] } };

test('what a catalog gives may lie outside, but lends the document no trust', () => {
  const result = xmlProject(
    {
      ...trusted,
      'good.xml': '<!DOCTYPE a SYSTEM "urn:dtd:a.dtd"><a/>',
      'invalid.xml': '<!DOCTYPE a SYSTEM "urn:dtd:a.dtd"><a b="1"/>',
      'override.xml': '<!DOCTYPE a SYSTEM "urn:dtd:a.dtd" [<!ENTITY % module SYSTEM "../secret.txt">]><a/>',
      'climb.xml': '<!DOCTYPE a [<!ENTITY x SYSTEM "urn:dtd:../../secret.txt">]><a>&x;</a>',
    },
    withCatalog,
  ).lint();
  expect(rulesOf(result)).toEqual([
    'climb.xml error xml/unavailable-entity',
    'invalid.xml error dtd/unknown-attribute',
    'override.xml error xml/unavailable-entity',
  ]);
  expect(result.stdout).not.toContain(secret);
});

test('a declaration that is put together inside a trusted DTD is not trusted', () => {
  const subset = `<!ENTITY % local "&#60;!ENTITY x SYS&#84;EM '../secret.txt'>">`;
  const repository = xmlProject(
    { ...trusted, 'a.xml': `<!DOCTYPE a SYSTEM "urn:dtd:a.dtd" [${subset}]><a>&x;</a>` },
    withCatalog,
  );
  const { stdout, stderr, status } = repository.run();
  expect(stdout + stderr).toContain(
    engine !== 'libxmljs2' ? 'lies outside the repository' : 'libxmljs2 cannot be kept',
  );
  expect(stdout + stderr).not.toContain(secret);
  expect(status).toBe(1);
});
