import { describe, expect, test } from 'vitest';
import { grammar, shown, xmlProject, xsd, xsi } from '../../support/xml.js';
import { book, books, chapter, include, schemas, withFallback, xi } from './support.js';

const applied = ({ report }) => report.files.filter((file) => file.schemas[0]?.applied).map(({ path }) => path);

describe.each(Object.keys(schemas))('under %s', (schema) => {
  const family = { dtd: 'dtd', rng: 'relaxng', xsd: 'xsd' }[schema.slice(-3)];

  test('a document passes if it is valid after inclusion', () => {
    const documents = {
      'plain.xml': book(include('parts/one.xml') + chapter('<para see="one"/>')),
      'nested.xml': book(include('parts/outer.xml')),
      'root.xml': `<xi:include ${xi} href="parts/book.xml"/>`,
      'legacy.xml': '<book><include xmlns="http://www.w3.org/2003/XInclude" href="parts/one.xml"/></book>',
      'base.xml': book(chapter(include('para.xml', ' xml:base="parts/deep/"'))),
      'fallback.xml': book(withFallback('none.xml', withFallback('none.xml', include('parts/one.xml')))),
      'empty-fallback.xml': book(chapter() + withFallback('none.xml', '')),
      'unused-fallback.xml': book(withFallback('parts/one.xml', `<wrong/>${include('none.xml')}`)),
      'text.xml': book(chapter(`<para>${include('parts/code.c', ' parse="text"')}</para>`)),
      'own-text.xml': book(chapter('<para><xi:include parse="text"/></para>')),
      'twice.xml': book(chapter(include('parts/deep/para.xml').repeat(2))),
      'escaped.xml': book(include('parts/caf%C3%A9 1.xml')),
    };
    const parts = {
      'parts/one.xml': `<?xml version="1.0"?>\n<!-- c -->\n${chapter('', ' id="one"')}`,
      'parts/outer.xml': chapter(include('deep/para.xml'), ` ${xi}`),
      'parts/deep/para.xml': '<para>a &amp; <![CDATA[<b>]]></para>',
      'parts/book.xml': book(include('one.xml')),
      'parts/code.c': 'if (a < b && c[d[0]]> 1) {}\r\n',
      'parts/café 1.xml': chapter(),
    };
    const result = books({ ...documents, ...parts }, schema).lint();
    expect(shown(result)).toBe('\n\n');
    expect(applied(result)).toEqual(Object.keys(documents).sort());
  });

  test('a mistake in an included file is reported at the include, with its own file and line', () => {
    const { findings } = books(
      {
        'a.xml': book(`${include('parts/outer.xml')}\n${chapter('<parra/>')}`),
        'parts/outer.xml': `<chapter ${xi}>\n<title/>\n<para\n  rol="a"/>\n${include('inner.xml')}</chapter>`,
        'parts/inner.xml': '\n\n<para role="a b"/>',
      },
      schema,
    ).lint();
    const seen = findings.map((each) => [
      each.rule,
      each.at,
      /\(in (.*)\)$/.exec(each.message)?.[1],
      each.documentPath,
    ]);
    expect(seen.sort()).toEqual([
      [`${family}/invalid-value`, include('parts/outer.xml'), 'parts/inner.xml, line 3', '/book/chapter/para[2]/@role'],
      [`${family}/unknown-attribute`, include('parts/outer.xml'), 'parts/outer.xml, line 4', '/book/chapter/para/@rol'],
      [`${family}/unknown-element`, 'parra', undefined, '/book/chapter/parra'],
    ]);
  });

  test('an included file has its own encoding, DOCTYPE and entities', () => {
    const result = books(
      {
        'a.xml': book(['wide', 'latin', 'entities'].map((name) => include(`parts/${name}.xml`)).join('')),
        'parts/wide.xml': Buffer.from(`\ufeff${chapter('<para role="é"/>')}`, 'utf16le'),
        'parts/latin.xml': Buffer.from(
          `<?xml version="1.0" encoding="ISO-8859-1"?>${chapter('<para role="é"/>')}`,
          'latin1',
        ),
        'parts/entities.xml': `<!DOCTYPE chapter SYSTEM "own.dtd" [<!ENTITY more SYSTEM "more.ent">]>\n<chapter>&title;\n&more;</chapter>`,
        'parts/own.dtd': '<!ENTITY title "<title>T</title>">',
        'parts/more.ent': '<para/>\n<para role="a b"/>',
      },
      schema,
    ).lint();
    expect(result.findings.map(({ message }) => /\(in .*/.exec(message)?.[0])).toEqual([
      '(in parts/more.ent, line 2, from parts/entities.xml, line 3)',
    ]);
  });
});

test("a document's own DTD applies after inclusion, with its entities", () => {
  const doctype = (subset = '') => `<!DOCTYPE book SYSTEM "book.dtd" [${subset}]>\n`;
  const result = xmlProject(
    {
      ...schemas,
      'declared.xml': doctype() + book(chapter()),
      'entity.xml': `${doctype('<!ENTITY all SYSTEM "parts/all.ent">')}<book>&all;</book>`,
      'default.xml': `${doctype(`<!ATTLIST book xmlns:xi CDATA #FIXED "http://www.w3.org/2001/XInclude">`)}<book>${include('parts/one.xml')}</book>`,
      'image.xml': doctype('<!ATTLIST para src ENTITY #IMPLIED>') + book(include('parts/image.xml')),
      'comment.xml':
        doctype('<!ELEMENT br EMPTY><!ELEMENT box ANY>').replace('book', 'box') +
        `<box ${xi}>\n${include('parts/br.xml')}</box>`,
      'ids.xml': doctype() + book(`${chapter('<para see="on"/>', ' id="one"')}\n${include('parts/one.xml')}`),
      'parts/all.ent': `<xi:include ${xi} href="one.xml"/>`,
      'parts/one.xml': `<!DOCTYPE chapter [<!ATTLIST title own CDATA "default">]>${chapter('', ' id="one"')}`,
      'parts/image.xml': `<!DOCTYPE chapter [<!NOTATION png SYSTEM "png"><!ENTITY logo SYSTEM "a.png" NDATA png>]>${chapter('<para src="logo"/>')}`,
      'parts/br.xml': '<box>\n<br><!-- c --></br></box>',
    },
    { ignore: ['parts/**'] },
  ).lint();
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    comment.xml:3 dtd/invalid ⟦<xi:include href="parts/br.xml"/>⟧
      <br> must be empty, without even a comment (in parts/br.xml, line 2)
    ids.xml:3 dtd/unknown-reference ⟦on⟧
      No element has the ID "on"
      Refer to an ID in this document, or add the element.
    ids.xml:4 dtd/duplicate-key ⟦<xi:include href="parts/one.xml"/>⟧
      The ID "one" is already used in this document (in parts/one.xml, line 1)
      Give each element an ID of its own.
    "
  `);
});

const element = (name, content = '<empty/>', attributes = '') =>
  `<element name="${name}"${attributes}>${content}</element>`;

test('an included element keeps the namespaces of its own file', () => {
  const name = '<attribute name="type"><value type="QName" xmlns:t="urn:t">t:x</value></attribute>';
  const result = books(
    {
      'a.rng': grammar(
        `<start>${element('a', `<choice>${element('b')}${element('c', name, ' ns="urn:c"')}</choice>`)}</start>`,
        'ns="urn:a"',
      ),
      'inherits.xml': `<a xmlns="urn:a" ${xi}>${include('parts/b.xml')}</a>`,
      'moved.xml': `<a xmlns="urn:a" xmlns:p="urn:other" ${xi}>${include('parts/c.xml', ' xpointer="element(/1/1)"')}</a>`,
      'parts/b.xml': '<b/>',
      'parts/c.xml': '<list xmlns="urn:c" xmlns:p="urn:t"><c type="p:x"/></list>',
    },
    'a.rng',
  ).lint();
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    inherits.xml:1 relaxng/unknown-element ⟦<xi:include href="parts/b.xml"/>⟧
      <b> is in no namespace, but the schema expects it in the namespace "urn:a" (in parts/b.xml, line 1)
      Write xmlns="urn:a".
    "
  `);
});

test('where the schema allows includes, a document passes as written and is judged by its own mistakes', () => {
  const allowed = element('include', '<attribute name="href"/>', ' ns="http://www.w3.org/2001/XInclude"');
  const result = books(
    {
      'a.rng': grammar(
        `<start>${element('book', `<zeroOrMore><choice>${element('p')}${allowed}</choice></zeroOrMore>`)}</start>`,
      ),
      'good.xml': book(include('none.xml') + include('parts/wrong.xml')),
      'bad.xml': book(`<p a="1"/>${include('parts/wrong.xml')}`),
      'parts/wrong.xml': '<wrong/>',
    },
    'a.rng',
  ).lint();
  expect(result.findings.map(({ path, rule }) => `${path} ${rule}`)).toEqual(['bad.xml relaxng/unknown-attribute']);
});

test('the includes of a document without a schema are not followed', () => {
  expect(xmlProject({ 'a.xml': book(`${include('none.xml')}<xi:include/>`) }).lint().findings).toEqual([]);
});

test('the baseline tells apart the mistakes at one include', () => {
  const repository = books({
    'a.xml': book(include('parts/a.xml')),
    'parts/a.xml': chapter('<para old="1"/>'),
  }).commit();
  expect(repository.run(['--write-baseline']).status).toBe(0);
  repository.write({ 'parts/a.xml': chapter('\n<para new="1"/>\n<para old="1"/>') });
  expect(repository.lint().findings.map(({ message }) => message)).toEqual([
    'The attribute "new" is not allowed on <para> (in parts/a.xml, line 2)',
  ]);
});

test('an XML Schema judges included text by its type, and xsi:type by the prefixes of its own file', () => {
  const hinted = (content) => `<all ${xi} ${xsi} xsi:noNamespaceSchemaLocation="a.xsd">${content}</all>`;
  const children = '<xs:element name="port" type="xs:int"/><xs:element name="any"/>';
  const { findings } = xmlProject({
    'a.xsd': xsd(
      `<xs:element name="all"><xs:complexType><xs:choice>${children}</xs:choice></xs:complexType></xs:element>`,
    ),
    'good.xml': hinted(`<port>8${include('digits.txt', ' parse="text"')}</port>`),
    'text.xml': hinted(`<port>${include('word.txt', ' parse="text"')}</port>`),
    'typed.xml': hinted(include('typed.part', ' xpointer="element(/1/1)"')),
    'digits.txt': '080\n',
    'word.txt': 'http',
    'typed.part': `<list ${xsi} xmlns:s="http://www.w3.org/2001/XMLSchema">\n<any xsi:type="s:boolean">\nyes</any></list>`,
  }).lint();
  expect(shown({ findings })).toMatchInlineSnapshot(`
    "
    text.xml:1 xsd/invalid-value ⟦<port>⟧
      <port> is "http", but must be a whole number that fits in 32 bits
    typed.xml:1 xsd/invalid-value ⟦<xi:include href="typed.part" xpointer="element(/1/1)"/>⟧
      <any> is "\\nyes", but must be true, false, 1 or 0 (in typed.part, line 3)
      Did you mean "true"?
    "
  `);
});

test('a report has the place inside the included file, and two schemas keep their different findings', () => {
  const { findings } = xmlProject(
    {
      ...schemas,
      'strict.dtd': schemas['book.dtd'].replace('role NMTOKEN #IMPLIED', ''),
      'a.xml': book(include('a.part')),
      'a.part': chapter('\n<para rol="a"/>\n<para role="a"/>'),
    },
    { schemas: { 'a.xml': ['./book.rng', './strict.dtd'] } },
  ).lint(['a.xml']);
  expect(findings.map(({ rule, related: [{ path, range }] }) => [rule, path, range.start])).toEqual([
    ['relaxng/unknown-attribute', 'a.part', { line: 2, column: 7 }],
    ['dtd/unknown-attribute', 'a.part', { line: 3, column: 7 }],
  ]);
});
