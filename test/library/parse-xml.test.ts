import fs from 'node:fs';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { parseXml, UserError } from '../../dist/index.js';
import { project, rulesOf, textAt } from '../support/project.js';
import { countXsd } from '../support/samples.js';

const parse = (source, options = {}, files = {}) =>
  parseXml(source, { cwd: project(files).root, cache: false, ...options });
const nodesOf = (node) => [node, ...(node.attributes ?? []), ...node.childNodes.flatMap(nodesOf)];

/** Each node's name and value, with the text at its range. */
async function located(source, files = {}) {
  const { document, rangeOf } = await parse(source, {}, files);
  const nodes = nodesOf(document).slice(1);
  return nodes.map((node) => [node.nodeName, node.nodeValue, textAt(source, rangeOf(node))]);
}

describe('the source', () => {
  const text = '<?xml version="1.0" encoding="UTF-16"?><a>é😀</a>';
  const bytes = Buffer.from(`\ufeff${text}`, 'utf16le');
  const singles = () => Readable.from([...bytes].map((byte) => Buffer.of(byte)));
  async function* refilling() {
    const buffer = Buffer.alloc(1);
    for (const byte of bytes) yield buffer.fill(byte);
  }

  test.each([
    ['a string', () => `\ufeff${text}`],
    ['bytes', () => bytes],
    ['an ArrayBuffer', () => new Uint8Array(bytes).buffer],
    ['gzip', () => gzipSync(bytes)],
    ['a Node stream', singles],
    ['a web stream', () => Readable.toWeb(singles())],
    ['a stream of code units', () => Readable.from(text.split(''))],
    ['a generator that reuses its buffer', refilling],
  ])('may be %s', async (_, source) => {
    const { findings, serialize } = await parse(source());
    expect([findings, serialize()]).toEqual([[], text.replace('UTF-16', 'UTF-8')]);
  });

  test('is decoded as it declares, or as the option says', async () => {
    const declared = Buffer.from('<?xml version="1.0" encoding="Shift_JIS"?><a>\x93\x8c</a>', 'latin1');
    expect((await parse(declared)).document.documentElement.textContent).toBe('東');
    const bare = Buffer.from('<a>\x80</a>', 'latin1');
    expect((await parse(bare, { encoding: 'windows-1252' })).serialize()).toBe('<a>€</a>');
    expect(await parse(bare)).toMatchObject({ document: null, findings: [{ rule: 'file/encoding' }] });
    expect(rulesOf(await parse('<a>\ud800</a>'))).toEqual(['xml/invalid-character']);
  });

  test('is left at the limit on its size', async () => {
    async function* endless() {
      for (;;) yield 'x'.repeat(100_000);
    }
    expect(rulesOf(await parse(endless(), { config: { limits: { fileSize: 1 } } }))).toEqual(['file/limit']);
  });

  test('rejects with the error of its stream', async () => {
    await expect(parse(fs.createReadStream(project().path('gone.xml')))).rejects.toThrow('ENOENT');
  });

  test.each([
    [undefined, {}, 'the source must be a string, bytes or a stream'],
    [Promise.resolve('<a/>'), {}, 'the source must be a string, bytes or a stream'],
    [Readable.from([{}]), {}, 'the stream must give strings or bytes'],
    [Readable.from(['<a', Buffer.from('/>')]), {}, 'the stream must give strings or bytes, not both'],
    ['<a/>', { shema: 'a.xsd' }, '"shema" is not an option. Did you mean "schema"?'],
    ['<a/>', { fetch: true }, '"fetch" is not an option.'],
    ['<a/>', { path: 1 }, 'the option "path" must be a string'],
    ['<a/>', { path: '' }, 'the option "path" cannot be empty'],
  ])('wrong argument %#', async (source, options, message) => {
    await expect(parse(source, options)).rejects.toStrictEqual(new UserError(message));
  });
});

describe('the findings', () => {
  test.each([
    ['<a><b></a>', false],
    ['', false],
    ['<a b=1>&nbsp;<c:d/></a>', false],
    ['<!DOCTYPE a [<!ELEMENT a>]><a/>', false],
    ['<!DOCTYPE a [<!ELEMENT a EMPTY>]><a><b/></a>', true],
    ['<!DOCTYPE a SYSTEM "gone.dtd"><a/>', true],
    ['<!DOCTYPE a SYSTEM "gone.dtd"><a>&b;</a>', false],
    ['<!DOCTYPE a [<!ENTITY b SYSTEM "gone.xml">]><a>&b;</a>', false],
    ['<!DOCTYPE a [<!ENTITY b SYSTEM "../secret.txt">]><a>&b;</a>', false],
    ['<a>'.repeat(1001), false],
    [
      `<!DOCTYPE a [<!ENTITY b "${'x'.repeat(1000)}"><!ENTITY c "${'&b;'.repeat(1000)}">]><a>${'&c;'.repeat(11)}</a>`,
      false,
    ],
  ])("are the command's: %#", async (source, hasDocument) => {
    const repo = project({ 'a.xml': source, '../secret.txt': 'secret' }).stage();
    const { document, path, schema, schemas, findings } = await parseXml(source, { cwd: repo.root, path: 'a.xml' });
    expect([{ path, schema, schemas, findings }]).toEqual(repo.lint(['a.xml']).report.files);
    expect([findings.length > 0, document !== null]).toEqual([true, hasDocument]);
  });

  test('come from the schema option, the config or a built-in', async () => {
    const files = { 'count.xsd': countXsd, '.schemagaterc.json': { schemas: { '*.xml': './count.xsd' } } };
    const schemaOf = async (options) => {
      const { document, schema, findings } = await parse('<count>x</count>', options, files);
      return [document.documentElement.tagName, schema, findings.length];
    };
    expect(await schemaOf({ schema: 'count.xsd' })).toEqual(['count', 'count.xsd', 1]);
    expect(await schemaOf({ path: 'a.xml' })).toEqual(['count', 'count.xsd', 1]);
    expect(await schemaOf({ path: 'a.xml', schema: 'none' })).toEqual(['count', null, 0]);
    expect(await schemaOf({})).toEqual(['count', null, 0]);
    expect(await parse('<project/>', { schema: 'maven' })).toMatchObject({
      schemas: [{ name: 'maven', applied: true }],
    });
  });

  test.each([
    ['<a>&</a>', { config: { rules: { 'xml/*': 'off' } } }, 'xml/bare-ampersand'],
    ['', { path: 'beans.xml' }, 'xml/no-root'],
    ['<!DOCTYPE a SYSTEM "gone.dtd"><a>&b;</a>', { schema: 'none' }, 'xml/unavailable-entity'],
    ['<!DOCTYPE a SYSTEM "a.dtd"><a>&b;</a>', { schema: 'none' }, 'xml/undeclared-entity'],
  ])('say why there is no document, even where the command is silent: %#', async (source, options, rule) => {
    const result = await parse(source, options, { 'a.dtd': '' });
    expect([result.document, rulesOf(result)]).toEqual([null, [rule]]);
    expect(() => result.serialize()).toThrow(UserError);
  });

  test('do not depend on whether a file would be skipped', async () => {
    const { document } = await parse('<a/>', { path: 'a.json', config: { ignore: ['*'] } });
    expect(document.documentElement.tagName).toBe('a');
  });
});

describe('the tree', () => {
  const declarations = '<!ENTITY e "y<c k=\'1\'/>"><!ATTLIST b d CDATA "v" t NMTOKENS #IMPLIED>';
  const element = '<b t=" m  n " xmlns:p="urn:p">x&#65;\r\n&e;<![CDATA[<]]><![CDATA[]]><?q r?><p:f/></b>';
  const inside = [
    ['b', null, element],
    ['t', 'm n', 't=" m  n "'],
    ['xmlns:p', 'urn:p', 'xmlns:p="urn:p"'],
    ['d', 'v', '<b t=" m  n " xmlns:p="urn:p">'],
    ['#text', 'xA\ny', 'x&#65;\r\n&e;'],
    ['c', null, '&e;'],
    ['k', '1', '&e;'],
    ['#cdata-section', '<', '<![CDATA[<]]>'],
    ['#cdata-section', '', '<![CDATA[]]>'],
    ['q', 'r', '<?q r?>'],
    ['p:f', null, '<p:f/>'],
  ];

  test.each([
    ['the internal subset', `<!DOCTYPE b [${declarations}]>`],
    ['an external subset', '<!DOCTYPE b SYSTEM "b.dtd">'],
    ['a parameter entity', '<!DOCTYPE b [<!ENTITY % all SYSTEM "b.dtd">%all;]>'],
  ])('has every node with its range, and what %s adds', async (_, doctype) => {
    expect(await located(`<!--h-->\n${doctype}\n${element}<?z?>`, { 'b.dtd': declarations })).toEqual([
      ['#comment', 'h', '<!--h-->'],
      ['b', null, doctype],
      ...inside,
      ['z', '', '<?z?>'],
    ]);
  });

  test('has an external entity, in the namespace of its place', async () => {
    const source = '<!DOCTYPE a [<!ENTITY e SYSTEM "e.xml">]><a><b xmlns="urn:b">&e;</b><b xmlns="urn:c">&e;</b></a>';
    const { document } = await parse(
      source,
      { path: 'in/a.xml' },
      { 'in/e.xml': '<?xml encoding="UTF-8"?><c><![CDATA[?>]]></c>' },
    );
    expect(document.getElementsByTagName('c').map(({ namespaceURI }) => namespaceURI)).toEqual(['urn:b', 'urn:c']);
    expect(document.getElementsByTagName('c')[0].innerHTML).toBe('<![CDATA[?>]]>');
  });

  test('has the namespaces that the DTD declares, also where nothing is validated', async () => {
    const files = { 'a.dtd': '<!ATTLIST p:a xmlns:p CDATA #FIXED "urn:p">' };
    const { document } = await parse('<!DOCTYPE p:a SYSTEM "a.dtd"><p:a/>', { schema: 'none' }, files);
    expect(document.documentElement.namespaceURI).toBe('urn:p');
  });

  test("has XHTML's characters without its DTD", async () => {
    const source = '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.1//EN" "xhtml11.dtd"><html>&copy;</html>';
    expect((await parse(source)).document.documentElement.textContent).toBe('©');
  });

  test('has no range for a node from elsewhere', async () => {
    const [{ document, rangeOf }, other] = [await parse('<a b="c"/>'), await parse('<a/>')];
    const strangers = [document.createElement('a'), document.documentElement.cloneNode(), other.document.firstChild];
    expect(strangers.map(rangeOf)).toEqual([undefined, undefined, undefined]);
    expect(document.documentElement.attributes[0].ownerDocument).toBe(document);
    expect(() => rangeOf(null)).toThrow(new UserError('rangeOf needs a node'));
  });

  test('gives a finding, and leaves the process alive, if it outgrows the heap', () => {
    const script = `import { parseXml } from '${new URL('../../dist/index.js', import.meta.url).href}';
      console.log((await parseXml('<a>' + '<b/>'.repeat(2e6) + '</a>')).findings[0].rule);`;
    const args = ['--max-old-space-size=250', '--input-type=module', '-e', script];
    expect(project().exec(process.execPath, args)).toMatchObject({ status: 0, stdout: 'file/limit\n' });
  });

  test('may be as deep as the config allows', async () => {
    const source = '<a>'.repeat(20_000) + '</a>'.repeat(20_000);
    expect((await parse(source, { config: { limits: { depth: 20_000 } } })).serialize()).toBe(source);
  });
});

describe('serialize', () => {
  test.each([
    `<?xml version='1.0' encoding="utf-8" standalone="yes" ?>\r\n\r\n<!-- a\r\nb -->\r\n<a/>\r\n`,
    '<!DOCTYPE a PUBLIC "p" "gone.dtd" [\n<!ENTITY e "f"><!-- c -->\n]>\n<a></a>',
    `<a\n  b = '&#10;&#x9;"'\n  c="1\n2" >&#13;&apos;>]]&gt;<d /><?e  f ?><![CDATA[&g;]]></a\n>`,
    '<a xmlns="urn:a" xmlns:p="urn:a"><p:b xmlns:p="urn:a" xml:lang="en"/><c xmlns=""/></a>',
    '<?xml version="1.1"?><a>&#1;</a>',
  ])('keeps what was written: %#', async (source) => {
    expect((await parse(source)).serialize()).toBe(source);
  });

  async function edited(source, edit) {
    const { document, serialize } = await parse(source);
    edit(document.documentElement, document);
    return serialize();
  }

  test('writes out what the DTD supplies', async () => {
    const doctype = '<!DOCTYPE a [<!ENTITY e "f"><!ATTLIST a d CDATA "v">]>';
    expect(await edited(`${doctype}<a b="&e;">&e;</a>`, () => {})).toBe(`${doctype}<a b="f" d="v">f</a>`);
  });

  test("escapes an edit, and gives it the source's line ends", async () => {
    const xml = await edited("<a\r\n  b='1'/>", (a, document) => {
      a.setAttribute('b', '<"\n\r\t');
      a.append('&]]>\r\n', document.createCDATASection(''));
      a.lastChild.data = ']]>\r';
      a.before(document.createComment('c\nd'));
    });
    expect(xml).toBe(
      '<!--c\r\nd-->\r\n<a\r\n  b="&lt;&quot;&#10;&#13;&#9;">&amp;]]&gt;&#13;\r\n<![CDATA[]]]]><![CDATA[>]]>&#13;<![CDATA[]]></a>',
    );
    expect(await edited('<a><?b  c?></a>', (a) => (a.firstChild.target = 'd'))).toBe('<a><?d c?></a>');
    expect(await edited('<a>]]<b/>></a>', (a) => a.firstElementChild.remove())).toBe('<a>]]&gt;</a>');
    expect(await edited('<?xml version="1.1"?><a/>', (a) => a.append('\x01\x85'))).toContain('>&#1;&#133;<');
  });

  test('keeps the internal subset of a DOCTYPE that is edited', async () => {
    const xml = await edited('<!DOCTYPE a [<!--c-->]><a/>', (_, { doctype }) => (doctype.systemId = 'a.dtd'));
    expect(xml).toBe('<!DOCTYPE a SYSTEM "a.dtd" [<!--c-->]><a/>');
  });

  test('declares the namespaces that an edit or a part needs', async () => {
    const source = '<a xmlns="urn:a" xmlns:p="urn:p"><p:b/></a>';
    const xml = await edited(source, (a, document) => {
      a.firstChild.setAttributeNS('urn:q', 'p:c', '1');
      a.firstChild.setAttributeNS('urn:p', 'd', '2');
      a.append(document.createElement('e'), document.createElementNS('urn:a', 'f'));
    });
    expect(xml).toContain('<p:b ns1:c="1" p:d="2" xmlns:ns1="urn:q"/><e xmlns=""/><f/></a>');
    const { document, serialize } = await parse(source);
    expect(serialize(document.documentElement.firstChild)).toBe('<p:b xmlns:p="urn:p"/>');
  });

  test.each([
    [(a) => a.append('\0'), 'U+0000'],
    [(a) => a.remove(), 'would not be well-formed'],
    [(a) => a.setAttribute('p:b', ''), 'would not be well-formed'],
    [(a) => a.setAttribute('xmlns', 'urn:a'), '<a> is in no namespace, but declares "urn:a"'],
    [(a, document) => a.append(document.createComment('--><b/><!--')), 'cannot hold "-->"'],
    [(a) => (a.firstChild.data = '?><b/><?c'), 'cannot hold "?>"'],
  ])('refuses what XML cannot hold: %#', async (edit, message) => {
    const xml = edited('<a><?i?></a>', edit);
    await expect(xml).rejects.toThrow(UserError);
    await expect(xml).rejects.toThrow(message);
  });
});
