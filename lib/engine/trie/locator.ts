import { lowestBit } from '../../edges/bits.ts';
import type { Graph } from '../graph/graph.ts';
import { insertRank } from './clique-list.ts';
import { hashOfSet, hashWith } from './path-table.ts';
import type { CliqueTrie } from './trie.ts';

/** A set whose members all have more neighbours than this has their lists scanned only once. */
const HUB_DEGREE = 512;

/**
 * Extends cliques to maximal ones, taking each rank that fits in rising order: one refused stays refused. It stops
 * as soon as the trie knows the result, which spares it the proof that nothing more fits.
 * The graph must not change while it is in use.
 */
export class Locator {
  /** The size of the maximal clique last reached. */
  size = 0;
  private hash = 0;
  private readonly members: Int32Array;
  private readonly graph: Graph;
  private readonly trie: CliqueTrie;
  private readonly remembered = new Map<number, Int32Array>();

  /** The trie's cliques must be at least as large as the graph's. */
  constructor(graph: Graph, trie: CliqueTrie) {
    this.graph = graph;
    this.trie = trie;
    this.members = new Int32Array(trie.largest + 1);
  }

  /** The handle of some maximal clique that contains these rising ranks, or -1 if the trie lacks the one reached. */
  locate(clique: Int32Array, size: number): number {
    const { members } = this;
    const { matrixRanks } = this.graph;
    for (let index = 0; index < size; index++) members[index] = clique[index];
    this.size = size;
    this.hash = hashOfSet(clique, 0, size);
    let found = this.find();
    if (found >= 0) return found;
    if (clique[size - 1] >= matrixRanks) return this.growByLists(0);
    found = this.growByMatrix();
    return found >= 0 ? found : this.growByLists(matrixRanks);
  }

  private find(): number {
    return this.trie.find(this.members, this.size, this.hash);
  }

  private take(rank: number): void {
    insertRank(this.members, this.size++, rank);
    this.hash = hashWith(this.hash, rank);
  }

  private growByMatrix(): number {
    const { members } = this;
    const { matrix, matrixWords } = this.graph;
    for (let word = 0; word < matrixWords; word++) {
      let fitting = -1;
      for (let index = this.size - 1; index >= 0 && fitting !== 0; index--) {
        fitting &= matrix[members[index] * matrixWords + word];
      }
      if (fitting === 0) continue;
      while (fitting !== 0) {
        const rank = 32 * word + lowestBit(fitting);
        this.take(rank);
        fitting &= matrix[rank * matrixWords + word];
      }
      const found = this.find();
      if (found >= 0) return found;
    }
    return -1;
  }

  private growByLists(fromRank: number): number {
    const { members, size, hash } = this;
    const { degree } = this.graph;
    let anchor = members[0];
    for (let index = 1; index < size; index++)
      if (degree[members[index]] < degree[anchor]) anchor = members[index];
    if (degree[anchor] <= HUB_DEGREE) return this.scan(anchor, fromRank);
    const known = this.remembered.get(hash);
    if (known && members.subarray(0, size).every((rank) => known.includes(rank))) {
      members.set(known);
      this.size = known.length;
      return this.trie.find(known, known.length);
    }
    const found = this.scan(anchor, fromRank);
    this.remembered.set(hash, members.slice(0, this.size));
    return found;
  }

  /** Tries the neighbours of one member, and moves to those of a new member when it has fewer left. */
  private scan(anchor: number, fromRank: number): number {
    const { members, graph } = this;
    const { neighbours, start, earlier, degree } = graph;
    for (let at = start[anchor], end = at + degree[anchor]; at < end; ) {
      const rank = neighbours[at++];
      if (rank < fromRank || degree[rank] < this.size) continue;
      let index = this.size - 1;
      while (index >= 0 && graph.adjacent(members[index], rank)) index--;
      if (index >= 0) continue;
      this.take(rank);
      const found = this.find();
      if (found >= 0) return found;
      if (degree[rank] - earlier[rank] >= end - at) continue;
      at = start[rank] + earlier[rank];
      end = start[rank] + degree[rank];
    }
    return -1;
  }
}

/** A graph and its maximal cliques. */
export interface CliqueSet {
  graph: Graph;
  trie: CliqueTrie;
}

/** Maps each maximal clique of a graph to one that contains it, in a graph with more edges. */
export type Enclosing = (clique: number) => number;

export function ranksIn(to: Graph, from: Graph): Int32Array {
  return from.vertexAt.subarray(0, from.rankCount).map((vertex) => to.rankOf(vertex));
}

/** Searches only when asked, and so only until either graph next changes. */
export function enclosingIn(outer: CliqueSet, { graph, trie }: CliqueSet): Enclosing {
  const newRank = ranksIn(outer.graph, graph);
  const locator = new Locator(outer.graph, outer.trie);
  const members = new Int32Array(trie.largest);
  return (clique) => locator.locate(members, trie.readReranked(clique, newRank, members));
}
