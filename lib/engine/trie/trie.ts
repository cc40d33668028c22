import { gather } from '../../edges/gather.ts';
import { IntList, withRoom } from '../../edges/int-list.ts';
import { scratch } from '../../edges/scratch.ts';
import { type Cliques, insertRank } from './clique-list.ts';
import { BLOCK, hashOfSet, hashWith, PathTable } from './path-table.ts';

/** A trie as it is stored. Node 0 is the root, and a parent comes before its children. */
export interface SavedTrie {
  parent: Int32Array;
  rank: Int32Array;
  /** The node where each clique ends, or 0 for an unused handle. */
  leaf: Int32Array;
}

/**
 * The maximal cliques, as paths of rising ranks, each under an integer handle. One table finds a node by the
 * hash of its whole path, so it serves as every node's list of children and finds a clique in one probe.
 * A removed clique's nodes stay, for later cliques to reuse, until `tidy` drops them.
 */
export class CliqueTrie {
  /** The size of each clique, or 0 for an unused handle. */
  size: Int32Array;
  handleCount: number;
  count = 0;
  entries = 0;
  /** No clique is larger than this. */
  largest = 0;
  private parent: Int32Array;
  private rank: Int32Array;
  private leaf: Int32Array;
  private nodeCount: number;
  /** For each node, one more than the last clique whose path led through it, which may have gone since. */
  private through: Int32Array = new Int32Array(0);
  /** Whether one has gone with no heir. An heir begins with every tip that its forebear began with. */
  private isStale = false;
  private table = new PathTable();
  /** At least the number of nodes that no clique uses. */
  private waste = 0;
  private readonly retired = new IntList();
  /** How many of the retired handles, from the first, may be given out again. */
  private reusable = 0;

  constructor(saved?: SavedTrie) {
    this.parent = saved?.parent ?? new Int32Array(1);
    this.rank = saved?.rank ?? new Int32Array(1);
    this.leaf = saved?.leaf ?? new Int32Array(0);
    this.nodeCount = this.parent.length;
    this.handleCount = this.leaf.length;
    this.size = new Int32Array(this.handleCount);
    const { parent, leaf } = this;
    const depth = new Uint16Array(parent.length);
    for (let node = 1; node < parent.length; node++) depth[node] = depth[parent[node]] + 1;
    for (let clique = 0; clique < leaf.length; clique++) {
      if (leaf[clique] === 0) this.retired.push(clique);
      else this.place(clique, leaf[clique], depth[leaf[clique]]);
    }
  }

  /** Makes room for so many more nodes. The table is first made here, as reading cliques needs none. */
  reserve(nodes: number): void {
    const count = this.nodeCount + nodes;
    const isIndexed = this.table.room > 0;
    this.table.reserve(count);
    this.parent = withRoom(this.parent, count);
    this.rank = withRoom(this.rank, count);
    this.through = withRoom(this.through, count);
    if (!isIndexed) this.index();
  }

  /** The node at the end of a path, from `ranks[from]` on. What is missing of it is added. */
  path(ranks: Int32Array, from: number, size: number): number {
    const { table } = this;
    if (this.nodeCount + size > Math.min(table.room, this.parent.length, this.through.length))
      this.reserve(size);
    const { parent, rank } = this;
    const { slots } = table;
    let node = 0;
    for (let at = from, hash = 0; at < from + size; at++) {
      hash = hashWith(hash, ranks[at]);
      let slot = table.firstSlot(hash);
      let child = slots[slot + 1];
      // No two ranks add the same to a hash, so the hash and the parent tell the rank.
      while (child !== 0 && (slots[slot] !== hash || parent[child] !== node)) {
        slot = table.nextSlot(slot);
        child = slots[slot + 1];
      }
      if (child === 0) {
        child = this.nodeCount++;
        parent[child] = node;
        rank[child] = ranks[at];
        slots[slot] = hash;
        slots[slot + 1] = child;
      }
      node = child;
    }
    return node;
  }

  /** As `path`, for many at once, into a scratch array. */
  paths({ ranks, start, count }: Cliques): Int32Array {
    const nodes = scratch(count);
    let hashes: Int32Array = new Int32Array(0);
    this.reserve(Math.min(start[count] >> 1, 3 * count));
    for (let from = 0; from < count; from += BLOCK) {
      const to = Math.min(count, from + BLOCK);
      hashes = withRoom(hashes, start[to] - start[from]);
      let length = 0;
      for (let path = from; path < to; path++) {
        for (let at = start[path], hash = 0; at < start[path + 1]; at++)
          hashes[length++] = hash = hashWith(hash, ranks[at]);
      }
      this.table.fetch(hashes, 0, length);
      this.table.fetchParents(hashes, length, this.parent);
      for (let path = from; path < to; path++)
        nodes[path] = this.path(ranks, start[path], start[path + 1] - start[path]);
    }
    return nodes;
  }

  /** Adds the clique that ends at a node, and returns its handle. */
  attach(node: number, size: number): number {
    const clique = this.reusable > 0 ? this.reuse() : this.handleCount++;
    if (clique >= this.leaf.length) {
      this.leaf = withRoom(this.leaf, clique + 1);
      this.size = withRoom(this.size, this.leaf.length);
    }
    this.place(clique, node, size);
    const { parent, through } = this;
    let above = node;
    for (let depth = size; depth > 1; depth--, above = parent[above]) through[above] = clique + 1;
    if (size > 0) through[above] = clique + 1;
    return clique;
  }

  /** Its handle is not given out again before `recycle`. */
  remove(clique: number, hasHeir: boolean = false): void {
    this.isStale ||= !hasHeir;
    this.count--;
    this.entries -= this.size[clique];
    this.waste += this.size[clique];
    this.leaf[clique] = this.size[clique] = 0;
    this.retired.push(clique);
  }

  recycle(): void {
    this.reusable = this.retired.length;
  }

  /** The handle of the clique with exactly these rising ranks, or -1. */
  find(members: Int32Array, size: number, hash: number = hashOfSet(members, 0, size)): number {
    const node = this.nodeOf(members, 0, size, hash);
    const clique = this.through[node] - 1;
    return clique >= 0 && this.leaf[clique] === node ? clique : -1;
  }

  /**
   * For each of these paths, which the trie must have, a clique that begins with it, or -1 if that is no longer known.
   * They come in a scratch array. Each loop is short, so that many of its reads from memory are under way at once.
   */
  beginningWith({ ranks, start, count }: Cliques): Int32Array {
    if (this.table.room === 0) this.reserve(0);
    const { table, through } = this;
    const found = scratch(count);
    for (let from = 0; from < count; from += BLOCK) {
      const to = Math.min(count, from + BLOCK);
      for (let at = from; at < to; at++) found[at] = hashOfSet(ranks, start[at], start[at + 1] - start[at]);
      table.fetch(found, from, to);
      for (let at = from; at < to; at++) {
        found[at] =
          table.onlyNode(found[at]) || this.nodeOf(ranks, start[at], start[at + 1] - start[at], found[at]);
      }
    }
    if (this.isStale)
      return found.map((node) => (this.passes(through[node] - 1, node) ? through[node] - 1 : -1));
    for (let at = 0; at < count; at++) found[at] = through[found[at]] - 1;
    return found;
  }

  /** Copies a clique's rising ranks into `members` and returns its size. */
  read(clique: number, members: Int32Array): number {
    const { parent, rank } = this;
    for (let index = this.size[clique] - 1, node = this.leaf[clique]; index >= 0; index--) {
      members[index] = rank[node];
      node = parent[node];
    }
    return this.size[clique];
  }

  /** These cliques, in scratch arrays. */
  readAll(cliques: Int32Array): Cliques {
    const { parent, rank, leaf, size } = this;
    const start = scratch(cliques.length + 1);
    start[0] = 0;
    for (let at = 0; at < cliques.length; at++) start[at + 1] = start[at] + size[cliques[at]];
    const ranks = scratch(start[cliques.length]);
    for (let at = 0; at < cliques.length; at++) {
      let node = leaf[cliques[at]];
      for (let index = start[at + 1] - 1; index > start[at]; index--, node = parent[node])
        ranks[index] = node;
      ranks[start[at]] = node;
    }
    gather(rank, ranks, ranks);
    return { ranks, start, count: cliques.length };
  }

  /** Reads a clique as rising ranks of another ranking, and returns its size. */
  readReranked(clique: number, newRank: Int32Array, members: Int32Array): number {
    const size = this.read(clique, members);
    for (let at = 0; at < size; at++) insertRank(members, at, newRank[members[at]]);
    return size;
  }

  /** The same cliques and handles with no unused nodes, perhaps under another ranking. */
  rebuilt(newRank?: Int32Array): CliqueTrie {
    const paths = new CliqueTrie();
    const members = new Int32Array(this.largest);
    paths.reserve(Math.min(this.nodeCount, this.entries));
    for (let clique = 0; clique < this.handleCount; clique++) {
      const size = newRank ? this.readReranked(clique, newRank, members) : this.read(clique, members);
      paths.attach(paths.path(members, 0, size), size);
      if (size === 0) paths.remove(clique, true);
    }
    return paths;
  }

  /** Whether unused nodes could outnumber the rest. */
  get isUntidy(): boolean {
    return this.waste > 2 * this.entries;
  }

  /** Views that the next change may write over. */
  save(): SavedTrie {
    const { parent, rank, leaf, nodeCount, handleCount } = this;
    return {
      parent: parent.subarray(0, nodeCount),
      rank: rank.subarray(0, nodeCount),
      leaf: leaf.subarray(0, handleCount),
    };
  }

  private passes(clique: number, node: number): boolean {
    let above = clique < 0 ? 0 : this.leaf[clique];
    while (above > node) above = this.parent[above];
    return above === node;
  }

  private index(): void {
    const { parent, rank, leaf, through, table, nodeCount } = this;
    for (let node = 1; node < nodeCount; node++) through[node] = hashWith(through[parent[node]], rank[node]);
    table.putAll(through, nodeCount);
    through.fill(0, 0, nodeCount);
    for (let clique = 0; clique < this.handleCount; clique++) through[leaf[clique]] = clique + 1;
    for (let node = nodeCount - 1; node > 0; node--) {
      if (through[node] !== 0) through[parent[node]] = through[node];
      else this.waste += 2;
    }
    through[0] = 0;
    this.isStale = false;
  }

  /** The node at the end of a path, or 0. */
  private nodeOf(ranks: Int32Array, from: number, size: number, hash: number): number {
    if (this.table.room === 0) this.reserve(0);
    const { parent, rank, table } = this;
    const { slots } = table;
    for (let slot = table.firstSlot(hash); slots[slot + 1] !== 0; slot = table.nextSlot(slot)) {
      if (slots[slot] !== hash) continue;
      let node = slots[slot + 1];
      let at = from + size - 1;
      for (; at >= from && node !== 0 && rank[node] === ranks[at]; at--) node = parent[node];
      if (at < from && node === 0) return slots[slot + 1];
    }
    return 0;
  }

  private reuse(): number {
    const { values } = this.retired;
    const clique = values[--this.reusable];
    values[this.reusable] = this.retired.pop();
    return clique;
  }

  private place(clique: number, node: number, size: number): void {
    this.leaf[clique] = node;
    this.size[clique] = size;
    this.count++;
    this.entries += size;
    if (size > this.largest) this.largest = size;
  }
}
