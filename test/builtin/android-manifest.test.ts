import { expect, test } from 'vitest';
import { project } from '../support/project.js';
import { findingsOf, summarise } from './xml-builtin.js';

const android = 'xmlns:android="http://schemas.android.com/apk/res/android"';
const manifest = (body, attributes = 'package="a.b"') =>
  `<manifest ${android} xmlns:tools="http://schemas.android.com/tools" ${attributes}>${body}</manifest>`;
const check = (text, set = 'main') => findingsOf('android-manifest', text, `/app/src/${set}/AndroidManifest.xml`);
const told = async (text, set) => summarise(await check(text, set));
const app = (body) => `<application>${body}</application>`;
const activity = (body) => app(`<activity android:name=".A">${body}</activity>`);
const filter = (body) => `<intent-filter>${body}</intent-filter>`;
const action = '<action android:name="a.VIEW"/>';
const browsable = '<category android:name="android.intent.category.BROWSABLE"/>';
const permission = '<uses-permission android:name="a.B"/>';

test.each([
  activity(
    `${filter(`${action}${browsable}<data android:pathPattern=".*"/>`)}<nav-graph android:value="@navigation/a"/>`,
  ),
  `<queries><package android:name="a"/><intent>${action}</intent><provider android:authorities="a"/></queries>`,
  app(
    '<service android:name="é.Outer$Inner"/><receiver android:name="R"/><property android:name="a" android:value="1"/>',
  ),
  '<uses-feature android:glEsVersion="0x00020000"/><uses-feature android:name="a"/>',
  '<dist:module xmlns:dist="http://schemas.android.com/apk/distribution"><dist:fusing/></dist:module>',
  app('<provider tools:node="removeAll"/><provider android:name="a.P" tools:node="remove"/>'),
  '<application android:label="a" tools:replace="android:label" tools:remove="icon" tools:targetApi="31"/>',
  '<application android:name="${applicationName}" android:allowBackup="${backup}">$$CHUNKS$$</application>',
  '<uses-sdk android:maxSdkVersion="-- %%INSERT_VERSION%% --"/><application android:debuggable="**DEBUG**" android:name="@APP@"/>',
])('%s passes', async (body) => {
  expect(await told(manifest(body))).toEqual([]);
});

test.each([
  ['<user-permission android:name="a"/>', 'error unknown-element <user-permission'],
  [app('<user-permission/>'), 'error unknown-element <user-permission'],
  ['<hologram/>', 'warning unknown-element <hologram'],
  [app(permission), 'error misplaced-element <uses-permission'],
  ['<application/><activity android:name=".A"/><service android:name=".S"/>', 'error misplaced-element <activity'],
  [activity(filter(browsable) + action), 'error misplaced-element <action'],
  [activity(filter('<acton/>')), 'error unknown-element <acton'],
  [activity(filter(browsable)), 'warning missing-element <intent-filter'],
  [activity(filter(`${action}${browsable}<data android:path="a"/>`)), 'warning invalid-value a'],
  ['<application android:allowBackup="yes"/>', 'error invalid-value yes'],
  ['<application android:lable="a"/>', 'error misspelt-attribute android:lable'],
  [app('<activity android:nmae=".A"/>'), 'error misspelt-attribute android:nmae'],
  [app('<activity/>'), 'error missing-attribute <activity'],
  [app('<activity name=".A"/>'), 'error missing-attribute name'],
  [app('<activity android:name=".my-app.A"/>'), 'error invalid-value .my-app.A'],
  ['<uses-permission android:name=""/>', 'error invalid-value android:name=""'],
  ['<uses-feature android:required="true"/>', 'error missing-attribute <uses-feature'],
  ['<uses-feature android:name="a" android:glEsVersion="2"/>', 'error invalid-value android:glEsVersion'],
  ['<queries><provider/></queries>', 'error missing-attribute <provider'],
  [app('<meta-data android:name="a"/>'), 'warning missing-attribute <meta-data'],
  [permission + permission, 'warning duplicate-element <uses-permission'],
  ['<application/><application/>', 'warning duplicate-element <application'],
  [app('android:label="a"'), 'warning unexpected-text android:label="a"'],
  [app('<provider tools:node="delete"/>'), 'error invalid-marker delete'],
  [app('<provider android:name="a.P" tools:node="removeAll"/>'), 'warning invalid-marker removeAll'],
  ['<application tools:repalce="label"/>', 'error invalid-marker tools:repalce'],
  ['<application tools:context=".A"/>', 'warning invalid-marker tools:context'],
  ['<application tools:replace="android:label"/>', 'warning invalid-marker android:label'],
  ['<application android:label="a" tools:remove="label"/>', 'warning invalid-marker label'],
])('%s gives one finding', async (body, finding) => {
  expect(await told(manifest(body))).toEqual([finding]);
});

test.each([
  [manifest('', ''), []],
  [manifest('', 'package="__PACKAGE__"'), []],
  [manifest('', 'package="library"'), ['warning invalid-value library']],
  [manifest('', 'package="com.my-app"'), ['error invalid-value com.my-app']],
  [manifest(permission, 'xmlns="urn:a"'), ['error wrong-namespace urn:a']],
  [`<manifest xmlns:android="urn:a">${permission}</manifest>`, ['error wrong-namespace urn:a']],
  [`<manifest>${permission}</manifest>`, ['error undeclared-prefix android:name']],
  ['<Manifest/>', ['error unknown-element <Manifest']],
])('the root of %s gives %j', async (text, findings) => {
  expect(await told(text)).toEqual(findings);
});

test('another manifest may supply what an overlay or a marked element lacks', async () => {
  const provider = (attributes) => manifest(app(`<provider android:name="a.P" ${attributes}/>`));
  expect(await told(provider(''))).toEqual(['warning missing-attribute <provider']);
  expect(await told(provider(''), 'debug')).toEqual([]);
  expect(await told(provider('tools:node="merge"'))).toEqual([]);
});

test('android:exported is asked for only where the app seems to target Android 12', async () => {
  const body = activity(filter(action));
  const target = (level) => `<uses-sdk android:targetSdkVersion="${level}"/>`;
  expect(await check(manifest(body, ''))).toMatchObject([{ message: '<activity> has no android:exported' }]);
  expect(await told(manifest(target(31) + body))).toEqual(['warning missing-attribute <activity']);
  expect(await told(manifest(target(30) + body, ''))).toEqual([]);
});

test('the help says where an element belongs, and what its parent takes', async () => {
  expect(await check(manifest('<activity/>'))).toMatchObject([{ help: 'Put it inside <application>.' }]);
  expect(await check(manifest('<overlay><x/></overlay>'))).toMatchObject([{ help: '<overlay> takes no elements.' }]);
});

test("a manifest is known by its name or by its root, and another tool's is left alone", () => {
  const { report } = project({
    'a/AndroidManifest.xml': '<manifest/>',
    'b/AndroidManifest.xml': '<config-file/>',
    'c/LauncherManifest.xml': manifest(''),
    'd/default.xml': '<manifest><project name="a"/></manifest>',
  }).lint();
  expect(report.files.map(({ schemas }) => schemas[0]?.name)).toEqual([
    'android-manifest',
    undefined,
    'android-manifest',
    undefined,
  ]);
});
