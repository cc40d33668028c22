import { bitsBelow, lowestBit, setBit } from '../../edges/bits.ts';
import { withRoom } from '../../edges/int-list.ts';
import { cleared, scratch } from '../../edges/scratch.ts';
import { SmallGraph } from './small-graph.ts';

/** What a thread needs of a graph, and of the edges that an update changes, if it does not change them all. */
export interface Lists {
  neighbours: Int32Array;
  start: Int32Array;
  earlier: Int32Array;
  /** One bit for each place in `neighbours`. It is set for the earlier end of a changed edge. */
  changed?: Int32Array;
  /**
   * For each rank, a bit for each of its first 32 neighbours that is known to have no edge to those before it.
   * A visit sets them, which spares the next visit those neighbours' lists.
   */
  apart?: Int32Array;
}

const SIEVE = 4095;
/** The first neighbour has none before it. */
const isApart = (bits: number, index: number): boolean => index < 32 && (((bits | 1) >> index) & 1) === 1;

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
  private readonly apart: Lists['apart'];
  /** The rank whose neighbours these are, and where they start. */
  private last = 0;
  private first = 0;
  private hits: Int32Array = new Int32Array(0);
  /** How many of them end in each pattern of low bits. It stays in the cache, and spares most looks at `place`. */
  private readonly sieve: Uint16Array = new Uint16Array(SIEVE + 1);
  /** Kept only so that the compiler keeps the reads of `fetch`. */
  fetched = 0;

  constructor({ neighbours, start, earlier, changed, apart }: Lists) {
    super();
    this.neighbours = neighbours;
    this.start = start;
    this.earlier = earlier;
    this.changed = changed;
    this.apart = apart;
    this.place = cleared(scratch(earlier.length));
  }

  /** Brings the lists of these ranks' neighbours into the cache, many at a time. One rank has too few for that. */
  fetch(ranks: Int32Array, from: number, to: number): void {
    const count = this.listWanted(ranks, from, to);
    const { neighbours, start, earlier, changed, hits } = this;
    let fetched = 0;
    for (let at = 0; at < count; at++) fetched |= start[hits[at]] | earlier[hits[at]];
    for (let at = 0; at < count; at++) {
      const first = start[hits[at]];
      const last = first + earlier[hits[at]] - 1;
      if (last >= first)
        fetched |= neighbours[first] | neighbours[last] | (changed ? changed[first >> 5] : 0);
    }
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
    let apart = this.apart ? this.apart[last] : 0;
    for (let index = this.reset(size, same); index < size; index++) {
      if (isApart(apart, index)) continue;
      const rank = neighbours[first + index];
      if (!this.addEdges(index, rank)) apart |= index < 32 ? 1 << index : 0;
      else if (this.changed) this.addMarks(index, rank, this.changed);
    }
    if (this.apart) this.apart[last] = apart;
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

  /** Puts in `hits` the neighbours whose lists these ranks will read, and returns how many they are. */
  private listWanted(ranks: Int32Array, from: number, to: number): number {
    const { neighbours, start, earlier } = this;
    let count = 0;
    for (let at = from; at < to; at++) {
      const rank = ranks[at];
      const apart = this.apart ? this.apart[rank] : 0;
      if (count + earlier[rank] > this.hits.length) this.hits = withRoom(this.hits, count + earlier[rank]);
      for (let index = 1; index < earlier[rank]; index++) {
        this.hits[count] = neighbours[start[rank] + index];
        count += index < 32 ? 1 - ((apart >> index) & 1) : 1;
      }
    }
    return count;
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
      const within = (changed[from >> 5] >>> from) & bitsBelow(end - from, 0);
      for (let bits = within; bits !== 0; bits &= bits - 1) {
        const neighbour = neighbours[from + lowestBit(bits)];
        if (sieve[neighbour & SIEVE] === 0 || place[neighbour] === 0) continue;
        setBit(heap, marks + index * words, place[neighbour] - 1);
        if (index < size) setBit(heap, marks + (place[neighbour] - 1) * words, index);
      }
    }
  }
}
