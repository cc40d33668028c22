import { type Edges, putLowFirst, sortPairs } from './edges.ts';
import { gather } from './gather.ts';
import { zeros } from './int-list.ts';
import { WeightSums } from './weights.ts';

/** Pairs of vertices in any order and direction, with repeats and loops. */
export interface WeightedPairs {
  pairs: Int32Array;
  /** Of the first so many pairs. The others weigh 1. */
  weights?: Float64Array;
}

export interface SummedEdges {
  edges: Edges;
  /** Absent only if every edge weighs 1. */
  sums?: WeightSums;
}

/** The counters of more vertices than this leave the cache. */
const MOST_COUNTED = 2 ** 17;

function countEnds(pairs: Int32Array, byLow: Int32Array, byHigh: Int32Array): void {
  for (let at = 0; at < pairs.length; at += 2) {
    byLow[pairs[at] + 1]++;
    byHigh[pairs[at + 1] + 1]++;
  }
}

function accumulate(counts: Int32Array): void {
  for (let at = 1; at < counts.length; at++) counts[at] += counts[at - 1];
}

function lowsByHigh(pairs: Int32Array, byHigh: Int32Array): Int32Array {
  const lows = new Int32Array(pairs.length / 2);
  for (let at = 0; at < pairs.length; at += 2) lows[byHigh[pairs[at + 1]]++] = pairs[at];
  return lows;
}

/** As `sortPairs`, by counting: by the high end and then, keeping that order, by the low. Vertices are below `span`. */
function sortByCounting(pairs: Int32Array, span: number): Int32Array {
  const [byLow, byHigh] = [new Int32Array(span + 1), new Int32Array(span + 1)];
  countEnds(pairs, byLow, byHigh);
  accumulate(byLow);
  accumulate(byHigh);
  const lows = lowsByHigh(pairs, byHigh);
  for (let at = 0, high = 0; at < lows.length; at++) {
    while (at === byHigh[high]) high++;
    const place = 2 * byLow[lows[at]]++;
    pairs[place] = lows[at];
    pairs[place + 1] = high;
  }
  return pairs;
}

/** Drops the loops and repeats of sorted pairs, in place, and counts the repeats. */
function countRuns(sorted: Int32Array): { edges: Edges; counts?: Float64Array } {
  let counts: Float64Array | undefined;
  let length = 0;
  for (let at = 0; at < sorted.length; at += 2) {
    const low = sorted[at];
    const high = sorted[at + 1];
    if (low === high) continue;
    if (length > 0 && sorted[length - 2] === low && sorted[length - 1] === high) {
      // Room that is never written costs no memory.
      counts ??= new Float64Array(sorted.length / 2).fill(1, 0, length / 2);
      counts[length / 2 - 1]++;
    } else {
      if (counts) counts[length / 2] = 1;
      sorted[length++] = low;
      sorted[length++] = high;
    }
  }
  return { edges: sorted.subarray(0, length), counts: counts?.subarray(0, length / 2) };
}

/** Finds the number of an edge that `edges` has. A table by low end, no longer than they are, narrows the search. */
function edgeFinder(edges: Edges): (low: number, high: number) => number {
  const size = edges.length / 2;
  const highest = edges[edges.length - 2];
  const shift = Math.max(0, Math.clz32(size) - Math.clz32(highest));
  const starts = zeros((highest >> shift) + 2);
  for (let at = 0; at < edges.length; at += 2) starts[(edges[at] >> shift) + 1]++;
  for (let at = 1; at < starts.length; at++) starts[at] += starts[at - 1];
  return (low, high) => {
    let first = starts[low >> shift];
    for (let last = starts[(low >> shift) + 1] - 1; first < last; ) {
      const middle = (first + last) >>> 1;
      if ((edges[2 * middle] - low || edges[2 * middle + 1] - high) < 0) first = middle + 1;
      else last = middle;
    }
    return first;
  };
}

/** The set of edges, each with the sum of its pairs' weights. With `numbers`, vertex v is renamed to `numbers[v]`. */
export function sumPairs({ pairs, weights }: WeightedPairs, numbers?: Int32Array): SummedEdges {
  const sorted = new Int32Array(pairs.length);
  if (numbers) gather(numbers, pairs, sorted);
  else sorted.set(pairs);
  const span = putLowFirst(sorted);
  // Counting takes a step for each vertex, which pays only where the pairs are not far fewer.
  const isCounted = span <= Math.min(MOST_COUNTED, 4 * sorted.length);
  const { edges, counts } = countRuns(isCounted ? sortByCounting(sorted, span) : sortPairs(sorted));
  if (!weights || edges.length === 0) return { edges, sums: counts && new WeightSums(counts) };

  // The sort carries no weights along. So every pair has counted as 1, and the others are now put right.
  const sums = new WeightSums(counts ?? new Float64Array(edges.length / 2).fill(1));
  const find = edgeFinder(edges);
  const end = (at: number): number => (numbers ? numbers[pairs[at]] : pairs[at]);
  for (let pair = 0; pair < weights.length; pair++) {
    if (weights[pair] === 1) continue;
    const source = end(2 * pair);
    const target = end(2 * pair + 1);
    if (source === target) continue;
    const edge = find(Math.min(source, target), Math.max(source, target));
    sums.add(edge, -1);
    sums.add(edge, weights[pair]);
  }
  return { edges, sums };
}
