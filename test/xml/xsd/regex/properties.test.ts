import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileRegex } from '../../../../src/xml/xsd/regex/compile.js';
import { seeded } from '../../reader/support.js';

const runs = seeded(1000 * Number(process.env.SCHEMAGATE_FUZZ ?? 1));
const small = fc.nat(3);
const quantifier = fc.oneof(
  fc.constantFrom('', '', '?', '*', '+'),
  small.map((times) => `{${times}}`),
  small.map((min) => `{${min},}`),
  fc.tuple(small, small).map(([min, more]) => `{${min},${min + more}}`),
);
const character = fc.constantFrom('a', 'a', 'b', '😀', '.', '[ab]', '[^a]', '\\p{L}');

/** In the syntax that XSD and JavaScript share, and shallow enough for JavaScript's backtracking. */
function expression(depth) {
  const atom =
    depth === 0
      ? character
      : fc.oneof(
          character,
          expression(depth - 1).map((inner) => `(${inner})`),
        );
  const branch = fc.array(fc.tuple(atom, quantifier), { maxLength: 3 }).map((pieces) => pieces.flat().join(''));
  return fc.array(branch, { minLength: 1, maxLength: 2 }).map((branches) => branches.join('|'));
}

const texts = (maxLength) =>
  fc.array(fc.string({ unit: fc.constantFrom('a', 'a', 'a', 'b', '😀'), maxLength, size: 'max' }), { minLength: 10 });

function agrees(source, values) {
  const ours = compileRegex(source, '1.0');
  const native = new RegExp(`^(?:${source})$`, 'u');
  expect(values.filter((text) => ours.test(text))).toEqual(values.filter((text) => native.test(text)));
}

test('a pattern matches what RegExp matches', () => {
  fc.assert(fc.property(expression(1), texts(7), agrees), runs);
});

test('nested counts match what RegExp matches', () => {
  const level = fc.tuple(fc.constantFrom('', '', 'a', 'b?', '|b', '|aaa'), quantifier);
  const nested = fc
    .array(level, { minLength: 2, maxLength: 3 })
    .map((levels) => levels.reduce((inner, [more, times]) => `(${inner}${more})${times}`, 'a'));
  fc.assert(fc.property(nested, texts(10), agrees), runs);
});

test('any text is a pattern or a mistake with a place', () => {
  const source = fc.string({ unit: fc.constantFrom(...'a1,-^|?*+.\\[](){}pLu😀'), maxLength: 10 });
  fc.assert(
    fc.property(source, fc.constantFrom('1.0', '1.1'), (text, version) => {
      const result = compileRegex(text, version);
      if ('test' in result) expect(result.test('a1')).toBeTypeOf('boolean');
      else expect(result.mistake).toMatch(/^the ".+" at character \d+ \w/);
    }),
    runs,
  );
});
