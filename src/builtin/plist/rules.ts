import type { RuleExample, RuleTable } from '../../findings/rule.js';

const dict = (lines: string[]): string =>
  `<plist version="1.0">\n<dict>\n${lines.map((line) => `  ${line}\n`).join('')}</dict>\n</plist>\n`;
const example = (bad: string[], good: string[], file = 'Info.plist'): RuleExample => ({
  file,
  bad: dict(bad),
  good: dict(good),
});

const key = '<key>CFBundleName</key>';
const value = '<string>Notes</string>';
const flag = '<key>LSUIElement</key>';
const entry = (formatKey: string): string[] => [
  '<key>greeting</key>',
  `<dict><key>${formatKey}</key><string>Hello</string></dict>`,
];

export const plistRules = {
  'plist/unknown-element': {
    level: 'error',
    summary: 'An element is not one of those that a property list has.',
    description:
      "Apple's reader refuses the whole file. A value is a `<string>`, `<integer>`, `<real>`, `<true/>`, `<false/>`, " +
      '`<date>`, `<data>`, `<array>` or `<dict>`.',
    example: example([flag, '<bool>true</bool>'], [flag, '<true/>']),
  },
  'plist/misplaced-element': {
    level: 'error',
    summary: 'An element or a comment is in a place that does not allow it.',
    description:
      '`<plist>` holds one value, and a key or a simple value holds only text. A `<key>` in place of a string and a ' +
      "nested `<plist>` are warnings, because Apple's reader takes them.",
    example: example([key, '<string>Notes<!-- short --></string>'], [key, `${value}<!-- short -->`]),
  },
  'plist/missing-key': {
    level: 'error',
    summary: 'A value in a dictionary has no key.',
    description: 'A `<dict>` holds pairs of a `<key>` and one value. Several values under one key need an `<array>`.',
    example: example([value], [key, value]),
  },
  'plist/missing-value': {
    level: 'error',
    summary: 'A key has no value, or the property list is empty.',
    description: "Apple's reader refuses the file, or takes the next key for the value.",
    example: example([flag, key, value], [flag, '<true/>', key, value]),
  },
  'plist/unexpected-text': {
    level: 'error',
    summary: 'There is text where only elements may be.',
    description:
      "Apple's reader refuses the whole file. Directives of the C preprocessor and placeholders such as `@NAME@` pass.",
    example: example([key, 'Notes'], [key, value]),
  },
  'plist/invalid-value': {
    level: 'error',
    summary: 'An integer, a real, a date, a boolean or data is not of the required form.',
    description:
      "Apple's reader refuses the file or reads another value. A date is written `2024-05-31T18:30:00Z`, and data in " +
      'Base64. A build setting such as `$(NAME)` is a warning, because Xcode expands it only in strings.',
    example: example(['<key>Scale</key>', '<integer>1.5</integer>'], ['<key>Scale</key>', '<real>1.5</real>']),
  },
  'plist/duplicate-key': {
    level: 'warning',
    summary: 'A dictionary has a key twice.',
    description: "Apple's reader keeps the last value and drops the others without a word.",
    example: example([key, value, key, '<string>Memos</string>'], [key, value]),
  },
  'plist/stringsdict': {
    level: 'warning',
    summary: 'An entry of a `.stringsdict` file is incomplete, or has a key that means nothing.',
    description:
      'The file loads, but the app shows the wrong text. An entry needs `NSStringLocalizedFormatKey`, and a dictionary ' +
      'for each `%#@variable@` in it. That needs `NSStringFormatSpecTypeKey` and, for a plural, the form `other`.',
    example: example(
      entry('NSStringLocalisedFormatKey'),
      entry('NSStringLocalizedFormatKey'),
      'Localizable.stringsdict',
    ),
  },
} satisfies RuleTable;

declare module '../../findings/rule.js' {
  interface RuleTables {
    plist: typeof plistRules;
  }
}
