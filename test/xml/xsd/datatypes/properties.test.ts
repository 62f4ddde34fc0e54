import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stepInteger } from '../../../../src/xml/xsd/datatypes/values/decimals.js';
import { keyOf, restricted, takes } from './support.js';

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 500 });

test('decimals are ordered and equal as the integers that they scale to', () => {
  const written = (number, zeros) => {
    const digits = String(number < 0n ? -number : number).padStart(21 + zeros, '0');
    return `${number < 0n ? '-' : ''}${digits.slice(0, -20)}.${digits.slice(-20)}${'0'.repeat(zeros)}`;
  };
  check(fc.bigInt(), fc.bigInt(-2n, 2n), fc.nat(3), (limit, step, zeros) => {
    const text = written(limit + step, zeros);
    expect(takes(restricted('decimal', `maxInclusive=${written(limit, 0)}`), text)).toBe(step <= 0n);
    expect(keyOf('decimal', text) === keyOf('decimal', written(limit, 0))).toBe(step === 0n);
  });
});

test('stepping an integer carries as BigInt does', () => {
  const signs = fc.constantFrom(1, -1);
  check(fc.nat(30), fc.bigInt(-2n, 2n), signs, signs, (power, offset, sign, step) => {
    const number = BigInt(sign) * 10n ** BigInt(power) + offset;
    expect(stepInteger(String(number), step)).toBe(String(number + BigInt(step)));
  });
});

test('times in any zone are ordered and equal as Date has them', () => {
  const written = (time, zone) => {
    const offset = new Date(Math.abs(zone) * 60_000).toISOString().slice(11, 16);
    return new Date(time + zone * 60_000).toISOString().replace('Z', `${zone < 0 ? '-' : '+'}${offset}`);
  };
  const zones = fc.integer({ min: -840, max: 840 });
  const hours = fc.integer({ min: -20, max: 20 });
  const gaps = fc.constantFrom(0, 1, -1, 86_400_000, -86_400_000);
  // Near the end of a year or of February.
  check(
    fc.integer({ min: 1000, max: 9000 }),
    fc.constantFrom(0, 2),
    hours,
    gaps,
    zones,
    zones,
    (year, month, hour, gap, first, second) => {
      const time = Date.UTC(year, month, 1, hour);
      const [limit, text] = [written(time, first), written(time + gap, second)];
      expect(takes(restricted('dateTime', `minExclusive=${limit}`), text)).toBe(gap > 0);
      expect(keyOf('dateTime', text) === keyOf('dateTime', limit)).toBe(gap === 0);
    },
  );
});

test('encoded bytes are valid and have their length', () => {
  check(fc.uint8Array(), (bytes) => {
    const length = `length=${bytes.length}`;
    expect(takes(restricted('base64Binary', length), Buffer.from(bytes).toString('base64'))).toBe(true);
    expect(takes(restricted('hexBinary', length), Buffer.from(bytes).toString('hex'))).toBe(true);
  });
});
