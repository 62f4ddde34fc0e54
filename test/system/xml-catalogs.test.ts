import { expect, test } from 'vitest';
import { engine, xmlProject } from '../support/xml.js';

// Needs Debian's docbook-xml and w3c-sgml-lib, which register their DTDs in this catalog.
const env = { XML_CATALOG_FILES: '/etc/xml/catalog' };
const found = ({ findings }) => findings.map(({ path, rule, at, help }) => [path, rule, at, help]);

test('DocBook, with its modules and entity sets', () => {
  const article = (body) =>
    `<!DOCTYPE article PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd">
<article><title>A &mdash; B</title>${body}</article>`;
  const result = xmlProject({
    'good.xml': article('<para id="a">Text</para><para><xref linkend="a"/></para>'),
    'bad.xml': article('<para><emphasys>Text</emphasys></para>'),
  }).lint([], { env });
  expect(found(result)).toEqual([['bad.xml', 'dtd/unknown-element', 'emphasys', 'Did you mean <emphasis>?']]);
});

const page = (id, body) =>
  `<!DOCTYPE html PUBLIC ${id}>\n<html xmlns="http://www.w3.org/1999/xhtml"><head><title>&nbsp;</title></head><body>${body}</body></html>`;

test('XHTML 1.0', () => {
  const id = '"-//W3C//DTD XHTML 1.0 Strict//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-strict.dtd"';
  const result = xmlProject({ 'good.xml': page(id, '<p>x</p>'), 'bad.xml': page(id, '<p><img src="a"/></p>') }).lint(
    [],
    { env },
  );
  expect(found(result)).toEqual([
    ['bad.xml', 'dtd/missing-attribute', '<img src="a"/>', 'Add alt="…" to the start tag.'],
  ]);
});

test.skipIf(engine === 'libxmljs2')('the modular DTDs of XHTML 1.1 and SVG', () => {
  const id = '"-//W3C//DTD XHTML 1.1//EN" "http://www.w3.org/TR/xhtml11/DTD/xhtml11.dtd"';
  const svg = (body) =>
    `<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "http://www.w3.org/Graphics/SVG/1.1/DTD/svg11.dtd">\n<svg>${body}</svg>`;
  const result = xmlProject({
    'good.xml': page(id, '<p>x</p>'),
    'good.svg': svg('<use xlink:href="#a"/>'),
    'bad.svg': svg('<circel r="1"/>'),
  }).lint([], { env });
  expect(found(result)).toEqual([['bad.svg', 'dtd/unknown-element', 'circel', 'Did you mean <circle>?']]);
});
