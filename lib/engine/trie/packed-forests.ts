import { Groups, Links, Spanner } from '../tours/links.ts';
import { linksOfNested, type NestedTours, nestedToursOf } from '../tours/tours.ts';
import type { Growth } from './growth.ts';
import type { CliqueTrie } from './trie.ts';

export interface SavedPacked {
  tours: NestedTours | null;
  /** The links that insertions have brought since the tours were laid out, and the cliques that they subsumed. */
  links: Int32Array;
  subsumed: Int32Array;
}

/**
 * The forests of all levels as one set of tours, which insertions leave alone: their links wait beside the tours,
 * which are laid out again, in linear time, when that many have gathered.
 */
export class PackedForests {
  private tours: NestedTours | null;
  private waiting: Links;
  private subsumed: Links;

  constructor(saved?: SavedPacked) {
    this.tours = saved?.tours ?? null;
    this.waiting = new Links(saved?.links);
    this.subsumed = new Links(saved?.subsumed);
  }

  /** Forests with these links, which become theirs. */
  static of(links: Links): PackedForests {
    const forests = new PackedForests();
    forests.waiting = links;
    return forests;
  }

  /** Whether nothing here names a clique that has gone. */
  get isSettled(): boolean {
    return this.subsumed.length === 0;
  }

  absorb({ subsumed, links }: Growth, trie: CliqueTrie): void {
    this.waiting.append(links.view());
    this.subsumed.append(subsumed);
    if (this.waiting.length + this.subsumed.length > 12 * trie.count) this.layOut(trie);
  }

  /** Links that span every level. They may be thinned in place. */
  links(trie: CliqueTrie): Links {
    if (!this.tours && this.isSettled) return this.waiting;
    const links = this.tours ? linksOfNested(this.tours, this.waiting.length) : new Links();
    links.append(this.waiting.view());
    const heir = new Int32Array(trie.handleCount);
    for (let clique = 0; clique < heir.length; clique++) heir[clique] = clique;
    const { values, length } = this.subsumed;
    for (let at = length - 3; at >= 0; at -= 3) heir[values[at]] = heir[values[at + 1]];
    for (let at = 0; at < links.length; at += 3) {
      links.values[at] = heir[links.values[at]];
      links.values[at + 1] = heir[links.values[at + 1]];
    }
    this.tours = null;
    this.waiting = links;
    this.subsumed = new Links();
    return links;
  }

  /** By Kruskal's algorithm from the top level down. Of two trees that join, the lesser peak is counted out. */
  censuses(trie: CliqueTrie): Int32Array[] {
    const links = this.links(trie);
    new Spanner().thin(links, trie.handleCount);
    const { values, length } = links;
    const peak = trie.size.slice(0, trie.handleCount);
    const groups = new Groups(peak.length);
    const census = new Int32Array(trie.largest + 1);
    for (let clique = 0; clique < peak.length; clique++) census[peak[clique]]++;
    const censuses: Int32Array[] = [];
    for (let level = trie.largest - 1, at = 0; level > 0; level--) {
      for (; at < length && values[at + 2] === level; at += 3) {
        const a = groups.leaderOf(values[at]);
        const b = groups.leaderOf(values[at + 1]);
        groups.join(a, b);
        census[Math.min(peak[a], peak[b])]--;
        peak[a] = peak[b] = Math.max(peak[a], peak[b]);
      }
      censuses.push(census.slice());
    }
    return censuses.reverse();
  }

  save(trie: CliqueTrie): SavedPacked {
    if (this.waiting.length > 2 * trie.count) this.layOut(trie);
    return { tours: this.tours, links: this.waiting.view(), subsumed: this.subsumed.view() };
  }

  private layOut(trie: CliqueTrie): void {
    this.tours = nestedToursOf(trie.size.subarray(0, trie.handleCount), this.links(trie));
    this.waiting = new Links();
  }
}
