import { withRoom } from '../../edges/int-list.ts';

/** Cliques as rising ranks, end to end. Clique i runs from `start[i]` up to `start[i + 1]`. */
export interface Cliques {
  ranks: Int32Array;
  start: Int32Array;
  count: number;
}

export const entriesOf = ({ start, count }: Cliques): number => start[count];

/** Copies a clique into `members` and returns its size. */
export function readClique({ ranks, start }: Cliques, index: number, members: Int32Array): number {
  const first = start[index];
  const size = start[index + 1] - first;
  for (let at = 0; at < size; at++) members[at] = ranks[first + at];
  return size;
}

/** Puts `rank` in its place among the first `size` of the rising `members`. */
export function insertRank(members: Int32Array, size: number, rank: number): void {
  let at = size;
  for (; at > 0 && members[at - 1] > rank; at--) members[at] = members[at - 1];
  members[at] = rank;
}

/** A growing list of cliques. */
export class CliqueList implements Cliques {
  ranks: Int32Array = new Int32Array(64);
  start: Int32Array = new Int32Array(16);
  count = 0;

  /** Makes room in `ranks` for a clique of up to `size`, and returns where it is to start. */
  open(size: number): number {
    const from = this.start[this.count];
    if (from + size > this.ranks.length) this.ranks = withRoom(this.ranks, from + size);
    if (this.count + 2 > this.start.length) this.start = withRoom(this.start, this.count + 2);
    return from;
  }

  close(end: number): void {
    this.start[++this.count] = end;
  }
}

/** The lists one after another, in arrays from `allocate`. */
export function joinCliques(lists: readonly Cliques[], allocate: (length: number) => Int32Array): Cliques {
  const ranks = allocate(lists.reduce((sum, list) => sum + entriesOf(list), 0));
  const start = allocate(lists.reduce((sum, list) => sum + list.count, 1));
  let count = 0;
  start[0] = 0;
  for (const list of lists) {
    const offset = start[count];
    ranks.set(list.ranks.subarray(0, entriesOf(list)), offset);
    for (let index = 1; index <= list.count; index++) start[++count] = offset + list.start[index];
  }
  return { ranks, start, count };
}
