import fc from 'fast-check';
import { expect, test } from 'vitest';
import { after, all, choice, repeat, single } from '../../../src/xml/content/pattern.js';

const counts = fc
  .tuple(fc.integer({ min: 0, max: 3 }), fc.constantFrom(0, 1, 2, Infinity))
  .map(([min, more]) => [min, min + more]);

/** A pattern, and all the offsets at which it can end when it starts at one of `starts`. */
const { model } = fc.letrec((tie) => ({
  leaf: fc.constantFrom('a', 'b').map((name) => ({
    pattern: single(name),
    ends: (word, starts) => starts.flatMap((at) => (word[at] === name ? at + 1 : [])),
  })),
  pair: fc.tuple(tie('model'), tie('model'), fc.boolean()).map(([a, b, isChoice]) => ({
    pattern: isChoice ? choice([a.pattern, b.pattern]) : all('sequence', [a.pattern, b.pattern]),
    ends: (word, starts) =>
      isChoice ? [...a.ends(word, starts), ...b.ends(word, starts)] : b.ends(word, a.ends(word, starts)),
  })),
  counted: fc.tuple(tie('model'), counts).map(([part, [min, max]]) => ({
    pattern: repeat(part.pattern, min, max),
    ends(word, starts) {
      const found = [];
      for (let round = 0, at = starts; round <= Math.min(max, min + word.length); round++) {
        if (round >= min) found.push(...at);
        at = [...new Set(part.ends(word, at))];
      }
      return found;
    },
  })),
  model: fc.oneof({ maxDepth: 4 }, tie('leaf'), tie('pair'), tie('counted'), tie('counted')),
}));

test('joining the ways to spend counts changes no verdict', () => {
  const words = fc.array(fc.constantFrom('a', 'a', 'a', 'b'), { maxLength: 14, size: 'max' });
  fc.assert(
    fc.property(model, words, ({ pattern, ends }, word) => {
      const complete = new Set(ends(word, [0]));
      let state = pattern;
      for (const [at, name] of word.entries()) {
        state = after(state, (leaf) => leaf === name);
        expect(state.nullable).toBe(complete.has(at + 1));
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});
