import { sortPairs } from '../../edges/edges.ts';
import { cleared, scratch } from '../../edges/scratch.ts';

/** The edges that one update adds or removes, between ranks, listed from both ends. Its arrays are scratch. */
export class ChangedEdges {
  /** From, to, from, to, … sorted by both. */
  readonly arcs: Int32Array;
  /** The arcs from a rank are those at `start[rank]` up to `end[rank]`. */
  readonly start: Int32Array;
  readonly end: Int32Array;

  constructor(pairs: Int32Array, rankCount: number) {
    const arcs = scratch(2 * pairs.length);
    arcs.set(pairs);
    for (let at = 0; at < pairs.length; at++) arcs[pairs.length + at] = pairs[at ^ 1];
    this.arcs = sortPairs(arcs);
    this.start = cleared(scratch(rankCount));
    this.end = cleared(scratch(rankCount));
    for (let at = 0; at < arcs.length; at += 2) {
      const from = this.arcs[at];
      if (this.end[from] === 0) this.start[from] = at;
      this.end[from] = at + 2;
    }
  }

  degreeOf(rank: number): number {
    return (this.end[rank] - this.start[rank]) >> 1;
  }

  /** The first index from `from` up to `to` where the rising `members` has a partner of `rank`, or -1. */
  nextPartner(members: Int32Array, from: number, to: number, rank: number): number {
    const end = this.end[rank];
    for (let at = this.start[rank], index = from; at < end && index < to; ) {
      const order = this.arcs[at + 1] - members[index];
      if (order === 0) return index;
      if (order < 0) at += 2;
      else index++;
    }
    return -1;
  }
}
