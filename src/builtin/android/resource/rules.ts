import { examplesIn, type RuleExample, type RuleTable } from '../../../findings/rule.js';

const resources = (body: string): string => `<resources>\n${body.replace(/^/gm, '  ')}\n</resources>`;
const example = (bad: string, good: string): RuleExample =>
  examplesIn('res/values/strings.xml')(resources(bad), resources(good));
const string = (name: string, text: string): string => `<string name="${name}">${text}</string>`;

export const resourceRules = {
  'android/unescaped-apostrophe': {
    level: 'error',
    summary: 'A text in res/values has an apostrophe without a backslash.',
    description:
      "aapt2 refuses it, also as `&apos;` or in CDATA. Write `\\'`, or put the whole text in double quotes. " +
      '`--fix` adds the backslash.',
    example: example(string('late', "It's late"), string('late', "It\\'s late")),
  },
  'android/format-arguments': {
    level: 'error',
    summary: 'A string has several format arguments, and not all of them have a position.',
    description:
      'A translation may need them in another order, so aapt2 refuses the string. Number them, or add ' +
      '`formatted="false"` if the percent signs are plain text. Gradle and Soong tell aapt2 to let it pass, so in ' +
      'their projects it is a warning.',
    example: example(string('page', '%d of %d'), string('page', '%1$d of %2$d')),
  },
  'android/duplicate-resource': {
    level: 'error',
    summary: 'A file defines the same resource, quantity or symbol twice.',
    description:
      'aapt2 refuses the file. Remove or rename one of them. An attribute that a style sets twice is a warning: the ' +
      'app builds, with only one of the values.',
    example: example(`${string('ok', 'OK')}\n${string('ok', 'Yes')}`, `${string('ok', 'OK')}\n${string('yes', 'Yes')}`),
  },
  'android/invalid-name': {
    level: 'error',
    summary: 'A resource, its file or its folder has a name that Android does not allow.',
    description:
      'A resource becomes a field of the class `R`, so its name has no spaces, starts with a letter or `_`, and is no ' +
      'Java keyword. A folder writes a region as in `values-pt-rBR`. A file name with more than lower-case letters, ' +
      'digits and `_` is a warning: Gradle refuses it, but aapt2 does not.',
    example: example(string('app name', 'Notes'), string('app_name', 'Notes')),
  },
  'android/unknown-element': {
    level: 'error',
    summary: 'An element is not one that Android knows in this place.',
    description:
      'aapt2 refuses it in `res/values`. In a drawable, a menu or another file resource it is a warning: the app ' +
      'builds, and then ignores the element or fails to load the file.',
    example: example('<colour name="ink">#333</colour>', '<color name="ink">#333</color>'),
  },
} satisfies RuleTable;

declare module '../../../findings/rule.js' {
  interface RuleTables {
    androidResource: typeof resourceRules;
  }
}
