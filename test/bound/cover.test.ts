import { array, assert, nat, property, tuple } from 'fast-check';
import { expect, it } from 'vitest';
import { starBound, vertexCover } from '../../lib/bound/cover.ts';
import { NO_EDGES, toEdges } from '../../lib/edges/edges.ts';
import { cliqueOn, edgesOf, pairsOf, range } from '../engine/support.ts';
import { seeded } from '../support/random.ts';

const VERTICES = 11;

const smallestCover = (pairs) =>
  Math.min(
    ...range(0, 2 ** VERTICES)
      .filter((set) => pairs.every(([u, v]) => ((set >> u) | (set >> v)) & 1))
      .map((set) => set.toString(2).replaceAll('0', '').length),
  );

it('is a cover within twice the optimum', async () => {
  await assert(
    property(array(tuple(nat(VERTICES - 1), nat(VERTICES - 1)), { maxLength: 40, size: 'max' }), (rows) => {
      const pairs = pairsOf(edgesOf(rows));
      const cover = vertexCover(edgesOf(rows));
      expect(pairs.filter(([u, v]) => !cover.includes(u) && !cover.includes(v))).toEqual([]);
      expect(cover.length).toBeLessThanOrEqual(2 * smallestCover(pairs));
    }),
    { seed: 7, numRuns: 300 },
  );
});

it('keeps the factor 2 where taking the highest degree loses it', () => {
  // Johnson's graph: for each size, one vertex on each group of that many of the first 120, which cover it.
  const pairs = range(2, 121).flatMap((size) =>
    range(0, size * Math.floor(120 / size)).map((vertex) => [
      20_000 + vertex,
      120 * size + Math.floor(vertex / size),
    ]),
  );
  expect(vertexCover(edgesOf(pairs)).length).toBeLessThanOrEqual(240);
});

// The gate's decisions follow these sizes, so they are those of the first release.
it.each([
  [20_000, 7807],
  [30_000, 9321],
  [100_000, 13_967],
])('covers %i random edges among 20,000 vertices with %i', (count, size) => {
  const draw = seeded(count);
  const edges = toEdges(Int32Array.from({ length: 2 * count }, () => draw(20_000)));
  const cover = new Set(vertexCover(edges));
  expect(pairsOf(edges).filter(([u, v]) => !cover.has(u) && !cover.has(v))).toEqual([]);
  expect(cover.size).toBe(size);
});

it('is exact on stars, paths and cliques, and adds the cover of removed edges', () => {
  const star = edgesOf(range(0, 9).map((leaf) => [leaf, 9]));
  expect(Array.from(vertexCover(star))).toEqual([9]);
  expect(starBound(edgesOf(range(0, 8).map((vertex) => [vertex, vertex + 1])), NO_EDGES)).toBe(4);
  expect(starBound(star, edgesOf(cliqueOn(range(20, 25))))).toBe(1 + 4);
  expect(starBound(NO_EDGES, NO_EDGES)).toBe(0);
});
