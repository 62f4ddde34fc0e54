import { describe, expect, test } from 'vitest';
import { attributeTable } from '../../src/builtin/android/attribute-table.js';
import { formatOf } from '../../src/builtin/android/attributes.js';
import { checkout, project } from '../support/project.js';
import { findingsOf, summarise } from './xml-builtin.js';

const check = (text) => findingsOf('android-layout', text, '/app/res/layout/main.xml');
const namespace = 'http://schemas.android.com/apk/res/android';
const size = 'android:layout_width="match_parent" android:layout_height="wrap_content"';
const layout = (body, root = 'LinearLayout') => `<${root} xmlns:android="${namespace}" ${size}>${body}</${root}>`;
const view = (attributes) => `<View ${size} ${attributes}/>`;
const bound = (body) =>
  `<layout xmlns:android="${namespace}"><data><variable name="m" type="a.M"/></data>${body}</layout>`;
const withValue = (name, value) => check(layout(view(`android:${name}="${value}"`)));
const title = view('android:id="@+id/title"');

const references = [
  '@null',
  '@empty',
  '@dimen/a',
  '@*android:dimen/a',
  '@com.example:dimen/a',
  '?a',
  '?android:a',
  '?android:attr/a',
];

describe.each([
  [
    'padding',
    ['.5dip', ' 16dp ', '-1e2px', '1.sp', ...references],
    ['16', '0', '16 dp', '16DP', '50%', '@dimens/a', '@dimen/', '@+dimen/a', '?dimen/a'],
  ],
  ['minHeight', ['48dp'], ['wrap_content']],
  ['alpha', ['1', '.5', '1e3'], ['1f', '1dp', '0,5']],
  ['maxLines', ['0x2', '-1', '007', '0xffffffff'], ['1.0', '+1', '2147483648']],
  ['pivotX', ['50%', '50%p', '5'], ['5dp']],
  ['enabled', ['true', 'True', 'FALSE'], ['tRue', '1']],
  ['background', ['#fff', '#Ffff', '#112233', '#11223344'], ['#12345', 'red', 'fff']],
  ['orientation', [' vertical '], ['1', 'Vertical', 'vertical|horizontal']],
  ['numColumns', ['3', 'auto_fit'], ['auto']],
  ['gravity', ['center | top', ''], ['center|', 'center,top', '17']],
  ['id', ['@+id/a-b.c', '@+id/é', '@+android:id/list'], ['title', '@+id/a b', '@+id/1a', '@id+/a']],
  ['text', ['', '@', '?', '@example.com', '\\?123', '16'], ['???', '@string/a b']],
  ['screenOrientation', ['portrait'], ['upright']],
])('android:%s', (name, good, bad) => {
  test.each(good)('takes "%s"', async (value) => expect(await withValue(name, value)).toEqual([]));
  test.each(bad)('refuses "%s"', async (value) => {
    expect(summarise(await withValue(name, value))).toEqual([`error invalid-value ${value}`]);
  });
});

test.each(
  Object.entries({
    'another prefix': `<View xmlns:a="${namespace}" a:layout_width="1dp" a:layout_height="1dp"/>`,
    'the usual prefix for another namespace': '<View style="@style/S" xmlns:android="urn:other" android:padding="x"/>',
    'a custom view': layout(
      `<a.Dial xmlns:app="http://schemas.android.com/apk/res-auto" ${size} app:padding="x" text="y"/>`,
    ),
    'a size from a style or a theme': layout('<View style="@style/S"/><View android:theme="@style/T"/>'),
    'a table': layout('<TableRow><View/></TableRow>', 'TableLayout'),
    'a grid': layout('<View/>', 'GridLayout'),
    'a custom parent': layout('<View/>', 'com.example.Flow'),
    directives: layout(`<include layout="@layout/a"/><requestFocus/>${title}<tag android:id="@+id/title">text</tag>`),
    'a class by attribute': layout(`<view class="a.B$C" ${size}/><fragment android:name="a.F" ${size}/>`),
    'a resource in line': layout(
      '<aapt:attr xmlns:aapt="http://schemas.android.com/aapt" name="android:background"><shape android:shape="oval"/></aapt:attr>',
    ),
    'binding adapters': bound(
      view('android:visibility="@{m.on ? 0 : 8}" android:onTextChanged="@{m::typed}" android:checked="@={m.on}"'),
    ),
    'a merge under data binding': bound('<merge><View/></merge>'),
    'one id on each page of a flipper': layout(title + title, 'ViewFlipper'),
  }),
)('passes %s', async (_, text) => expect(await check(text)).toEqual([]));

test.each([
  [layout(view('android:textColour="#fff"')), 'error misspelt-attribute android:textColour'],
  [layout(view('android:textcolor="#fff"')), 'error misspelt-attribute android:textcolor'],
  [layout(view('android:orintaton="vertical"')), 'error misspelt-attribute android:orintaton'],
  [layout(view('android:marginTop="1dp"')), 'error misspelt-attribute android:marginTop'],
  [
    layout('<View android:layout_widht="1dp" android:layout_height="1dp"/>'),
    'error misspelt-attribute android:layout_widht',
  ],
  [layout('<View android:style="@style/S"/>'), 'error misspelt-attribute android:style'],
  [
    layout(view('android:layout_constraintTop_toTopOf="parent"')),
    'error misspelt-attribute android:layout_constraintTop_toTopOf',
  ],
  [layout(view('android:spanCount="2"')), 'error misspelt-attribute android:spanCount'],
  [layout(view('android:maxAspectRatioX2Y="1"')), 'warning unknown-attribute android:maxAspectRatioX2Y'],
  [layout(view('android:minLength="1"')), 'warning unknown-attribute android:minLength'],
  [layout(view('android:padding=""')), 'error invalid-value android:padding=""'],
  [layout(view('android:visibility="@{m.on}"')), 'error invalid-value @{m.on}'],
  [bound(view('android:visibility="@{m.on"')), 'error invalid-value @{m.on'],
  [layout(view('android:text="@{m.name}"')), 'warning invalid-value @{m.name}'],
  [layout(view('android:text="@strings/a"')), 'warning invalid-value @strings/a'],
  [
    layout(title).replace('res/android', 'res/andriod'),
    'error wrong-namespace http://schemas.android.com/apk/res/andriod',
  ],
  [layout(title).replace('http:', 'https:'), 'warning wrong-namespace https://schemas.android.com/apk/res/android'],
  [layout('<View layout_width="1dp" android:layout_height="1dp"/>'), 'warning missing-prefix layout_width'],
  [layout('<View/>'), 'warning missing-size <View'],
  [layout('<include android:layout="@layout/a"/>'), 'warning missing-attribute <include'],
  [layout('<a:attr xmlns:a="http://schemas.android.com/aapt"/>'), 'error missing-attribute <a:attr'],
  [layout('<merge/>'), 'warning misplaced-element <merge'],
  [layout(title + view('android:id="@id/title"')), 'warning duplicate-id @id/title'],
  [layout(`${title}>`), 'warning unexpected-text >'],
])('one finding %#', async (text, finding) => expect(summarise(await check(text))).toEqual([finding]));

test.each([
  ['textSize', '12', 'android:textSize must be a dimension such as 16dp, but is "12"', 'Add a unit, as in "12sp".'],
  ['visibility', 'gon', 'android:visibility must be visible, invisible or gone, but is "gon"', 'Did you mean "gone"?'],
  [
    'textStyle',
    'bold|itallic',
    expect.stringContaining('flags'),
    'Did you mean "italic"? The flags are normal, bold and italic.',
  ],
  ['scaleType', 'crop', expect.stringContaining('fitXY'), 'Did you mean "centerCrop"?'],
  ['id', 'title', 'android:id must be a reference, but is "title"', 'Did you mean "@+id/title"?'],
  ['textColour', '#fff', 'Android has no attribute android:textColour', 'Did you mean android:textColor?'],
  [
    'srcCompat',
    '@drawable/a',
    'Android has no attribute android:srcCompat',
    'It belongs to AppCompat: write app:srcCompat.',
  ],
])('words the mistake in %s="%s"', async (name, value, message, help) => {
  expect(await withValue(name, value)).toMatchObject([{ message, help }]);
});

test.each(['app', 'bind'])('gives the declaration for an undeclared %s:', async (prefix) => {
  const help = expect.stringContaining(`xmlns:${prefix}="http://schemas.android.com/apk/res-auto"`);
  expect(await check(layout(view(`${prefix}:a="b"`)))).toMatchObject([{ rule: 'xml/undeclared-prefix', help }]);
});

test('every attribute of the table has kinds that the checker knows', () => {
  const kinds = new Set(attributeTable.match(/\w+(?=,)/g).flatMap((name) => formatOf(name)?.kinds ?? []));
  expect([...kinds].sort().join(' ')).toBe(
    'any boolean color dimension enum flags float fraction integer reference string',
  );
});

test('the script adds up the declarations of an attribute in both files', () => {
  const sdk = project({
    'attrs.xml': `<resources><attr name="span" format="integer"><enum name="all" value="0"/></attr><attr name="__removed1"/>
      <declare-styleable name="V"><attr name="span"/><attr name="label"/><attr name="free"/></declare-styleable></resources>`,
    'attrs_manifest.xml': '<resources><attr name="label" format="string|reference"/></resources>',
  });
  const script = ['--import', 'tsx', 'scripts/android-attributes.ts', sdk.root, '99', sdk.path('table.ts')];
  expect(sdk.exec(process.execPath, script, { cwd: checkout }).status).toBe(0);
  expect(sdk.read('table.ts')).toContain('`\n=any\n free,\n=enum|integer:all\n span,\n=reference|string\n label,\n`');
});
