import vm from 'node:vm';
import { describe, expect, test } from 'vitest';
import { compile, elementsOf, evaluate, inputOf, shown } from './support.js';

describe('nodes', () => {
  const xml = `<r xmlns:q="urn:p" xml:lang="en-GB" id="1"><a>x<![CDATA[y]]><!--c-->z</a><q:a q:n="2"/><b>1</b><b>2</b></r>`;

  test.each([
    ['count(a/node()), a/text(), count(.//comment())', '1|xyz|0'],
    ['count(@*), p:a/@p:n, count(p:*), count(*:a)', '2|2|1|2'],
    ['b[. = 2]/preceding-sibling::*[1], (b[2] | a)[1], b[1] << b[2]', '1|xyz|true'],
    ['string(), string-length(), lang("en"), b[1]/lang("de")', 'xyz12|5|true|false'],
    ['node-name(p:a) eq resolve-QName("q:a", .), in-scope-prefixes(a)', 'true|xml|q'],
    ['deep-equal(b[1], b[1]), deep-equal(b[1], b[2]), count(element(b))', 'true|false|2'],
    ['doc-available("a.xml"), count(collection())', 'false|0'],
  ])('%s', (expression, expected) => expect(shown(expression, inputOf(xml))).toBe(expected));

  test.each([
    ['(. | b)/*/name()', 'b|c|c|d|b|c'],
    ['.//*/@n, .//c[1]/@n, (.//c)[1]/@n', '1|2|3|1|3|1'],
    ['count(.//c/..), count((., b)//c), reverse(b)/c/@n', '2|3|1|2|3'],
    ['(.//c except b[1]/*)/@n, (b/c intersect b[1]/*)/@n, b/c/position()', '3|1|2|1|2|3'],
  ])('in order, each once: %s', (expression, expected) => {
    expect(shown(expression, inputOf('<r><b><c n="1"/><c n="2"/></b><d/><b><c n="3"/></b></r>'))).toBe(expected);
  });

  test('a binding may be inside the value of another', () => {
    expect(evaluate('let $all := (for $each in (1, 2) return $each) return count($all) eq 2')).toBe(true);
  });

  test('the element has no parent and no siblings, but has their namespaces', () => {
    const element = elementsOf(xml)[3];
    const expression = 'empty(.. | following::* | preceding::*) and root() is . and namespace-uri-for-prefix("q", .)';
    expect(evaluate(expression, { element })).toBe(true);
  });

  test('the default namespace is for elements, and any prefix is free to use', () => {
    const input = inputOf('<r xmlns="urn:math" id="1"><a/></r>');
    expect(evaluate('a and @id and math:a and math:*', input, { defaultNamespace: 'urn:math' })).toBe(true);
    expect(evaluate('a', input)).toBe(false);
  });

  test('attributes may be supplied', () => {
    const [element, other] = elementsOf('<r><a unit="kg"/></r>');
    expect(evaluate('@unit = "kg"', { element, attributesOf: () => other.tag.attributes })).toBe(true);
  });
});

describe('strings', () => {
  test.each([
    [
      String.raw`matches("AB", "^ab$", "i"), matches("a b", "a b", "x"), matches("abab", "^(ab)\1$")`,
      'true|false|true',
    ],
    ['matches("a\nb", "^b$", "m"), matches("a\nb", "a.b"), matches("a\nb", "a.b", "s")', 'true|false|true'],
    [
      String.raw`matches("東_", "^\w\W$"), matches("e", "[a-z-[aeiou]]"), matches("é", "\p{IsBasicLatin}")`,
      'true|false|false',
    ],
    [String.raw`replace("2024-05", "(\d+)-(\d+)", "$2/$1\$"), replace("aaa", "a+?", "b")`, '05/2024$|bbb'],
    [String.raw`tokenize("a, b,", "(,)\s*"), tokenize("1x2X3", "x", "i")`, 'a|b||1|2|3'],
    ['substring("a😀cd", 2, 2), substring("abcde", -3, 2), string-length("😀")', '😀c||1'],
    ['normalize-space(" a \u00a0 b "), upper-case("i"), translate("abc", "ab", "X")', 'a \u00a0 b|I|Xc'],
    ['concat("a", 1.50, ()), "B" lt "a", compare("😀", "\uffee")', 'a1.5|true|1'],
    ['string-to-codepoints(normalize-unicode("e\u0301")), codepoints-to-string((72, 105))', '233|Hi'],
    ['index-of((1, "1", 1.0), 1), remove(("a", "b"), 1), subsequence(1 to 9, 8)', '1|3|b|8|9'],
  ])('%s', (expression, expected) => expect(shown(expression)).toBe(expected));
});

test.each([
  ['', 'it is empty'],
  ['@a <', 'it ends too soon'],
  ['@a AND @b', 'its syntax is wrong at "AND @b"'],
  ['false() and q:a', 'the prefix "q" is not declared'],
  ['start-with(@a, "x")', 'there is no function "start-with", but there is "starts-with"'],
  ['contains(@a)', 'contains() takes 2 arguments, not 1'],
  ['@a cast as xs:integr', '"xs:integr" is not a known simple type'],
  ['(for $a in 1 return $a) + $a', 'the variable "$a" is not defined'],
  ['map { 1: 2 }', 'it uses the maps, arrays or function items of XPath 3, which schemagate lacks'],
  ['compare("a", "b", "urn:de")', 'it uses a collation other than that of code points, which schemagate lacks'],
  ['('.repeat(50_000), 'something in it is too large or too deeply nested'],
])('a mistake: %.40s', (expression, mistake) => expect(compile(expression)).toMatchObject({ mistake }));

test.each([
  ['@n eq "1"', 'the int 1 cannot be compared with the string "1"'],
  ['b[1 div ../@n idiv 0]', 'it divides by zero'],
  ['(@n + 1)/2', 'a path goes on from a value that is not a node'],
  ['b + 1', 'it found 2 values where one is expected'],
  ['xs:date(b[1])', '"x" is not a valid date'],
  ['starts-with(@n, "1")', 'it found the int 1 where a string is expected'],
  ['data(b)', 'a sequence of 2 values is neither true nor false'],
  ['//b', 'a path cannot start with "/" here, as the expression sees only its own element'],
  [String.raw`matches("a", "\b")`, String.raw`"\b" is not a valid regular expression`],
  ['doc("package.json")', 'doc() cannot read other documents here'],
  ['count(1 to 9999999999)', 'a range has more than 1,000,000 numbers'],
])('an error: %s', (expression, error) => {
  expect(evaluate(expression, inputOf('<r n="1"><b>x</b><b/></r>', { n: 'int' }))).toEqual({ error });
});

test.each(['. = 1', 'position()', '@a'])('%s needs an element', (expression) => {
  expect(evaluate(expression)).toEqual({ error: 'there is no context node here' });
});

test('an evaluation that is cut off does not affect the next', () => {
  const assertion = compile('every $name in ("a", "b") satisfies @*[name() = $name] > 0');
  const input = inputOf('<r a="1" b="0"/>');
  const run = () => assertion.test({ ...input, typedValueOf: () => vm.runInThisContext('for (;;);') });
  expect(() => vm.runInNewContext('run()', { run }, { timeout: 50 })).toThrow(/timed out/);
  expect(assertion.test(input)).toBe(false);
  expect(assertion.test(inputOf('<r a="1" b="2"/>'))).toBe(true);
});
