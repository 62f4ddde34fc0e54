import type { RuleExample, RuleTable } from '../../findings/rule.js';

const file = 'res/layout/main.xml';
const size = 'android:layout_width="match_parent" android:layout_height="wrap_content"';

function layout(body: string, namespace = 'http://schemas.android.com/apk/res/android'): string {
  return `<LinearLayout xmlns:android="${namespace}"\n    ${size}>\n${body.replace(/^/gm, '  ')}\n</LinearLayout>\n`;
}

const example = (bad: string, good: string): RuleExample => ({ file, bad: layout(bad), good: layout(good) });
const view = (attribute: string): string => `<TextView ${size}\n    ${attribute} />`;
const hello = view('android:text="Hello"');

export const androidRules = {
  'android/invalid-value': {
    level: 'error',
    summary: 'An attribute or a resource has a value of a kind that it does not take.',
    description:
      'aapt2 refuses the file. Each attribute and each resource takes a reference, or certain kinds of value: a dimension with its ' +
      'unit, a colour, a number, a boolean, one word of an enum, or flags with `|` between them. A malformed reference ' +
      'in an attribute that takes text is a warning, because it is shown as it is written.',
    example: example(view('android:padding="16"'), view('android:padding="16dp"')),
  },
  'android/misspelt-attribute': {
    level: 'error',
    summary: "An attribute in Android's namespace is a slip for a known one, or belongs to a library.",
    description:
      'aapt2 refuses the file with "attribute not found". Correct the name. The attribute of a library takes `app:`, ' +
      'or no prefix in a style.',
    example: example(view('android:textColour="#333"'), view('android:textColor="#333"')),
  },
  'android/unknown-attribute': {
    level: 'warning',
    summary: "An attribute in Android's namespace is not known, and is not close to one that is.",
    description:
      'aapt2 refuses the file, unless the attribute comes from a newer SDK than the one that schemagate knows. ' +
      'Attributes of libraries and of your own views take the prefix `app`.',
    example: example(view('android:backgroundColor="#eee"'), view('android:background="#eee"')),
  },
  'android/wrong-namespace': {
    level: 'error',
    summary: "A namespace is a slip for Android's.",
    description:
      'Attributes count by their namespace, which must match exactly. aapt2 refuses a wrong package name at its end. ' +
      'Any other slip is a warning: the app builds, but none of these attributes has an effect.',
    example: { file, bad: layout(hello, 'http://schemas.android.com/apk/res/andriod'), good: layout(hello) },
  },
  'android/missing-attribute': {
    level: 'error',
    summary: 'An element lacks the attribute that says what it stands for.',
    description:
      'aapt2 refuses a resource or an `<aapt:attr>` without `name`, an `<item>` without its `type` or `quantity`, ' +
      'and an `<enum>` or `<flag>` without `value`. An `<include>` without `layout` and a `<view>` without `class` ' +
      'are warnings: the app builds, but fails when it inflates the layout.',
    example: example('<include />', '<include layout="@layout/toolbar" />'),
  },
  'android/missing-prefix': {
    level: 'warning',
    summary: "One of Android's attributes is written without its prefix.",
    description: 'The app builds, but the view does not read the attribute. Put `android:` before it.',
    example: example(view('text="Hello"'), hello),
  },
  'android/missing-size': {
    level: 'warning',
    summary: 'A view has no width or no height, and nothing could supply it.',
    description:
      'The app builds, but fails when it inflates the layout. A style, a theme, a table, a grid, a radio group or a ' +
      'custom parent may supply the size, so views that have one of these are not reported.',
    example: example('<TextView android:layout_width="match_parent" />', `<TextView ${size} />`),
  },
  'android/duplicate-id': {
    level: 'warning',
    summary: 'Two views of a layout have the same id.',
    description:
      '`findViewById` finds only the first, and their saved states get mixed up. Different children of a ' +
      '`ViewFlipper`, `ViewSwitcher` or `ViewAnimator` may share ids.',
    example: example(
      `${view('android:id="@+id/title"')}\n${view('android:id="@+id/title"')}`,
      `${view('android:id="@+id/title"')}\n${view('android:id="@+id/subtitle"')}`,
    ),
  },
  'android/misplaced-element': {
    level: 'warning',
    summary: 'A <merge> is not the root of its layout, or an <include> is.',
    description: 'The app builds, but fails when it inflates the layout.',
    example: example(`<merge>\n${hello.replace(/^/gm, '  ')}\n</merge>`, hello),
  },
  'android/unexpected-text': {
    level: 'warning',
    summary: 'There is text between the tags of a layout or a resource.',
    description:
      'Android ignores it, and Gradle drops it from `<resources>`, where aapt2 alone would refuse it. ' +
      'It is often an attribute that ended up after the `>` of its tag.',
    example: example(`<TextView ${size}>\n    android:text="Hello"\n</TextView>`, hello),
  },
} satisfies RuleTable;

declare module '../../findings/rule.js' {
  interface RuleTables {
    android: typeof androidRules;
  }
}
