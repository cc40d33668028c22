import { IntList } from '../../edges/int-list.ts';
import type { ChangedEdges } from '../graph/changed-edges.ts';
import type { Graph } from '../graph/graph.ts';
import type { Task } from '../threads/task.ts';
import { CliqueList, type Cliques, entriesOf } from './clique-list.ts';
import { type Lists, Neighbourhood } from './neighbourhood.ts';

/*
 * A tip is a clique that no rank before its last can extend: a rank, and a maximal clique of its earlier neighbours.
 * Every maximal clique is a tip. Any other tip grows by later ranks alone, so it begins a path of the trie.
 */

/** Ranks for threads to share out. */
export interface Round {
  lists: Lists;
  ranks: Int32Array;
  /** How many of `ranks` are taken, and how much of the allowance is spent. */
  counters: Int32Array;
  /** All threads stop once they have spent more than this together. */
  allowance: number;
}

const TAKEN = 0;
const SPENT = 1;
export const COUNTERS = 2;
/** A thread takes few ranks at once where one may be much of the work, and more where there are very many. */
const ranksAtOnce = (count: number): number => Math.min(64, 8 + (count >> 13));
/** It keeps the sum of what threads spend within 32 bits. */
export const MOST_ALLOWANCE = 2 ** 29;

export const isOverspent = ({ counters, allowance }: Round): boolean => counters[SPENT] > allowance;

/** Takes ranks until none is left. `work` is told what is left of the allowance, and returns what it spent. */
export function takeRanks(
  round: Round,
  around: Neighbourhood,
  work: (rank: number, left: number) => number,
): void {
  const { ranks, counters, allowance } = round;
  const taken = ranksAtOnce(ranks.length);
  for (let left = allowance; left >= 0; ) {
    const from = Atomics.add(counters, TAKEN, taken);
    if (from >= ranks.length) return;
    const to = Math.min(from + taken, ranks.length);
    around.fetch(ranks, from, to);
    let spent = 0;
    for (let at = from; at < to && spent <= left; at++) spent += work(ranks[at], left - spent);
    left = allowance - Atomics.add(counters, SPENT, spent) - spent;
  }
}

/** Lists the tips that end in the round's ranks: all, or those with a changed edge. It spends their entries. */
export const LIST_TIPS: Task<Round, Cliques> = {
  name: 'list tips',
  run(round: Round): Cliques {
    const tips = new CliqueList();
    const around = new Neighbourhood(round.lists);
    let stop = 0;
    const record = (set: number): boolean => {
      const from = tips.open(around.size + 1);
      tips.close(around.ranksOf(set, tips.ranks, from));
      return from <= stop;
    };
    takeRanks(round, around, (rank, left) => {
      const before = entriesOf(tips);
      stop = before + left;
      around.moveTo(rank);
      if (around.size > 0) around.forEachClique(round.lists.changed !== undefined, record);
      return entriesOf(tips) - before;
    });
    return { ranks: tips.ranks, start: tips.start, count: tips.count };
  },
};

/** The ranks that can end a clique with a changed edge: its later end, and later neighbours of both ends. */
export function lastRanksAround(graph: Graph, { arcs, end }: ChangedEdges): Int32Array {
  const { neighbours, start, earlier, degree } = graph;
  const listed = new Uint8Array(graph.rankCount);
  const ranks = new IntList();
  for (let from = 0; from < arcs.length; from = end[arcs[from]]) {
    const late = arcs[from];
    let to = from;
    while (to < end[late] && arcs[to + 1] < late) to += 2;
    if (to === from) continue;
    if (!listed[late]) ranks.push(late);
    listed[late] = 1;
    for (let other = start[late] + earlier[late]; other < start[late] + degree[late]; other++) {
      const rank = neighbours[other];
      for (let at = from; at < to && !listed[rank]; at += 2) {
        if (!graph.adjacent(rank, arcs[at + 1])) continue;
        listed[rank] = 1;
        ranks.push(rank);
      }
    }
  }
  return ranks.view().sort();
}
