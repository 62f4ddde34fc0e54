import { describe, expect, test } from 'vitest';
import { project } from '../support/project.js';
import { findingsOf, summarise } from './xml-builtin.js';

const namespaces =
  'xmlns:android="http://schemas.android.com/apk/res/android" xmlns:aapt="http://schemas.android.com/aapt"';
const resources = (body) => `<resources xmlns:x="urn:oasis:names:tc:xliff:document:1.2">${body}</resources>`;
const check = (text, file) => findingsOf('android-resource', text, `/app/res/${file}`);
const values = (body) => check(resources(body), 'values/a.xml');
const string = (text, more = '') => `<string name="a" ${more}>${text}</string>`;
const style = (name, value) => `<style name="A"><item name="${name}">${value}</item></style>`;
const styleable = (name, body) => `<declare-styleable name="${name}">${body}</declare-styleable>`;

describe('values', () => {
  test.each([
    string(String.raw`it\'s "it's" \u00e9 \\ \?`),
    string('"a <x:g>it\'s</x:g>"'),
    string('%1$s of %2$d, 100%% %n'),
    string('%H:%M'),
    string('<b>%s</b> of %s'),
    string('%s of %s', 'formatted="false"'),
    string('%s of %s', 'translatable="false"'),
    string('@home'),
    string('a') + string('b', 'product="tablet"') + '<color name="a">@android:color/white</color>',
    '<color name="a"/><dimen name="a">0.5</dimen><bool name="a">True</bool><integer name="a">0x1F</integer>',
    '<item type="id" name="a"/><item type="id" name="a"/><item type="dimen" format="float" name="b">12</item>',
    '<public/><public name="a" type="string"/><macro name="a">it\'s</macro><eat-comment/><x:g/>',
    '<plurals name="a"><item quantity="other">%s of %s</item></plurals><array name="a"><item>1dp</item></array>',
    style('colorPrimary', 'anything') + '<style name="B" parent="android:Theme"/><style name="C" parent=""/>',
    style('*android:vendorTint', '#fff'),
    styleable('A', '<attr name="a" format="color"/><attr name="android:text"/>') +
      styleable('B', '<attr name="a" format="color|reference"/>') +
      styleable('C', '<attr name="a"/>'),
  ])('passes %s', async (body) => expect(await values(body)).toEqual([]));

  test.each([
    [string("it's 'x'"), "error unescaped-apostrophe '"],
    [string('it&apos;s'), 'error unescaped-apostrophe &apos;'],
    [string("<![CDATA[it's]]>"), "error unescaped-apostrophe '"],
    [string('"<b>it\'s</b>"'), "error unescaped-apostrophe '"],
    [string(String.raw`C:\users`), String.raw`error invalid-value \users`],
    [string('???'), 'error invalid-value ???'],
    [string('<x:g><x:g>a</x:g></x:g>'), 'error invalid-value <x:g>'],
    [string('%s %s', 'formatted="no"'), 'error invalid-value no'],
    [string('a') + '<item type="string" name="a" product="default">b</item>', 'error duplicate-resource a'],
    ['<array name="a"/><string-array name="a"/>', 'error duplicate-resource a'],
    ['<string name="a b"/>', 'error invalid-name a b'],
    ['<string name="continue"/>', 'error invalid-name continue'],
    ['<string nmae="a"/>', 'error missing-attribute <string'],
    ['<boolean name="a">true</boolean>', 'error unknown-element <boolean'],
    ['<color name="a">\'#fff\'</color>', "error invalid-value '#fff'"],
    ['<dimen name="a">16pd</dimen>', 'error invalid-value 16pd'],
    ['<dimen name="a">16</dimen>', 'warning invalid-value 16'],
    ['<item type="color" name="a">red</item>', 'warning invalid-value red'],
    ['<item type="colour" name="a"/>', 'error invalid-value colour'],
    ['<item type="id" name="a">1</item>', 'error invalid-value 1'],
    ['<item type="layout" name="a">main</item>', 'error invalid-value main'],
    ['<integer-array name="a"><item>1.5</item></integer-array>', 'error invalid-value 1.5'],
    ['<string-array name="a"><string>b</string></string-array>', 'error unknown-element <string'],
    ['<plurals name="a"><item quantity="single"/></plurals>', 'error invalid-value single'],
    ['<plurals name="a"><item quantity="one"/><item quantity="one"/></plurals>', 'error duplicate-resource one'],
    [style('android:textColour', '#fff'), 'error misspelt-attribute android:textColour'],
    [style('android:textSize', '12'), 'error invalid-value 12'],
    [style('android:tint', '<b>#fff</b>'), 'error invalid-value <b>#fff</b>'],
    ['<attr name="android:text"/>', 'error invalid-name android:text'],
    [style('app:tint', '#fff'), 'error invalid-name app:tint'],
    [style('andriod:text', 'a'), 'error invalid-name andriod:text'],
    ['<style name="A" parent="@styles/B"/>', 'error invalid-value @styles/B'],
    ['<style name="A"><item name="b">1</item><item name="b">2</item></style>', 'warning duplicate-resource b'],
    ['<attr name="a" format="color|int"/>', 'error invalid-value color|int'],
    ['<attr name="a" min="1" max="2"/>', 'error invalid-value 1'],
    ['<attr name="a"><enum name="b" value="1"/><flag name="c" value="2"/></attr>', 'error unknown-element <flag'],
    ['<attr name="a"><enum name="b" value="one"/></attr>', 'error invalid-value one'],
    [
      '<attr name="a" format="color"/>' + styleable('A', '<attr name="a" format="string"/>'),
      'error duplicate-resource a',
    ],
    [`${string('a')}>`, 'warning unexpected-text >'],
  ])('one finding in %s', async (body, finding) => expect(summarise(await values(body))).toEqual([finding]));

  test("a style takes a library's attribute without a prefix", async () => {
    expect(await values(style('android:colorOnPrimary', '#fff'))).toMatchObject([
      { severity: 'error', help: 'It belongs to Material Components: write colorOnPrimary without a prefix.' },
    ]);
  });
});

test.each([
  ['drawable/a.xml', '<shape NS><corners android:radius="8"/></shape>', ['error invalid-value 8']],
  ['drawable/a.xml', '<shape NS><soild android:color="#fff"/></shape>', ['warning unknown-element <soild']],
  ['drawable/a.xml', '<a.Custom NS><anything/></a.Custom>', []],
  ['drawable/a.xml', '<vector NS><aapt:attr name="android:tint"/></vector>', ['error invalid-value <aapt:attr']],
  ['drawable/a.xml', '<vector NS><aapt:attr name="android:tint"><gradient/></aapt:attr></vector>', []],
  ['drawable/Icon.xml', '<vector NS/>', ['warning invalid-name <vector']],
  ['menu-v21/a.xml', '<menu NS><item android:titel="a"/></menu>', ['error misspelt-attribute android:titel']],
  ['navigation/a.xml', '<navigation NS><sheet/><fragmnt/></navigation>', ['warning unknown-element <fragmnt']],
  ['xml/a.xml', '<paths NS><files-path name="a" path="b"/></paths>', []],
  ['values-pt-BR/a.xml', '<resources/>', ['error invalid-name <resources']],
  ['values-b+sr+Latn/a.xml', '<resources/>', []],
  ['values/a.xml', '<resource><string name="a"/></resource>', ['error unknown-element <resource']],
])('%s: %s', async (file, text, findings) => {
  expect(summarise(await check(text.replace('NS', namespaces), file))).toEqual(findings);
});

test('--fix escapes each apostrophe that needs it, however it is written', () => {
  const file = 'res/values/strings.xml';
  const app = project({ [file]: resources(string(`'a' \\' "'" &#39; <b>'</b><![CDATA[&apos;']]>`)) });
  app.run(['--fix', file]);
  expect(app.read(file)).toBe(resources(string(`\\'a\\' \\' "'" \\&#39; <b>\\'</b><![CDATA[&apos;\\']]>`)));
  expect(app.run([file]).status).toBe(0);
});

test('format arguments without positions are a warning where Gradle builds them', () => {
  const text = resources(string('%1$s of %s'));
  const files = ['a/src/main/res/values/s.xml', 'b/extra/res/values/s.xml', 'c/res/values/s.xml'];
  const app = project({ ...Object.fromEntries(files.map((file) => [file, text])), 'b/build.gradle': '' });
  expect(app.lint(files).findings.map(({ severity }) => severity)).toEqual(['warning', 'warning', 'error']);
});

test("another tool's res folder is left alone", () => {
  const files = {
    'res/values/levels.xml': "<table><row>It's</row></table>",
    'res/menu/main.xml': '<menu><button/></menu>',
    'app/src/main/res/xml/config.xml': `<widget ${namespaces}><activity android:made-up="1"/></widget>`,
    'src/commonMain/res/values/strings.xml': resources(string("It's")),
    'src/commonMain/composeResources/values/strings.xml': resources(string("It's")),
  };
  const { report, findings } = project(files).lint(Object.keys(files));
  expect(findings).toEqual([]);
  expect(report.files.map(({ schema }) => schema)).toEqual([null, null, null, null, null]);
});
