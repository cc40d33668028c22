import { array, assert, nat, property, tuple } from 'fast-check';
import { expect, it } from 'vitest';
import { difference, sortPairs, union } from '../../lib/edges/edges.ts';
import { edgesOf, pairsOf } from '../engine/support.ts';
import { seeded } from '../support/random.ts';

const rows = (maxLength) => array(tuple(nat(25), nat(25)), { maxLength, size: 'max' });
const canonical = (pairs) =>
  [...new Set(pairs.filter(([u, v]) => u !== v).map(([u, v]) => 100 * Math.min(u, v) + Math.max(u, v)))]
    .sort((a, b) => a - b)
    .map((key) => [Math.floor(key / 100), key % 100]);

it.each([
  [300, 4],
  [4, 300],
  [100, 100],
])('sorts, joins and subtracts sets of up to %i and %i edges', async (most, mostOfOther) => {
  await assert(
    property(rows(most), rows(mostOfOther), (a, b) => {
      const inB = new Set(canonical(b).map(String));
      expect(pairsOf(edgesOf(a))).toEqual(canonical(a));
      expect(pairsOf(union(edgesOf(a), edgesOf(b)))).toEqual(canonical([...a, ...b]));
      expect(pairsOf(difference(edgesOf(a), edgesOf(b)))).toEqual(
        canonical(a).filter((pair) => !inB.has(String(pair))),
      );
    }),
    { seed: 5 },
  );
});

it.each([3, 2000, 5000, 2 ** 31])('sorts many pairs of values below %i', (below) => {
  const draw = seeded(below);
  const pairs = Array.from({ length: 20_000 }, () => [draw(below), draw(below)]);
  const sorted = pairs.toSorted(([a, b], [c, d]) => a - c || b - d).flat();
  for (const given of [pairs.flat(), sorted])
    expect([...sortPairs(Int32Array.from(given))].join()).toBe(sorted.join());
});

it.each([2, 5000, 2 ** 24, 2 ** 31])(
  'sorts more pairs than the cache holds, of skewed values below %i',
  (below) => {
    const draw = seeded(below);
    const pairs = Int32Array.from({ length: 2_200_000 }, () => draw(1 + draw(below)));
    // Read as one 64-bit number, a pair has its second value on top.
    const swapped = (values) => values.map((_, at) => values[at ^ 1]);
    const expected = swapped(new Int32Array(new BigUint64Array(swapped(pairs).buffer).sort().buffer));
    expect(Buffer.from(sortPairs(pairs).buffer).equals(Buffer.from(expected.buffer))).toBe(true);
  },
);
