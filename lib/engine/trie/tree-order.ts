import { sortPairs } from '../../edges/edges.ts';
import { gather } from '../../edges/gather.ts';
import { copyRun } from '../../edges/int-list.ts';
import { scratch, withScratch } from '../../edges/scratch.ts';
import { byFallingValue } from '../graph/ranking.ts';
import type { CommunityTree } from '../types.ts';

/** The least k-clique of each community of an order, as rising vertices. */
export type LeastCliques = (order: number) => Map<number, Int32Array>;

export function compareRuns(a: Int32Array, inA: number, b: Int32Array, inB: number, length: number): number {
  for (let at = 0; at < length; at++) if (a[inA + at] !== b[inB + at]) return a[inA + at] - b[inB + at];
  return 0;
}

/** The communities from `from` up to `to` by falling size, and then by their first members. */
function bySizeAndFirst({ memberStart, members }: CommunityTree, from: number, to: number): Int32Array {
  const pairs = scratch(2 * (to - from));
  for (let community = from; community < to; community++) {
    pairs[2 * (community - from)] = members[memberStart[community]];
    pairs[2 * (community - from) + 1] = community;
  }
  sortPairs(pairs);
  const sizes = scratch(to - from);
  for (let at = 0; at < sizes.length; at++)
    sizes[at] = memberStart[pairs[2 * at + 1] + 1] - memberStart[pairs[2 * at + 1]];
  const sorted = byFallingValue(sizes);
  for (let at = 0; at < sorted.length; at++) sorted[at] = pairs[2 * sorted[at] + 1];
  return sorted;
}

/** The communities from `from` up to `to`, of one order, by falling size and then by members. */
function sortOrder(met: CommunityTree, from: number, to: number, leastOf: LeastCliques): Int32Array {
  const { order, memberStart, members } = met;
  const sizeOf = (community: number): number => memberStart[community + 1] - memberStart[community];
  let least: Map<number, Int32Array> | undefined;
  // Two communities of one order can have the same members, but never a clique of that order in common.
  const compareCliques = (a: number, b: number): number => {
    least ??= leastOf(order[a]);
    return compareRuns(least.get(a) as Int32Array, 0, least.get(b) as Int32Array, 0, order[a]);
  };
  const compare = (a: number, b: number): number =>
    compareRuns(members, memberStart[a], members, memberStart[b], sizeOf(a)) || compareCliques(a, b);
  const sorted = bySizeAndFirst(met, from, to);
  const firsts = gather(memberStart, sorted, scratch(sorted.length));
  gather(members, firsts, firsts);
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (
      end < sorted.length &&
      firsts[end] === firsts[start] &&
      sizeOf(sorted[end]) === sizeOf(sorted[start])
    )
      end++;
    // The old ones come first and are nearly in order, which a plain array's sort makes use of.
    if (end - start > 1) sorted.set(Array.from(sorted.subarray(start, end)).sort(compare), start);
  }
  return sorted;
}

/** Copies these communities into the tree from `first` on, and notes their numbers there. Their parents are in it. */
function append(
  met: CommunityTree,
  sorted: Int32Array,
  tree: CommunityTree,
  first: number,
  numbers: Int32Array,
): void {
  const { order, parent, birth, memberStart, members } = tree;
  for (let index = 0; index < sorted.length; index++) {
    const community = sorted[index];
    const next = first + index;
    const from = met.memberStart[community];
    const to = met.memberStart[community + 1];
    const above = met.parent[community];
    numbers[community] = next;
    order[next] = met.order[community];
    parent[next] = above < 0 ? -1 : numbers[above];
    birth[next] = met.birth[community];
    memberStart[next + 1] = memberStart[next] + to - from;
    copyRun(met.members, from, to, members, memberStart[next]);
  }
}

/** Puts communities that are listed from the top order down in an order that depends on the graph alone. */
export function inTreeOrder(
  met: CommunityTree,
  leastOf: LeastCliques,
): { tree: CommunityTree; numbers: Int32Array } {
  const count = met.order.length;
  const [order, parent, birth, numbers] = [0, 1, 2, 3].map(() => new Int32Array(count));
  const memberStart = new Int32Array(count + 1);
  const tree = { order, parent, birth, memberStart, members: new Int32Array(met.memberStart[count]) };
  for (let to = count; to > 0; ) {
    const from = met.order.indexOf(met.order[to - 1]);
    withScratch(() => append(met, sortOrder(met, from, to, leastOf), tree, count - to, numbers));
    to = from;
  }
  return { tree, numbers };
}
