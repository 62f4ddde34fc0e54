import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { onWindows } from '../../support/samples.js';
import { shown } from '../../support/xml.js';
import { book, books, causes, chapter, include, schemas, withFallback, xi } from './support.js';

const rulesOf = (result) => causes(result).findings.map(({ path, rule, severity }) => `${path} ${severity} ${rule}`);
const asText = (href, attributes = '') => book(chapter(`<para>${include(href, ` parse="text"${attributes}`)}</para>`));

test('an include that is written wrongly', () => {
  const result = books({
    'empty.xml': book('<xi:include/>'),
    'misspelt.xml': book('<xi:include herf="parts/a.xml"/>'),
    'parse.xml': book(include('parts/a.xml', ' parse="txt"')),
    'fallbacks.xml': book('<xi:include href="parts/a.xml"><xi:fallback/><xi:fallback/></xi:include>'),
    'inside.xml': book(`<xi:include href="parts/a.xml">${include('parts/a.xml')}</xi:include>`),
    'stray.xml': book(`${include('parts/a.xml')}<xi:fallback/>`),
    'root.xml': include('parts/a.xml', ` ${xi} parse="text"`),
    'newer.xml': book(include('parts/a.xml', ' fragid="a"')),
    'loop.xml': book(include('parts/loop.xml')),
    'self.xml': book(chapter('<xi:include xpointer="a"/>', ' id="a"')),
    'parts/a.xml': chapter(),
    'parts/loop.xml': chapter(include('../loop.xml'), ` ${xi}`),
  }).lint();
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    empty.xml:2 xml/invalid-include ⟦<xi:include/>⟧
      <xi:include> names nothing to include
      Give the path of a file in href="…".
    fallbacks.xml:2 xml/invalid-include ⟦<xi:include href="parts/a.xml">⟧
      <xi:include> has more than one <xi:fallback>
      Merge them, or remove all but one.
    inside.xml:2 xml/invalid-include ⟦<xi:include href="parts/a.xml">⟧
      <xi:include> holds <xi:include>, but may hold only <xi:fallback>
      Move it out, or put it inside <xi:fallback>.
    loop.xml:2 xml/invalid-include ⟦parts/loop.xml⟧
      The include leads back to itself, through parts/loop.xml
      Remove an include from the loop, or narrow it with xpointer="…".
    misspelt.xml:2 xml/invalid-include ⟦herf⟧
      <xi:include> names nothing to include
      Did you mean "href"?
    newer.xml:1 warning schema/not-applied ⟦⟧
      The schema book.dtd was not applied: an include could not be followed
      If this file is not meant to be validated, bind it to "none" under "schemas" in the config.
    newer.xml:2 warning xml/unavailable-include ⟦fragid⟧
      The include was not followed, since the attribute "fragid" of XInclude 1.1 is not supported
    parse.xml:2 xml/invalid-include ⟦txt⟧
      The attribute "parse" of <xi:include> is "txt", but must be "xml" or "text"
      Did you mean "text"?
    root.xml:1 xml/invalid-include ⟦<xi:include href="parts/a.xml" xmlns:xi="http://www.w3.org/2001/XInclude" parse="text"/>⟧
      <xi:include> is the root and stands for text, but a document has one root element
      Put an element around it.
    self.xml:2 xml/invalid-include ⟦a⟧
      The include leads back to itself
      Remove an include from the loop, or narrow it with xpointer="…".
    stray.xml:2 xml/invalid-include ⟦xi:fallback⟧
      <xi:fallback> is not directly inside an include
      Move it between the start tag and the end tag of its include.
    "
  `);
});

test('an included file that cannot be read', () => {
  const result = books({
    'absent.xml': book(include('parts/none.xml')),
    'nested.xml': book(include('parts/outer.xml')),
    'malformed.xml': book(withFallback('parts/malformed.xml', chapter())),
    'entity.xml': book(include('parts/entity.xml')),
    'subset.xml': book(include('parts/subset.xml')),
    'control.xml': asText('parts/control.txt'),
    'latin.xml': asText('parts/latin.txt'),
    'declared.xml': asText('parts/latin.txt', ' encoding="ISO-8859-1"'),
    'unknown.xml': asText('parts/latin.txt', ' encoding="latin-99"'),
    'parts/outer.xml': `<chapter ${xi}>\n${include('none.xml')}</chapter>`,
    'parts/malformed.xml': '<chapter>\n<title>a & b</title></chapter>',
    'parts/entity.xml': '<!DOCTYPE chapter SYSTEM "../book.dtd">\n<chapter>&none;</chapter>',
    'parts/subset.xml': '<!DOCTYPE chapter SYSTEM "none.dtd">\n<chapter>&none;</chapter>',
    'parts/control.txt': 'a\n\x1b[0m',
    'parts/latin.txt': Buffer.from('un café crème', 'latin1'),
  }).lint();
  expect(shown(causes(result))).toMatchInlineSnapshot(`
    "
    absent.xml:2 warning xml/unavailable-include ⟦parts/none.xml⟧
      The included file parts/none.xml does not exist
      Correct the path, add the file, or give the include a fallback.
    control.xml:2 xml/invalid-include ⟦parts/control.txt⟧
      The included text has the character U+001B, which XML does not allow (in parts/control.txt, line 2)
      Remove it from that file.
    entity.xml:2 xml/undeclared-entity ⟦parts/entity.xml⟧
      The entity &none; is not declared (in parts/entity.xml, line 2)
      Write the character itself or its number, declare the entity in a DOCTYPE, or write &amp; for a plain "&".
    latin.xml:2 file/encoding ⟦parts/latin.txt⟧
      The file is not valid UTF-8; it is probably saved as windows-1252 (in parts/latin.txt, line 1)
      Save the file as UTF-8, or name its encoding in the attribute "encoding" of the include.
    malformed.xml:2 xml/bare-ampersand ⟦parts/malformed.xml⟧
      A plain "&" is not allowed, as it starts a reference (in parts/malformed.xml, line 2)
      Write &amp; instead.
    nested.xml:2 warning xml/unavailable-include ⟦<xi:include href="parts/outer.xml"/>⟧
      The included file parts/none.xml does not exist (in parts/outer.xml, line 2)
      Correct the path, add the file, or give the include a fallback.
    subset.xml:2 warning xml/unavailable-include ⟦parts/subset.xml⟧
      The entities in parts/subset.xml cannot be replaced, since parts/none.dtd does not exist
    unknown.xml:2 warning xml/unavailable-include ⟦latin-99⟧
      The include was not followed, since the encoding "latin-99" is not supported
      Check its spelling.
    "
  `);
});

test.each(Object.keys(schemas))('an absent part hides no mistake that it could not cure, under %s', (schema) => {
  const content = `<chapter>${include('title.xml')}<para see="elsewhere" rol="a"/><parra/></chapter>`;
  const { findings } = causes(books({ 'a.xml': book(content) }, schema).lint());
  expect(findings.map(({ severity, at }) => `${severity} ${at}`)).toEqual([
    'warning title.xml',
    'error rol',
    'error parra',
  ]);
});

test('an include stays inside the repository, unless the config leads out', () => {
  const secret = 'SECRET-WORDS';
  const catalog = '<uri name="urn:shared" uri="shared.xml"/>';
  const repository = books(
    {
      '../secret.xml': `<${secret}/>`,
      '../system/catalog.xml': `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${catalog}</catalog>`,
      '../system/shared.xml': chapter(include('para.xml'), ` ${xi}`),
      '../system/para.xml': '<para/>',
      'path.xml': book(include('../secret.xml')),
      'text.xml': asText('../secret.xml'),
      'base.xml': book(include('secret.xml', ' xml:base="../"')),
      'nested.xml': book(include('parts/outer.xml')),
      'fallback.xml': book(withFallback('../secret.xml', chapter())),
      'catalog.xml': book(include('urn:shared')),
      'mapped.xml': book(include('http://127.0.0.1:9/mapped.xml')),
      'remote.xml': book(include('http://127.0.0.1:9/other.xml')),
      'parts/outer.xml': include('../../secret.xml', ` ${xi}`),
      'parts/a.xml': chapter(),
    },
    'book.dtd',
    { xml: { catalogs: ['../system/catalog.xml'] }, locations: { 'http://127.0.0.1:9/mapped.xml': './parts/a.xml' } },
  );
  repository.write({ 'url.xml': book(include(pathToFileURL(repository.path('../secret.xml')))) });
  const result = repository.lint();
  expect(rulesOf(result)).toEqual([
    'base.xml error xml/unavailable-include',
    'nested.xml error xml/unavailable-include',
    'path.xml error xml/unavailable-include',
    'remote.xml warning xml/unavailable-include',
    'text.xml error xml/unavailable-include',
    'url.xml error xml/unavailable-include',
  ]);
  expect(result.stdout).not.toContain(secret);
});

test.skipIf(onWindows)('a symlink does not lead out', () => {
  const repository = books({ '../out.xml': chapter(), 'a.xml': book(include('link.part')) });
  fs.symlinkSync('../out.xml', repository.path('link.part'));
  expect(rulesOf(repository.lint())).toEqual(['a.xml error xml/unavailable-include']);
});

test('the limits on entities bound includes too', () => {
  const levels = (name, content) =>
    Array.from({ length: 30 }, (_, at) => [`parts/${name}${at}.xml`, content(`${name}${at + 1}.xml`)]);
  const nothing = (next) => withFallback('none.xml', include(next).repeat(9), ` ${xi}`);
  const files = {
    ...Object.fromEntries(levels('wide', (next) => `<a ${xi}>${include(next).repeat(9)}</a>`).slice(0, 9)),
    ...Object.fromEntries(levels('empty', nothing).slice(0, 9)),
    ...Object.fromEntries(levels('deep', (next) => `<a ${xi}><a>${include(next)}</a></a>`)),
    ...Object.fromEntries(levels('chain', (next) => include(next, ` ${xi}`))),
    'parts/wide9.xml': '<a/>',
    'parts/empty9.xml': withFallback('none.xml', '', ` ${xi}`),
    'parts/own.xml': `${'<a>'.repeat(30)}${'</a>'.repeat(30)}`,
    'own.xml': book(include('parts/own.xml')),
  };
  for (const name of ['wide', 'empty', 'deep', 'chain']) files[`${name}.xml`] = book(include(`parts/${name}0.xml`));
  expect(shown(books(files, 'book.dtd', { limits: { expansion: 50_000, depth: 25 } }).lint())).toMatchInlineSnapshot(`
    "
    chain.xml:2 file/limit ⟦<xi:include href="parts/chain0.xml"/>⟧
      Includes are nested more than 25 levels deep
      If the file is meant to be like this, raise "limits.depth" in the config, or list the file under "ignore".
    deep.xml:2 file/limit ⟦<xi:include href="parts/deep0.xml"/>⟧
      After inclusion, elements are nested more than 25 levels deep
      If the file is meant to be like this, raise "limits.depth" in the config, or list the file under "ignore".
    empty.xml:2 file/limit ⟦<xi:include href="parts/empty0.xml"/>⟧
      Includes expand to more than 50,000 characters
      If the file is meant to be like this, raise "limits.expansion" in the config, or list the file under "ignore".
    own.xml:2 file/limit ⟦<xi:include href="parts/own.xml"/>⟧
      Elements are nested more than 25 levels deep
      If the file is meant to be like this, raise "limits.depth" in the config, or list the file under "ignore".
    wide.xml:2 file/limit ⟦<xi:include href="parts/wide0.xml"/>⟧
      Includes expand to more than 50,000 characters
      If the file is meant to be like this, raise "limits.expansion" in the config, or list the file under "ignore".
    "
  `);
});
