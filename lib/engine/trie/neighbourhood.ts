import { bitsBelow, lowestBit, setBit } from '../../edges/bits.ts';
import { copyRun, withRoom } from '../../edges/int-list.ts';
import { scratch } from '../../edges/scratch.ts';
import { SmallGraph } from './small-graph.ts';

/** What a thread needs of a graph, and of the edges that an update changes, if it does not change them all. */
export interface Lists {
  neighbours: Int32Array;
  start: Int32Array;
  earlier: Int32Array;
  /** One bit for each place in `neighbours`. It is set for the earlier end of a changed edge. */
  changed?: Int32Array;
}

const SIEVE = 4095;
const NONE = new Int32Array(0);
export const NO_LISTS: Lists = { neighbours: NONE, start: NONE, earlier: NONE };

/**
 * The graph among the few earlier neighbours of one rank at a time, numbered from 0 in rising order.
 * The changed edges are marked, and so is each neighbour whose edge to that rank is changed.
 */
export class Neighbourhood extends SmallGraph {
  /** One more than each rank's number here, or 0. */
  readonly place: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly start: Int32Array;
  private readonly earlier: Int32Array;
  readonly changed: Lists['changed'];
  /** The rank whose neighbours these are, and where they start. */
  private last = 0;
  private first = 0;
  private hits: Int32Array = new Int32Array(0);
  /** How many of them end in each pattern of low bits. It stays in the cache, and spares most looks at `place`. */
  private readonly sieve: Uint16Array = new Uint16Array(SIEVE + 1);
  /** Kept only so that the compiler keeps the reads of `fetch`. */
  fetched = 0;

  constructor({ neighbours, start, earlier, changed }: Lists) {
    super();
    this.neighbours = neighbours;
    this.start = start;
    this.earlier = earlier;
    this.changed = changed;
    this.place = scratch(earlier.length).fill(0);
  }

  /** Brings the lists of these ranks' neighbours into the cache, many at a time. One rank has too few for that. */
  fetch(ranks: Int32Array, from: number, to: number): void {
    const { neighbours, start, earlier } = this;
    let count = 0;
    for (let index = from; index < to; index++) {
      const first = start[ranks[index]];
      const size = earlier[ranks[index]];
      if (count + size > this.hits.length) this.hits = withRoom(this.hits, count + size);
      copyRun(neighbours, first, first + size, this.hits, count);
      count += size;
    }
    const { hits, place, changed } = this;
    let fetched = 0;
    for (let at = 0; at < count; at++) {
      fetched |= earlier[hits[at]] | place[hits[at]];
      hits[at] = start[hits[at]];
    }
    for (let at = 0; at < count; at++) fetched |= neighbours[hits[at]];
    if (changed) for (let at = 0; at < count; at++) fetched |= changed[hits[at] >> 5];
    this.fetched = fetched;
  }

  moveTo(last: number): void {
    const { place, sieve, neighbours, start, earlier } = this;
    const first = start[last];
    const size = earlier[last];
    // The members of a large clique have nearly the same neighbours, so what they begin with is kept.
    let same = 0;
    while (same < size && same < this.size && neighbours[first + same] === neighbours[this.first + same])
      same++;
    for (let at = this.first + same; at < this.first + this.size; at++) {
      place[neighbours[at]] = 0;
      sieve[neighbours[at] & SIEVE]--;
    }
    for (let index = same; index < size; index++) {
      const rank = neighbours[first + index];
      place[rank] = index + 1;
      sieve[rank & SIEVE]++;
    }
    this.last = last;
    this.first = first;
    for (let index = this.reset(size, same) || 1; index < size; index++) {
      const rank = neighbours[first + index];
      if (this.addEdges(index, rank) && this.changed) this.addMarks(index, rank, this.changed);
    }
    if (this.changed) this.addMarks(size, last, this.changed);
  }

  /** Writes the rising ranks of a set and then the last rank into `ranks` from `from` on. Returns where they end. */
  ranksOf(set: number, ranks: Int32Array, from: number): number {
    const { heap, first, words, neighbours } = this;
    let end = from;
    for (let word = 0; word < words; word++) {
      for (let bits = heap[set + word]; bits !== 0; bits &= bits - 1) {
        ranks[end++] = neighbours[first + 32 * word + lowestBit(bits)];
      }
    }
    ranks[end] = this.last;
    return end + 1;
  }

  /** Adds these ranks to a set. */
  fill(set: number, ranks: Int32Array, from: number, to: number): void {
    const { heap, place } = this;
    for (let at = from; at < to; at++) setBit(heap, set, place[ranks[at]] - 1);
  }

  /** Joins a neighbour to those before it, and returns whether there may be any. */
  private addEdges(index: number, rank: number): boolean {
    const length = this.earlier[rank];
    if (length >= this.hits.length) this.hits = withRoom(this.hits, length + 1);
    const { heap, rows, words, place, sieve, hits, neighbours } = this;
    let count = 0;
    // Hits are too many and too few to predict, so they are gathered with no branch.
    for (let at = this.start[rank], end = at + length; at < end; at++) {
      const other = neighbours[at];
      hits[count] = other;
      count += (0 - sieve[other & SIEVE]) >>> 31;
    }
    for (let hit = 0, row = rows + index * words; hit < count; hit++) {
      const other = place[hits[hit]] - 1;
      if (other < 0) continue;
      setBit(heap, row, other);
      setBit(heap, rows + other * words, index);
    }
    return count > 0;
  }

  private addMarks(index: number, rank: number, changed: Int32Array): void {
    const { heap, marks, words, place, sieve, neighbours, size } = this;
    const end = this.start[rank] + this.earlier[rank];
    for (let from = this.start[rank]; from < end; from = (from | 31) + 1) {
      for (
        let bits = (changed[from >> 5] >>> from) & bitsBelow(end - from, 0);
        bits !== 0;
        bits &= bits - 1
      ) {
        const neighbour = neighbours[from + lowestBit(bits)];
        if (sieve[neighbour & SIEVE] === 0 || place[neighbour] === 0) continue;
        setBit(heap, marks + index * words, place[neighbour] - 1);
        if (index < size) setBit(heap, marks + (place[neighbour] - 1) * words, index);
      }
    }
  }
}
