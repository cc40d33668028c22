import { expect, test } from 'vitest';
import { toEdges } from '../../lib/edges/edges.ts';
import { canonicalGraph, rankLabels } from '../../lib/input/canonical.ts';
import { PairBag } from '../../lib/input/pair-bag.ts';
import { seeded } from './support.ts';

test('holds every distinct pair in room that does not follow the repeats', () => {
  const random = seeded(4);
  const pairs = Int32Array.from({ length: 200_000 }, () => random(30));
  const bag = new PairBag(true);
  for (let at = 0; at < pairs.length; at += 2) bag.add(pairs[at], pairs[at + 1]);
  const edges = toEdges(pairs);
  expect(toEdges(bag.pairs())).toEqual(edges);
  expect(bag.pairs().buffer.byteLength).toBeLessThanOrEqual(4 * edges.byteLength);
});

test.each([
  [600, true],
  [1_000_000, false],
])('with millions of pairs among %i vertices, sums them only if they repeat', (vertices, isSummed) => {
  const random = seeded(6);
  const pairs = Int32Array.from({ length: 3_000_000 }, () => random(vertices));
  const bag = new PairBag();
  for (let at = 0; at < pairs.length; at += 2) bag.add(pairs[at], pairs[at + 1]);
  expect(bag.pairs().length < pairs.length / 2).toBe(isSummed);
  expect(toEdges(bag.pairs()).join() === toEdges(pairs).join()).toBe(true);
});

const ranking = rankLabels([...'abcdefghijklmnopqrst']);
const graphOf = (bag) =>
  bag.graph(
    (pairs, weights) => canonicalGraph(ranking, { pairs, weights }),
    (place) => `line ${place}`,
  );

test.each([
  ['counts', [10]],
  ['tenths', [1, 2, 10, -3]],
  ['weights far apart', [1, 10, 1e19, -1e19]],
])('sums %s exactly, however often it compacts', (_, tenths) => {
  const random = seeded(5);
  const bag = new PairBag(true);
  const sums = new Map();
  for (let row = 0; row < 20_000; row++) {
    const [source, target, weight] = [random(20), random(20), tenths[random(tenths.length)]];
    bag.add(source, target, weight / 10);
    const key = 20 * Math.min(source, target) + Math.max(source, target);
    if (source !== target) sums.set(key, (sums.get(key) ?? 0n) + BigInt(weight));
  }
  const expected = [...sums].sort(([a], [b]) => a - b).map(([, sum]) => Number(`${sum}e-1`));
  expect([...(graphOf(bag).weights ?? [])]).toEqual(expected);
});

test('has no weights where all are 1, and names the first that is no number', () => {
  const bag = new PairBag();
  bag.add(0, 1, 0.5);
  bag.add(1, 0, 0.5);
  expect(Object.keys(graphOf(bag))).toEqual(['labels', 'edges']);
  bag.add(1, 2, NaN, 7);
  bag.add(1, 3, NaN, 9);
  expect(graphOf(bag).unknownWeights).toBe('line 7 has a weight that is no number');
});
