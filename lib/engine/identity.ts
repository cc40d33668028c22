import { sortPairs } from '../edges/edges.ts';
import { IntList, zeros } from '../edges/int-list.ts';
import { countUpTo } from './tree.ts';
import type { CommunityEvent, EventKind } from './types.ts';

/** What identity needs of a tree's communities, in the tree's order. */
export interface Outline {
  order: Int32Array;
  parent: Int32Array;
  size: Int32Array;
}

/** The communities of the last update. */
export interface Known extends Outline {
  /** Where the tree was cut, only the communities up to the cut have one. */
  ids: Int32Array;
  nextId: number;
}

/** Which communities continue which: a new one continues an old one when it holds one of its k-cliques. */
export class Lineage {
  private readonly before: Known;
  private readonly after: Outline;
  private readonly maxOrder: number;
  /** New community, old community, and so on. */
  private readonly pairs = new IntList();
  /** One more than the first old community of each new one. Further pairs are rare, and go in `others`. */
  private readonly firstOld: Int32Array;
  private readonly others = new Set<number>();

  constructor(before: Known, after: Outline, maxOrder: number) {
    this.maxOrder = maxOrder;
    this.before = before;
    this.after = after;
    this.firstOld = zeros(after.order.length);
  }

  /** Records that a clique of `size` vertices lay in one community and now lies in another, and so in their parents. */
  connect(oldCommunity: number, newCommunity: number, size: number): void {
    const { before, after, firstOld } = this;
    let old = oldCommunity;
    let now = newCommunity;
    const order = Math.min(size, this.maxOrder);
    while (before.order[old] > order) old = before.parent[old];
    while (after.order[now] > order) now = after.parent[now];
    for (; now >= 0 && firstOld[now] !== old + 1; old = before.parent[old], now = after.parent[now]) {
      const key = now * before.order.length + old;
      if (firstOld[now] === 0) firstOld[now] = old + 1;
      else if (this.others.has(key)) return;
      else this.others.add(key);
      this.pairs.push(now);
      this.pairs.push(old);
    }
  }

  /** Each old community offers its id to its largest successor, which takes the oldest id that it is offered. */
  resolve(): { known: Known; events: CommunityEvent[] } {
    const { before, after } = this;
    const pairs = sortPairs(this.pairs.view());
    const successor = new Int32Array(before.ids.length).fill(-1);
    for (let at = pairs.length - 2; at >= 0; at -= 2) successor[pairs[at + 1]] = pairs[at];

    const ids = new Int32Array(countUpTo(after.order, this.maxOrder));
    let { nextId } = before;
    const events: CommunityEvent[] = [];
    for (let now = 0, at = 0; now < ids.length; now++) {
      const olds: number[] = [];
      for (; at < pairs.length && pairs[at] === now; at += 2) olds.push(pairs[at + 1]);
      if (olds.length > 1) olds.sort((a, b) => before.ids[a] - before.ids[b]);
      const self = olds.find((old) => successor[old] === now);
      ids[now] = self === undefined ? nextId++ : before.ids[self];
      const record = (kind: EventKind, otherId: number | null): void => {
        events.push({ order: after.order[now], kind, communityId: ids[now], otherId });
      };
      if (olds.length === 0) record('born', null);
      for (const old of olds)
        if (old !== self) record(successor[old] === now ? 'merged' : 'split', before.ids[old]);
      if (self !== undefined && after.size[now] !== before.size[self]) {
        record(after.size[now] > before.size[self] ? 'grew' : 'shrank', null);
      }
    }
    for (let old = 0; old < successor.length; old++) {
      if (successor[old] < 0)
        events.push({ order: before.order[old], kind: 'died', communityId: before.ids[old], otherId: null });
    }
    return { known: { ...after, ids, nextId }, events: events.sort((a, b) => a.order - b.order) };
  }
}
