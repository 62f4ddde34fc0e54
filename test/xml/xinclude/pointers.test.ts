import { expect, test } from 'vitest';
import { shown } from '../../support/xml.js';
import { book, books, causes, chapter, include, withFallback, xi } from './support.js';

const library = `<!DOCTYPE lib [<!ATTLIST d key ID #IMPLIED>]>
<lib xmlns:n="urn:n" ${xi}>
  <a id="first" kind="x"><b/><c/></a>
  <a xml:id="second"><d key="third"/><n:e/></a>
  <xi:include href="inner.xml"/>
</lib>`;

// No element of the library is allowed in a chapter, so the findings name all that a pointer selects.
const selections = {
  first: 'a',
  second: 'a',
  third: 'd',
  inner: 'g',
  'element(/1)': 'lib',
  'element(/1/1/2)': 'c',
  'element(second/2)': 'n:e',
  'element(/1/3/1)': 'g',
  'element(none) element(first/1)': 'b',
  'other(a^)b) element(first/1)': 'b',
  'xpointer(/lib/a/*)': 'b c d n:e',
  'xpointer(/*/*[last()])': 'f',
  'xpointer(//a/*[1])': 'b d',
  "xpointer(//a[@kind='x']/node())": 'b c',
  'xpointer(lib/a[not(@kind)]/d)': 'd',
  "xpointer(id('second')/*[2])": 'n:e',
  'xmlns(p=urn:n) xpointer(//p:*)': 'n:e',
  'xmlns(p=urn:n)xpath1(/lib/a/p:e)': 'n:e',
};

test('what each pointer selects', () => {
  const pointers = Object.keys(selections);
  const documents = pointers.map((pointer, at) => [
    `${at}.xml`,
    book(chapter(include('parts/lib.xml', ` xpointer="${pointer}"`))),
  ]);
  const parts = { 'parts/lib.xml': library, 'parts/inner.xml': '<f><g id="inner"/></f>' };
  const { findings } = books({ ...Object.fromEntries(documents), ...parts }).lint();
  const selected = (at) =>
    findings
      .filter(({ path }) => path === `${at}.xml`)
      .flatMap(({ message }) => /^<(.*)> is not allowed in <chapter>/.exec(message)?.[1] ?? [])
      .join(' ');
  expect(Object.fromEntries(pointers.map((pointer, at) => [pointer, selected(at)]))).toEqual(selections);
});

test('a pointer may lead into its own file, stand in the href, or select text', () => {
  const result = books({
    'own.xml': book(chapter('<para/>', ' id="a"') + chapter('<xi:include xpointer="element(a/2)"/>')),
    'named.xml': book(chapter('<para/>', ' id="a"') + chapter(include('named.xml', ' xpointer="element(a/2)"'))),
    'fragment.xml': book(include('parts/a.xml#one')),
    'text.xml': book(chapter(`<para>${include('parts/a.xml', ' xpointer="xpointer(//title/text())"')}</para>`)),
    'fallback.xml': book(withFallback('parts/a.xml', chapter(), ' xpointer="none"')),
    'parts/a.xml': `<all>${chapter('', ' id="one"')}</all>`,
  }).lint();
  expect(result.findings).toEqual([]);
});

test('a pointer that cannot be followed says so', () => {
  const pointing = (pointer) => book(include('parts/a.xml', ` xpointer="${pointer}"`));
  const result = books({
    'absent.xml': pointing('intr'),
    'broken.xml': pointing('element(/1'),
    'function.xml': pointing("xpointer(//chapter[contains(@id, 'in')])"),
    'scheme.xml': book(withFallback('parts/a.xml', '', ' xpointer="range(1)"')),
    'parts/a.xml': chapter('', ' id="intro"'),
  }).lint();
  expect(shown(causes(result))).toMatchInlineSnapshot(`
    "
    absent.xml:2 xml/invalid-include ⟦intr⟧
      The pointer "intr" matches nothing in parts/a.xml
      Did you mean "intro"?
    broken.xml:2 xml/invalid-include ⟦element(/1⟧
      "element(/1" is not an XPointer
      Give an ID, or a pointer such as element(/1/2) or xpointer(/book/chapter).
    function.xml:2 warning xml/unavailable-include ⟦xpointer(//chapter[contains(@id, 'in')])⟧
      The include was not followed, since the pointer "xpointer(//chapter[contains(@id, 'in')])" is not supported
      An ID, element() and simple paths such as xpointer(//a[@b='c']/*) are supported.
    scheme.xml:2 warning xml/unavailable-include ⟦range(1)⟧
      The include was not followed, since the pointer "range(1)" is not supported
      An ID, element() and simple paths such as xpointer(//a[@b='c']/*) are supported.
    "
  `);
  expect(result.report.files.filter(({ schemas }) => schemas[0]?.applied)).toEqual([]);
});
