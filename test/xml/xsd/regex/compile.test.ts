import { expect, test } from 'vitest';
import { LimitExceeded } from '../../../../src/findings/limits.js';
import { compileRegex } from '../../../../src/xml/xsd/regex/compile.js';

const { raw } = String;

test.each([
  ['', [''], ['a']],
  ['a|', ['a', ''], ['aa']],
  ['^a$', ['^a$'], ['a']],
  ['.', ['a', '😀', '\u2028'], ['\n', '\r', '']],
  [raw`\w+\d`, ['ab1', 'é+٣'], ['a_1', 'a 1', 'ab']],
  [raw`\W\D\S`, ['_x\u00a0'], ['axx', '_1x', '_x\t']],
  [raw`\i\c*`, ['_a-1', 'x:y', '東京'], ['1a', '-a', 'a b']],
  [raw`\I\C`, ['1 '], ['a ', '11']],
  [raw`\p{L}+`, ['東京', '𠀀', 'ẞ'], ['a1']],
  [raw`[\P{L}]+`, ['1 2'], ['a', '東']],
  [raw`\p{IsBasicLatin}\P{IsBasicLatin}`, ['\x7f\x80'], ['aa', 'éé']],
  [raw`\p{IsGreek}\p{IsGreekandCoptic}\p{IsEmoticons}`, ['αω😀'], ['αω🙐']],
  [raw`\p{IsPrivateUse}\p{IsSupplementaryPrivateUseArea-B}`, ['\u{f0000}\u{10ffff}'], ['a\u{10ffff}']],
  ['[a-z-[aeiou-[e]]]', ['b', 'e'], ['a', 'A']],
  ['[^a-c-[x]]', ['d'], ['a', 'x']],
  [raw`[-a][a-][\--/][a^]`, ['--.^'], ['--,^']],
  ['[😀-😎]{2}', ['😀😎'], ['😀']],
  ['(a?){3}b{0}', ['', 'aaa'], ['aaaa', 'b']],
  ['a{300}b{0,400}', ['a'.repeat(300) + 'b'.repeat(400)], ['a'.repeat(301), 'a'.repeat(300) + 'b'.repeat(401)]],
  ['a{0,99999999999999999999}', ['aaa'], ['b']],
])('%s matches whole values', (source, good, bad) => {
  const regex = compileRegex(source, '1.0');
  expect([...good, ...bad].filter((text) => regex.test(text))).toEqual(good);
});

test('a mistake is placed, and habits of other dialects get help', () => {
  const sources = raw`😀[a (a a) *.txt (?:a) (?=a) (?<!a) (?<n>a) (?i)a a+? a*+ a{,3} a{3,2} \bx (a)\1 \x41 a\ [] [z-a]
    [[:alpha:]] [a-z-[b]c] \pL \p{Cyrillic} \p{L`;
  const lines = sources.split(/\s+/).map((source) => {
    const { mistake, help = '', tolerated } = compileRegex(source, '1.1');
    expect(tolerated).toBeUndefined();
    return `${source}  ${mistake}. ${help}`.trim();
  });
  expect(lines.join('\n')).toMatchInlineSnapshot(`
    "😀[a  the "[" at character 2 is never closed. Write \\[ for the character itself.
    (a  the "(" at character 1 is never closed. Write \\( for the character itself.
    a)  the ")" at character 2 closes no group. Write \\) for the character itself.
    *.txt  the "*" at character 1 has nothing to repeat. Write .* for any text, or \\* for the character itself.
    (?:a)  the "(?:" at character 1 starts a non-capturing group, which XSD does not have. Write a plain "(": no group captures in XSD.
    (?=a)  the "(?=" at character 1 starts a look-ahead, which XSD does not have. To demand two patterns at once, restrict the type a second time.
    (?<!a)  the "(?<!" at character 1 starts a look-behind, which XSD does not have. To demand two patterns at once, restrict the type a second time.
    (?<n>a)  the "(?<" at character 1 starts a named group, which XSD does not have. Write a plain "(".
    (?i)a  the "(?i" at character 1 starts a flag, which XSD does not have. To allow both cases of a letter, list them, as in [Aa].
    a+?  the "+?" at character 2 is a lazy quantifier, which XSD does not have. Leave out the last "?".
    a*+  the "*+" at character 2 is two quantifiers in a row. Leave out the second, or put parentheses around the first part.
    a{,3}  the "{,3}" at character 2 is not a quantifier. Write {2}, {2,} or {0,2}, without spaces, or \\{ for the brace itself.
    a{3,2}  the "{3,2}" at character 2 has a minimum above its maximum.
    \\bx  the "\\b" at character 1 is not an escape that XSD has. XSD has no word boundaries. A pattern always matches the whole value.
    (a)\\1  the "\\1" at character 4 is not an escape that XSD has. XSD has no back-references.
    \\x41  the "\\x41" at character 1 is not an escape that XSD has. Write the character itself, or &#x41;.
    a\\  the "\\" at character 2 has nothing to escape. Write \\\\ for the character itself.
    []  the "[]" at character 1 lists no characters. Write \\[ and \\] for the brackets themselves.
    [z-a]  the "z-a" at character 2 is a range that runs backwards. Swap its ends, or write \\- for a hyphen.
    [[:alpha:]]  the "[" at character 2 is inside a class. XSD has no POSIX classes. Use a category such as \\p{L}, or a range.
    [a-z-[b]c]  the "c" at character 9 follows a subtraction, which must end its class.
    \\pL  the "\\p" at character 1 has no name in braces. Write a category as in \\p{Lu}.
    \\p{Cyrillic}  the "\\p{Cyrillic}" at character 1 names no Unicode category or block. XSD has categories such as \\p{L} and \\p{Nd}, and blocks such as \\p{IsBasicLatin}.
    \\p{L  the "\\p{L" at character 1 lacks its "}"."
  `);
});

test.each([
  [raw`a\/\$`, 'a/$', raw`the "\/" at character 2 is not an escape that XSD has`],
  [raw`\u00e9\uD83D\uDE00`, 'é😀', raw`the "\u00e9" at character 1 is not an escape that XSD has`],
  [raw`[\w-.]+`, 'a-.', 'the "-" at character 4 is neither part of a range nor first or last in its class'],
  ['{a}', '{a}', 'the "{" at character 1 has nothing to repeat'],
  [raw`\p{IsLatin}`, 'a', raw`the "\p{IsLatin}" at character 1 names no Unicode block`],
])('%s is a mistake that has a plain meaning', (source, text, mistake) => {
  const result = compileRegex(source, '1.0');
  expect(result.mistake).toBe(mistake);
  expect([result.tolerated.test(text), result.tolerated.test('  ')]).toEqual([true, false]);
});

test('1.1 allows a hyphen after a range, and a block that it does not know', () => {
  expect(compileRegex('[a-c-x]+', '1.1').test('b-x')).toBe(true);
  const { isAllowed, tolerated } = compileRegex(raw`\p{IsFuture}\P{IsFuture}`, '1.1');
  expect([isAllowed, tolerated.test('ab')]).toEqual([true, true]);
});

test('deep nesting is a mistake, not a stack overflow', () => {
  expect(compileRegex('('.repeat(50_000), '1.0').mistake).toMatch(/nested more than 250 levels/);
  expect(compileRegex('[a-'.repeat(50_000), '1.0').mistake).toMatch(/nested more than 250 levels/);
});

test.each([
  ['(a|aa|[a-b]a)*c', 1_000_000, false],
  ['(a*)*b', 1_000_000, false],
  ['.{0,100000}', 100_000, true],
  ['.{0,100000}', 100_001, false],
  ['(a{1,1000}){1,1000}', 150_000, true],
  ['((a{1,30}){1,30}){1,30}', 27_000, true],
  ['((a{1,30}){1,30}){1,30}', 27_001, false],
  ['(.*a){50}', 1_000_000, true],
  ['(aa|aaa){10000}', 30_001, false],
])('%s answers for %i characters', (source, length, matches) => {
  expect(compileRegex(source, '1.0').test('a'.repeat(length))).toBe(matches);
});

test('a match that is too costly ends with a limit, and the pattern stays usable', () => {
  const regex = compileRegex(`(${'a|'.repeat(5000)}a){100000,}`, '1.0');
  expect(() => regex.test('a'.repeat(100_000))).toThrow(LimitExceeded);
  expect(regex.test('aaa')).toBe(false);
});
