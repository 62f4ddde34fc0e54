import type { RuleExample, RuleTable } from '../../findings/rule.js';

function manifest(lines: string[]): string {
  const namespaces =
    'xmlns:android="http://schemas.android.com/apk/res/android"\n    xmlns:tools="http://schemas.android.com/tools"';
  return `<manifest ${namespaces}>\n${lines.map((line) => `  ${line}\n`).join('')}</manifest>\n`;
}

const example = (bad: string[], good: string[]): RuleExample => ({
  file: 'AndroidManifest.xml',
  bad: manifest(bad),
  good: manifest(good),
});
const inside = (name: string, lines: string[], attributes = ''): string[] => [
  `<${name}${attributes}>`,
  ...lines.map((line) => `  ${line}`),
  `</${name}>`,
];

const camera = 'android:name="android.permission.CAMERA"';
const permission = `<uses-permission ${camera} />`;
const activity = '<activity android:name=".MainActivity" />';
const launcher = '<category android:name="android.intent.category.LAUNCHER" />';
const filtered = (...lines: string[]): string[] =>
  inside(
    'application',
    inside('activity', inside('intent-filter', lines), ' android:name=".A" android:exported="true"'),
  );

export const manifestRules = {
  'android-manifest/unknown-element': {
    level: 'error',
    summary: 'An element is not one that a manifest has.',
    description:
      'aapt2 refuses the manifest with "unexpected element". A name that is close to no known one is a warning, since ' +
      'a newer SDK may have it. Elements in a namespace, such as `<dist:module>`, pass.',
    example: example([`<user-permission ${camera} />`], [permission]),
  },
  'android-manifest/misplaced-element': {
    level: 'error',
    summary: 'An element of a manifest is in a parent that does not allow it.',
    description: 'aapt2 refuses the manifest with "unexpected element". Move it to the place that the finding names.',
    example: example(['<application />', activity], inside('application', [activity])),
  },
  'android-manifest/invalid-marker': {
    level: 'error',
    summary: 'A tools: attribute is not one that the manifest merger can follow.',
    description:
      'The merger stops at an unknown marker or an unknown value of `tools:node`. A marker that contradicts the ' +
      'attributes beside it is a warning, as is a name that is close to no known one.',
    example: example(
      [`<uses-permission ${camera} tools:node="delete" />`],
      [`<uses-permission ${camera} tools:node="remove" />`],
    ),
  },
  'android-manifest/duplicate-element': {
    level: 'warning',
    summary: 'A component, a permission or another element is declared twice.',
    description:
      "aapt2 takes both. Gradle's manifest merger warns if two of one name are alike, and stops if they differ.",
    example: example([permission, permission], [permission]),
  },
  'android-manifest/missing-element': {
    level: 'warning',
    summary: 'An intent filter has no action.',
    description: 'Android drops the filter, so no intent reaches the component through it.',
    example: example(filtered(launcher), filtered('<action android:name="android.intent.action.MAIN" />', launcher)),
  },
  'android-manifest/unexpected-text': {
    level: 'warning',
    summary: 'There is text between the tags of a manifest.',
    description: 'Android ignores it. It is often an attribute that ended up after the `>` of its tag.',
    example: example(inside('application', ['android:label="Notes"']), ['<application android:label="Notes" />']),
  },
} satisfies RuleTable;

declare module '../../findings/rule.js' {
  interface RuleTables {
    'android-manifest': typeof manifestRules;
  }
}
