import { setBit, wordsFor } from '../../edges/bits.ts';
import { copyRun } from '../../edges/int-list.ts';
import { cleared, scratch } from '../../edges/scratch.ts';
import type { ChangedEdges } from '../graph/changed-edges.ts';
import type { Graph } from '../graph/graph.ts';
import { shared } from '../threads/task.ts';
import { together } from '../threads/together.ts';
import { type Cliques, joinCliques } from './clique-list.ts';
import type { Lists } from './neighbourhood.ts';
import { indexTips, LINK_TIPS, type LinkRound, type TipLinks } from './tip-links.ts';
import { COUNTERS, isOverspent, LIST_TIPS, lastRanksAround, MOST_ALLOWANCE, type Round } from './tips.ts';

// Work is counted in pairs of earlier neighbours. A thread that is running can help with little, but starting one
// pays only when there has been a lot.
const WORTH_SHARING = 300_000;
const WORTH_STARTING = 2_500_000;
let workSoFar = 0;

/** Past this share of changed edges, finding the ranks near them costs more than visiting the rest. */
const WIDESPREAD = 0.12;

function isWorthThreads(work: number): boolean {
  if (work < WORTH_SHARING) return false;
  workSoFar += work;
  return workSoFar >= WORTH_STARTING;
}

const sharedScratch = (length: number): Int32Array => shared(scratch(length));

/** The earlier neighbours alone, in memory that threads can share. */
function sharedLists({ rankCount, edgeCount, neighbours, start, earlier }: Graph): Lists {
  const lists = {
    neighbours: sharedScratch(edgeCount),
    start: sharedScratch(rankCount),
    earlier: sharedScratch(rankCount),
  };
  lists.earlier.set(earlier.subarray(0, rankCount));
  for (let rank = 0, write = 0; rank < rankCount; rank++) {
    lists.start[rank] = write;
    copyRun(neighbours, start[rank], start[rank] + earlier[rank], lists.neighbours, write);
    write += earlier[rank];
  }
  return lists;
}

/** Sets the bit of each changed edge's place among the earlier neighbours. */
function markChanged({ neighbours, start }: Lists, { arcs }: ChangedEdges, bits: Int32Array): Int32Array {
  cleared(bits);
  for (let arc = 0, at = 0; arc < arcs.length; arc += 2) {
    if (arcs[arc + 1] > arcs[arc]) continue;
    if (arc === 0 || arcs[arc - 2] !== arcs[arc]) at = start[arcs[arc]];
    while (neighbours[at] < arcs[arc + 1]) at++;
    setBit(bits, 0, at);
  }
  return bits;
}

function workAt({ earlier }: Graph, ranks: Int32Array): number {
  let work = 0;
  for (let at = 0; at < ranks.length; at++) work += earlier[ranks[at]] ** 2;
  return work;
}

function allRanks({ rankCount }: Graph): Int32Array {
  const ranks = scratch(rankCount);
  for (let rank = 0; rank < rankCount; rank++) ranks[rank] = rank;
  return ranks;
}

/** Lists and links the tips of a graph, or those with a changed edge, on as many threads as pay. It changes nothing, and works in scratch arrays. */
export class Survey {
  private readonly threads: number;
  private readonly ranks: Int32Array;
  private readonly lists: Lists;

  constructor(graph: Graph, threads: number, changed?: ChangedEdges) {
    const isLocal = changed && changed.arcs.length / 4 < WIDESPREAD * graph.edgeCount;
    const ranks = isLocal ? lastRanksAround(graph, changed) : allRanks(graph);
    this.threads = threads > 1 && isWorthThreads(workAt(graph, ranks)) ? threads : 1;
    this.ranks = this.threads > 1 ? shared(ranks) : ranks;
    const lists = this.threads > 1 ? sharedLists(graph) : graph;
    const { neighbours, start, earlier } = lists;
    const marks = changed && markChanged(lists, changed, this.allocate(wordsFor(neighbours.length)));
    this.lists = {
      neighbours,
      start,
      earlier,
      changed: marks,
      apart: cleared(this.allocate(graph.rankCount)),
    };
  }

  /** Undefined if the tips have more than `maxEntries` entries. */
  list(maxEntries: number): Cliques | undefined {
    const round = this.round(this.ranks, maxEntries);
    const found = together(LIST_TIPS, round, this.threads);
    if (isOverspent(round)) return undefined;
    return this.threads > 1 ? joinCliques(found, sharedScratch) : found[0];
  }

  /** Undefined if finding the old tips takes more than `maxSteps`. This thread does `first` while the others begin. */
  link(tips: Cliques, maxSteps: number, first: () => void): TipLinks[] | undefined {
    const index = indexTips(tips, this.lists.earlier.length, (length) => this.allocate(length));
    const round: LinkRound = { ...this.round(index.concerned, maxSteps), tips, index };
    const run = (input: LinkRound): TipLinks => {
      first();
      return LINK_TIPS.run(input);
    };
    const links = together({ ...LINK_TIPS, run }, round, this.threads);
    return isOverspent(round) ? undefined : links;
  }

  private round(ranks: Int32Array, allowance: number): Round {
    const counters = cleared(this.allocate(COUNTERS));
    return { lists: this.lists, ranks, counters, allowance: Math.floor(Math.min(allowance, MOST_ALLOWANCE)) };
  }

  private allocate(length: number): Int32Array {
    return this.threads > 1 ? sharedScratch(length) : scratch(length);
  }
}
