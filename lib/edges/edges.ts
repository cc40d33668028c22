import { gather } from './gather.ts';
import { radixSortPairs } from './radix.ts';

/**
 * A set of undirected edges over numbered vertices: low, high, low, high, …
 * Sorted by low end and then by high end, with no repeats and no self-loops.
 */
export type Edges = Int32Array;

/** A graph over text labels in canonical form: equal graphs have equal fields. */
export interface LabelledGraph {
  /** Distinct, in UTF-16 code unit order, and each the end of some edge. A vertex is an index into this. */
  labels: string[];
  edges: Edges;
  /** One for each edge. Absent where every edge weighs 1, or where the weights are unknown. */
  weights?: Float64Array;
  /** Why the weights are not known, where they are not. */
  unknownWeights?: string;
}

/** Fewer values than this are sorted before a sort of our own is even compiled. */
const RADIX_FROM = 2 ** 15;

export const NO_EDGES: Edges = new Int32Array(0);

/** One more than the highest vertex number in `pairs`. */
export function vertexSpan(pairs: Int32Array): number {
  let highest = -1;
  for (let at = 0; at < pairs.length; at++) if (pairs[at] > highest) highest = pairs[at];
  return highest + 1;
}

/** Sorts pairs in place, by first and then by second value, and returns them. They must start a buffer or a scratch array. */
export function sortPairs(pairs: Int32Array): Int32Array {
  if (pairs.length >= RADIX_FROM) return radixSortPairs(pairs);
  // A 64-bit key sorts natively. Typed arrays are little-endian wherever we run, so its high half comes second.
  swapEnds(pairs);
  new BigUint64Array(pairs.buffer, pairs.byteOffset, pairs.length >> 1).sort();
  swapEnds(pairs);
  return pairs;
}

function swapEnds(pairs: Int32Array): void {
  for (let at = 0; at < pairs.length; at += 2) {
    const first = pairs[at];
    pairs[at] = pairs[at + 1];
    pairs[at + 1] = first;
  }
}

/** Puts the lower end of each pair first. Returns one more than the highest vertex. */
export function putLowFirst(pairs: Int32Array): number {
  let highest = 0;
  for (let at = 0; at < pairs.length; at += 2) {
    // A branch here would be mispredicted every other time.
    const swap = (pairs[at] ^ pairs[at + 1]) & ((pairs[at + 1] - pairs[at]) >> 31);
    pairs[at] ^= swap;
    pairs[at + 1] ^= swap;
    if (pairs[at + 1] > highest) highest = pairs[at + 1];
  }
  return highest + 1;
}

/** Turns pairs in any order and direction into a set, dropping repeats and self-loops. */
export const toEdges = (pairs: Int32Array): Edges => asEdges(new Int32Array(pairs));

/** The same in place. */
function asEdges(edges: Int32Array): Edges {
  putLowFirst(edges);
  sortPairs(edges);
  let length = 0;
  for (let at = 0; at < edges.length; at += 2) {
    const low = edges[at];
    const high = edges[at + 1];
    if (low === high || (length > 0 && edges[length - 2] === low && edges[length - 1] === high)) continue;
    edges[length++] = low;
    edges[length++] = high;
  }
  return edges.subarray(0, length);
}

/** The edges of `edges` with every vertex v renamed to `numbers[v]`. */
export function renumber(edges: Int32Array, numbers: Int32Array): Edges {
  return asEdges(gather(numbers, edges, new Int32Array(edges.length)));
}

function endsBefore(edges: Edges, end: number, low: number, high: number): boolean {
  return end <= edges.length && (edges[end - 2] - low || edges[end - 1] - high) < 0;
}

/** The place of the first edge of `edges`, from `from` on, that is not before (low, high). It gallops. */
export function seek(edges: Edges, from: number, low: number, high: number): number {
  let at = from;
  let stride = 2;
  for (; endsBefore(edges, at + stride, low, high); stride *= 2) at += stride;
  for (; stride >= 2; stride >>= 1) if (endsBefore(edges, at + stride, low, high)) at += stride;
  return at;
}

/** Runs of `a` are copied whole, so a small `b` costs little more than the copy. */
export function union(a: Edges, b: Edges): Edges {
  const merged = new Int32Array(a.length + b.length);
  let length = 0;
  let inA = 0;
  for (let inB = 0; inB < b.length; inB += 2) {
    const end = seek(a, inA, b[inB], b[inB + 1]);
    if (end - inA > 64) merged.set(a.subarray(inA, end), length);
    else for (let at = inA; at < end; at++) merged[length + at - inA] = a[at];
    length += end - inA;
    inA = end < a.length && a[end] === b[inB] && a[end + 1] === b[inB + 1] ? end + 2 : end;
    merged[length++] = b[inB];
    merged[length++] = b[inB + 1];
  }
  merged.set(a.subarray(inA), length);
  return merged.subarray(0, length + a.length - inA);
}

export function difference(a: Edges, b: Edges): Edges {
  if (b.length === 0) return a;
  const kept = new Int32Array(a.length);
  let length = 0;
  for (let inA = 0, inB = 0; inA < a.length; inA += 2) {
    inB = seek(b, inB, a[inA], a[inA + 1]);
    if (inB < b.length && b[inB] === a[inA] && b[inB + 1] === a[inA + 1]) continue;
    kept[length++] = a[inA];
    kept[length++] = a[inA + 1];
  }
  return kept.subarray(0, length);
}
