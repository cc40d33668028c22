import { scratch, withScratch } from './scratch.ts';

/** So many buckets are written to in turn, and their ends stay in the cache. */
const MOST_BITS = 12;
/** More values than this are first divided into parts of about that many, whose passes stay in the cache. */
const MANY = 2 ** 21;
const PART = 2 ** 16;

/** One stable pass over pairs, by some bits of the value on one `side`. Returns where each bucket ends. */
function distribute(from: Int32Array, to: Int32Array, side: number, shift: number, bits: number): Int32Array {
  const mask = (1 << bits) - 1;
  const next = new Int32Array(mask + 2);
  for (let at = side; at < from.length; at += 2) next[((from[at] >>> shift) & mask) + 1] += 2;
  for (let digit = 1; digit < next.length; digit++) next[digit] += next[digit - 1];
  for (let at = 0; at < from.length; at += 2) {
    const digit = (from[at + side] >>> shift) & mask;
    const place = next[digit];
    next[digit] = place + 2;
    to[place] = from[at];
    to[place + 1] = from[at + 1];
  }
  return next;
}

/** Sorts by so many low bits of each side, from the lowest up. Returns whichever array then has the pairs. */
function sortByLowBits(pairs: Int32Array, spare: Int32Array, widths: [number, number]): Int32Array {
  let [from, to] = [pairs, spare];
  for (const side of [1, 0]) {
    const bits = Math.ceil(widths[side] / Math.ceil(widths[side] / MOST_BITS));
    for (let shift = 0; shift < widths[side]; shift += bits) {
      distribute(from, to, side, shift, bits);
      [from, to] = [to, from];
    }
  }
  return from;
}

/** How many bits the values use, or 0 if the pairs are sorted already. */
function bitsToSort(pairs: Int32Array): number {
  let used = pairs[0] | pairs[1];
  let isSorted = true;
  for (let at = 2; at < pairs.length; at += 2) {
    used |= pairs[at] | pairs[at + 1];
    isSorted &&= (pairs[at] - pairs[at - 2] || pairs[at + 1] - pairs[at - 1]) >= 0;
  }
  return isSorted ? 0 : 32 - Math.clz32(used);
}

function sortInParts(pairs: Int32Array, spare: Int32Array, width: number): void {
  const bits = Math.min(width, MOST_BITS, 32 - Math.clz32(pairs.length / PART));
  let start = 0;
  for (const end of distribute(pairs, spare, 0, width - bits, bits)) {
    const part = pairs.subarray(start, end);
    if (end > start) part.set(sortByLowBits(spare.subarray(start, end), part, [width - bits, width]));
    start = end;
  }
}

/** Sorts pairs of values from 0 up, in linear time. */
export function radixSortPairs(pairs: Int32Array): Int32Array {
  const width = bitsToSort(pairs);
  if (width === 0) return pairs;
  withScratch(() => {
    const spare = scratch(pairs.length);
    if (pairs.length > MANY) sortInParts(pairs, spare, width);
    // Both sides take as many passes, so the pairs end where they began.
    else sortByLowBits(pairs, spare, [width, width]);
  });
  return pairs;
}
