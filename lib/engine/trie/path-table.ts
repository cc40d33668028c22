import { zeros } from '../../edges/int-list.ts';

/** The hash of a set is the sum of its ranks' hashes, so it can be built in any order. Each step here is one to one. */
export function hashWith(hash: number, rank: number): number {
  const mixed = Math.imul(rank + 1, 0x9e3779b1);
  return (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) | 0;
}

export function hashOfSet(ranks: Int32Array, from: number, size: number): number {
  let hash = 0;
  for (let at = from; at < from + size; at++) hash = hashWith(hash, ranks[at]);
  return hash;
}

const FULLEST = 0.7;
/** So many paths have their slots fetched together. */
export const BLOCK = 64;

/**
 * The nodes of a trie by the hash of their whole paths, with open addressing. A slot is the offset of a hash, which
 * its node follows. Node 0 marks an empty slot. The slots follow the order of the hashes, so growing copies in order.
 */
export class PathTable {
  slots: Int32Array = new Int32Array(0);
  /** How many nodes it has room for. */
  room = 0;
  /** Kept only so that the compiler keeps the reads of `fetch`. */
  fetched = 0;
  /** The number of slots, over the number of hashes. */
  private scale = 0;

  firstSlot(hash: number): number {
    return ((hash >>> 0) * this.scale) << 1;
  }

  nextSlot(slot: number): number {
    return slot + 2 === this.slots.length ? 0 : slot + 2;
  }

  /** Brings these hashes' slots into the cache, many at a time, where a search would wait for each in turn. */
  fetch(hashes: Int32Array, from: number, to: number): void {
    const { slots } = this;
    let fetched = 0;
    for (let at = from; at < to; at++) fetched |= slots[this.firstSlot(hashes[at])];
    this.fetched = fetched;
  }

  /** After `fetch`, does the same for those nodes' parents. It writes over the hashes. */
  fetchParents(hashes: Int32Array, count: number, parent: Int32Array): void {
    const { slots } = this;
    let fetched = 0;
    for (let at = 0; at < count; at++) {
      let slot = this.firstSlot(hashes[at]);
      while (slots[slot + 1] !== 0 && slots[slot] !== hashes[at]) slot = this.nextSlot(slot);
      hashes[at] = slots[slot + 1];
    }
    for (let at = 0; at < count; at++) fetched |= parent[hashes[at]];
    this.fetched = fetched;
  }

  /** The node with this hash, or 0 if there are none or several. */
  onlyNode(hash: number): number {
    const { slots } = this;
    let node = 0;
    for (let slot = this.firstSlot(hash); slots[slot + 1] !== 0; slot = this.nextSlot(slot)) {
      if (slots[slot] !== hash) continue;
      if (node !== 0) return 0;
      node = slots[slot + 1];
    }
    return node;
  }

  private put(hash: number, node: number): void {
    const { slots } = this;
    let slot = this.firstSlot(hash);
    while (slots[slot + 1] !== 0) slot = this.nextSlot(slot);
    slots[slot] = hash;
    slots[slot + 1] = node;
  }

  /** Puts in the nodes from 1 up to `count`, given their hashes. */
  putAll(hashes: Int32Array, count: number): void {
    for (let from = 1; from < count; from += BLOCK) {
      const to = Math.min(count, from + BLOCK);
      this.fetch(hashes, from, to);
      for (let node = from; node < to; node++) this.put(hashes[node], node);
    }
  }

  reserve(nodes: number): void {
    if (nodes <= this.room) return;
    const { slots } = this;
    this.room = Math.max(nodes + (nodes >> 2), 2 * this.room) + 8;
    this.slots = zeros(2 * Math.ceil(this.room / FULLEST));
    this.scale = this.slots.length / 2 ** 33;
    for (let slot = 0; slot < slots.length; slot += 2) {
      if (slots[slot + 1] !== 0) this.put(slots[slot], slots[slot + 1]);
    }
  }
}
