import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PlaceList, PlaceTable } from '../../../src/xml/xsd/instance/place-table.js';

const text = fc.string({ unit: fc.constantFrom('a', 'b', '\0', 'é', '東', '😀'), maxLength: 4 });
const entries = fc.array(fc.tuple(text, fc.integer({ min: -1, max: 1000 })), { maxLength: 300, size: 'max' });

test('a table answers as a Map does, and a list keeps every entry', () => {
  fc.assert(
    fc.property(entries, (added) => {
      const [table, list, map] = [new PlaceTable(), new PlaceList(), new Map()];
      for (const [key, place] of added) {
        expect(table.get(key)).toBe(map.get(key));
        table.add(key, place);
        list.add(key, place);
        map.set(key, place);
      }
      expect([...table]).toEqual([...map]);
      expect([...list]).toEqual(added);
    }),
    { seed: 1, numRuns: 50 },
  );
});
