import { listBits, setBit, wordsFor } from '../../edges/bits.ts';
import { cleared, scratch } from '../../edges/scratch.ts';
import { keepShape } from '../shapes.ts';
import type { Task } from '../threads/task.ts';
import { Links } from '../tours/links.ts';
import { CliqueList, type Cliques } from './clique-list.ts';
import { Neighbourhood, NO_LISTS } from './neighbourhood.ts';
import { theKernel } from './small-graph.ts';
import { type Round, takeRanks } from './tips.ts';

/** For each rank, the new tips that end in it, and its callers, which have it last but one. */
interface TipIndex {
  /** A rank's own tips follow each other. */
  firstOwn: Int32Array;
  ownCount: Int32Array;
  /** So do its callers, in `callers`. */
  firstCaller: Int32Array;
  callerCount: Int32Array;
  callers: Int32Array;
  /** The ranks that have either. */
  concerned: Int32Array;
}

export interface LinkRound extends Round {
  tips: Cliques;
  index: TipIndex;
}

export function indexTips(
  { ranks, start, count }: Cliques,
  rankCount: number,
  allocate: (length: number) => Int32Array,
): TipIndex {
  const [firstOwn, ownCount, firstCaller, callerCount] = [0, 1, 2, 3].map(() => allocate(rankCount));
  for (const counts of [firstOwn, ownCount, callerCount]) cleared(counts);
  const isConcerned = cleared(scratch(wordsFor(rankCount)));
  for (let tip = count - 1; tip >= 0; tip--) {
    const last = ranks[start[tip + 1] - 1];
    const called = ranks[start[tip + 1] - 2];
    ownCount[last]++;
    firstOwn[last] = tip;
    callerCount[called]++;
    setBit(isConcerned, 0, last);
    setBit(isConcerned, 0, called);
  }
  const concerned = listBits(isConcerned, allocate(Math.min(rankCount, 2 * count)));
  const index = { firstOwn, ownCount, firstCaller, callerCount, callers: allocate(count), concerned };
  listCallers(ranks, start, index);
  return index;
}

function listCallers(
  ranks: Int32Array,
  start: Int32Array,
  { firstCaller, callerCount, callers, concerned }: TipIndex,
): void {
  for (let at = 0, end = 0; at < concerned.length; at++)
    firstCaller[concerned[at]] = end += callerCount[concerned[at]];
  for (let tip = callers.length - 1; tip >= 0; tip--) callers[--firstCaller[ranks[start[tip + 1] - 2]]] = tip;
}

/** Tips that the links name by the complement of their index, because they are not among the new ones. */
export interface TipLinks extends Cliques {
  /** New tip, other tip and level, in threes. They start a buffer of their own. */
  links: Int32Array;
}

/**
 * Links the new tips so that all tips around any clique F are connected at the level of its size.
 *
 * A tip that goes on beyond the last rank of F calls on its last rank but one, and is linked to a tip that ends
 * there and has all its other ranks. Those links lead down to the last rank of F. There each tip is linked to an
 * earlier one around F, and the first of them, if F is old, to an old tip. The old tips were connected before.
 */
class Linker {
  readonly links = new Links();
  readonly old = new CliqueList();
  readonly around: Neighbourhood;
  private readonly tips: Cliques;
  private readonly index: TipIndex;

  constructor({
    lists,
    tips: { ranks, start, count },
    index,
  }: Omit<LinkRound, 'ranks' | 'counters' | 'allowance'>) {
    this.tips = { ranks, start, count };
    this.index = index;
    this.around = new Neighbourhood(lists);
  }

  /** Returns the steps spent on finding old tips. */
  linkAt(rank: number, allowance: number): number {
    const { around, old } = this;
    const kernel = theKernel();
    const first = this.index.firstOwn[rank];
    const count = this.index.ownCount[rank];
    around.moveTo(rank);
    const spent = this.linkOwn(first, count, allowance);
    this.linkCallers(rank, first, count);
    for (
      let number = count, sets = kernel.setsAt() >>> 2, end = kernel.countOfSets();
      number < end;
      number++
    ) {
      const from = old.open(around.size + 1);
      old.close(around.ranksOf(sets + number * around.words, old.ranks, from));
    }
    return spent;
  }

  private linkOwn(first: number, count: number, allowance: number): number {
    const { around, links } = this;
    const { words } = around;
    const kernel = theKernel();
    const { ranks, start } = this.tips;
    for (let tip = first, set = kernel.startTable(count) >>> 2; tip < first + count; tip++, set += words) {
      around.fill(set, ranks, start[tip], start[tip + 1] - 1);
    }
    const spent = kernel.linkCliques(count, around.changed ? allowance : -1);
    const { heap } = around;
    for (let at = kernel.linksAt() >>> 2, end = at + 3 * kernel.countOfLinks(); at < end; at += 3) {
      links.push(first + heap[at], this.nameOf(heap[at + 1], first, count), heap[at + 2]);
    }
    return spent;
  }

  private linkCallers(rank: number, first: number, count: number): void {
    const { around, links } = this;
    const { words } = around;
    const kernel = theKernel();
    const { callers, firstCaller } = this.index;
    const { ranks, start } = this.tips;
    const from = firstCaller[rank];
    const to = from + this.index.callerCount[rank];
    const sets = kernel.zeros(4 * words * (to - from)) >>> 2;
    for (let at = from, set = sets; at < to; at++, set += words) {
      around.fill(set, ranks, start[callers[at]], start[callers[at] + 1] - 2);
    }
    kernel.extendCliques(4 * sets, to - from);
    const { heap } = around;
    for (let at = from, set = sets; at < to; at++, set += words) {
      const caller = callers[at];
      links.push(caller, this.nameOf(heap[set], first, count), start[caller + 1] - start[caller] - 1);
    }
  }

  private nameOf(number: number, first: number, count: number): number {
    return number < count ? first + number : ~(this.old.count + number - count);
  }
}

const NO_TIPS = new CliqueList();
keepShape(
  new Linker({
    lists: NO_LISTS,
    tips: NO_TIPS,
    index: indexTips(NO_TIPS, 0, (length) => new Int32Array(length)),
  }),
);

export const LINK_TIPS: Task<LinkRound, TipLinks> = {
  name: 'link tips',
  run(round: LinkRound): TipLinks {
    const linker = new Linker(round);
    takeRanks(round, linker.around, (rank, left) => linker.linkAt(rank, left));
    const { ranks, start, count } = linker.old;
    return { ranks, start, count, links: linker.links.view() };
  },
};
