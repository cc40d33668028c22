import { IntList } from '../../edges/int-list.ts';
import { cleared, scratch } from '../../edges/scratch.ts';
import { byFallingValue } from '../graph/ranking.ts';
import { keepShape } from '../shapes.ts';
import { Groups, Spanner } from '../tours/links.ts';
import type { CommunityTree } from '../types.ts';
import type { Growth } from './growth.ts';
import type { CliqueTrie } from './trie.ts';

/** The communities after an insertion, with no members yet. They are numbered as they were met, from the top order down. */
export interface Merger {
  order: Int32Array;
  parent: Int32Array;
  /** In a scratch array: which of them each old community became, and then which each new clique entered at the order of its size. */
  outcome: Int32Array;
}

const FETCHED_LINKS = 128;

/**
 * Kruskal's algorithm from the top level down, over the old communities and the new cliques. An old community
 * stands for all of its cliques, so the work follows the change and the tree, and not the trie.
 */
class Percolator {
  readonly order = new IntList();
  readonly parent = new IntList();
  readonly outcome: Int32Array;
  private readonly groups: Groups;
  /** An item of each community. */
  private readonly item = new IntList();
  /** One more than the last community that each leading item stood for. */
  private readonly led: Int32Array;
  /** The first community of the present order. */
  private first = 0;
  private readonly fetched = new Int32Array(2 * FETCHED_LINKS);

  constructor(itemCount: number) {
    this.groups = new Groups(itemCount);
    this.outcome = scratch(itemCount);
    this.led = cleared(scratch(itemCount));
  }

  joinParents({ parent }: CommunityTree, from: number, to: number): void {
    for (let old = from; old < to; old++) this.groups.join(old, parent[old]);
  }

  /** Joins along the links of one level, from `from` on, keeps those that joined something, and returns their end. */
  joinLinks(
    sorted: Int32Array,
    from: number,
    level: number,
    itemOf: Int32Array,
    keep: Growth['links'],
    sizes: Int32Array,
  ): number {
    let at = from;
    for (; at < sorted.length && sorted[at + 2] === level; at += 3) {
      if (at % (3 * FETCHED_LINKS) === 0) this.fetch(sorted, at, itemOf, sizes);
      const other = sorted[at + 1];
      if (this.groups.join(itemOf[sorted[at]], itemOf[other]) && sizes[other] > 0)
        keep.push(sorted[at], other, level);
    }
    return at;
  }

  /** Numbers the communities of an order, given its old ones and the items of the cliques that enter at it. */
  number(order: number, from: number, to: number, entering: Int32Array, firstClique: number): void {
    const { outcome } = this;
    const firstChild = this.first;
    this.first = this.order.length;
    for (let old = from; old < to; old++) outcome[old] = this.communityOf(old, order);
    for (let child = firstChild; child < this.first; child++) {
      const parent = this.communityOf(this.item.values[child], order);
      this.parent.values[child] = parent;
    }
    for (let at = 0; at < entering.length; at++) {
      outcome[firstClique + entering[at]] = this.communityOf(firstClique + entering[at], order);
    }
  }

  /** Brings what the next links need into the cache, many at a time. */
  private fetch(sorted: Int32Array, from: number, itemOf: Int32Array, sizes: Int32Array): void {
    const { fetched } = this;
    const to = Math.min(sorted.length, from + 3 * FETCHED_LINKS);
    for (let at = from, index = 0; at < to; at += 3) {
      fetched[index++] = itemOf[sorted[at]];
      // A size is not negative, so this adds nothing but the read.
      fetched[index++] = itemOf[sorted[at + 1]] + (sizes[sorted[at + 1]] >> 31);
    }
    this.groups.fetch(fetched);
  }

  private communityOf(item: number, order: number): number {
    const leader = this.groups.leaderOf(item);
    if (this.led[leader] <= this.first) {
      this.item.push(leader);
      this.parent.push(-1);
      this.order.push(order);
      this.led[leader] = this.order.length;
    }
    return this.led[leader] - 1;
  }
}

keepShape(new Percolator(0));

/**
 * Merges the old communities and the new cliques, and leaves in the growth only the links that joined something.
 * `itemOf` gives an old clique's community at the order of its size, and a new one's number after those.
 */
export function percolate(trie: CliqueTrie, old: CommunityTree, itemOf: Int32Array, growth: Growth): Merger {
  const { born, subsumed, links } = growth;
  const oldCount = old.order.length;
  for (let at = 0; at < subsumed.length; at += 3)
    links.push(subsumed[at + 1], subsumed[at], subsumed[at + 2] - 1);
  const sorted = new Spanner().sort(links);
  links.length = 0;
  const sizes = scratch(born.length);
  for (let at = 0; at < born.length; at++) sizes[at] = trie.size[born[at]];
  const bySize = byFallingValue(sizes);
  const percolator = new Percolator(oldCount + born.length);
  for (
    let order = trie.largest, link = 0, above = oldCount, to = oldCount, entered = 0;
    order >= 2;
    order--
  ) {
    let from = to;
    while (from > 0 && old.order[from - 1] === order) from--;
    let entering = entered;
    while (entering < bySize.length && sizes[bySize[entering]] === order) entering++;
    percolator.joinParents(old, to, above);
    link = percolator.joinLinks(sorted, link, order - 1, itemOf, links, trie.size);
    percolator.number(order, from, to, bySize.subarray(entered, entering), oldCount);
    [above, to, entered] = [to, from, entering];
  }
  return { order: percolator.order.view(), parent: percolator.parent.view(), outcome: percolator.outcome };
}
