import { clearBit, hasBit, setBit, wordsFor } from '../../edges/bits.ts';
import { type Edges, toEdges, vertexSpan } from '../../edges/edges.ts';
import { gather } from '../../edges/gather.ts';
import { copyRun, withRoom } from '../../edges/int-list.ts';
import { scratch, withScratch } from '../../edges/scratch.ts';
import { type Adjacency, fromHalf, type HalfAdjacency, startsOf } from './adjacency.ts';
import type { ChangedEdges } from './changed-edges.ts';

export type SavedGraph = Adjacency | HalfAdjacency;

/** An insertion with this share of the lists' length moves so many that it may as well move them all. */
const LAID_OUT_FROM = 1 / 32;

/**
 * A graph over ranks. Vertices are ranked by falling degree, so that each has few earlier neighbours, even
 * next to a hub. Any ranking gives right answers. Neighbour lists are sorted, so the earlier ones come first.
 */
export class Graph {
  rankCount: number;
  edgeCount: number;
  vertexAt: Int32Array;
  /** The neighbours of a rank are `neighbours[start[rank]]` and on: `degree[rank]` of them. */
  neighbours: Int32Array;
  start: Int32Array;
  degree: Int32Array;
  earlier: Int32Array;
  /** The edges among the first `matrixRanks` ranks again, as rows of `matrixWords` words. */
  readonly matrix: Int32Array;
  readonly matrixRanks: number;
  readonly matrixWords: number;
  /** One more than each vertex's rank, or 0. */
  private ranks: Int32Array;
  private room: Int32Array;
  private used: number;
  /** Whether a list has left its place in the order of the ranks. */
  private isScattered = false;

  /** It takes the arrays over. */
  constructor(saved: SavedGraph, matrixRanks: number) {
    const { vertexAt, degree, earlier, neighbours } = 'degree' in saved ? saved : fromHalf(saved);
    const count = vertexAt.length;
    this.rankCount = count;
    this.edgeCount = neighbours.length / 2;
    this.vertexAt = vertexAt;
    this.degree = degree;
    this.earlier = earlier;
    this.neighbours = neighbours;
    this.start = startsOf(degree);
    this.room = degree.slice();
    this.used = neighbours.length;
    this.ranks = new Int32Array(vertexSpan(vertexAt));
    for (let rank = 0; rank < count; rank++) this.ranks[vertexAt[rank]] = rank + 1;
    this.matrixRanks = Math.min(matrixRanks, 2 * count + 64);
    // An odd length keeps the rows' first words, which are the busiest, from contending for one cache set.
    this.matrixWords = wordsFor(this.matrixRanks) | 1;
    this.matrix = new Int32Array(this.matrixRanks * this.matrixWords);
    this.fillMatrix();
  }

  /** Every vertex number is below this. */
  get vertexSpan(): number {
    return this.ranks.length;
  }

  /** The rank of a vertex, or -1. */
  rankOf(vertex: number): number {
    return vertex < this.ranks.length ? this.ranks[vertex] - 1 : -1;
  }

  /** The rank of each of these vertices, in a scratch array. Those that had none come last. */
  admit(vertices: Int32Array): Int32Array {
    this.ranks = withRoom(this.ranks, vertexSpan(vertices));
    const found = gather(this.ranks, vertices, scratch(vertices.length));
    for (let at = 0; at < found.length; at++)
      found[at] = found[at] > 0 ? found[at] - 1 : this.admitOne(vertices[at]);
    return found;
  }

  private admitOne(vertex: number): number {
    if (this.rankOf(vertex) >= 0) return this.rankOf(vertex);
    const rank = this.rankCount++;
    this.vertexAt = withRoom(this.vertexAt, rank + 1);
    this.start = withRoom(this.start, rank + 1);
    this.degree = withRoom(this.degree, rank + 1);
    this.earlier = withRoom(this.earlier, rank + 1);
    this.room = withRoom(this.room, rank + 1);
    this.ranks[vertex] = rank + 1;
    this.vertexAt[rank] = vertex;
    this.start[rank] = this.degree[rank] = this.earlier[rank] = this.room[rank] = 0;
    return rank;
  }

  adjacent(a: number, b: number): boolean {
    if (a < this.matrixRanks && b < this.matrixRanks) return hasBit(this.matrix, a * this.matrixWords, b);
    const late = Math.max(a, b);
    const early = Math.min(a, b);
    let low = this.start[late];
    let high = low + this.earlier[late];
    while (low < high) {
      const middle = (low + high) >> 1;
      const neighbour = this.neighbours[middle];
      if (neighbour === early) return true;
      if (neighbour < early) low = middle + 1;
      else high = middle;
    }
    return false;
  }

  /**
   * The work wasted around these edges by vertices that have outgrown their rank: they have twice the degree of
   * their middle earlier neighbour. Each clique that ends at one scans all its earlier neighbours.
   */
  wasteAround({ arcs, end }: ChangedEdges): number {
    const { neighbours, start, earlier, degree } = this;
    let waste = 0;
    for (let at = 0; at < arcs.length; at = end[arcs[at]]) {
      const rank = arcs[at];
      const middle = neighbours[start[rank] + (earlier[rank] >> 1)];
      if (degree[rank] > 2 * degree[middle]) waste += earlier[rank] ** 2;
    }
    return waste;
  }

  /** Adds edges that are all absent. */
  add(changed: ChangedEdges): void {
    const { arcs, end } = changed;
    if (arcs.length > LAID_OUT_FROM * this.used) withScratch(() => this.layOut(changed));
    for (let first = 0; first < arcs.length; first = end[arcs[first]]) {
      const rank = arcs[first];
      const degree = this.degree[rank] + (end[rank] - first) / 2;
      if (degree > this.room[rank]) this.relocate(rank, degree + (degree >> 1));
      const { neighbours } = this;
      const start = this.start[rank];
      let read = start + this.degree[rank] - 1;
      let write = start + degree - 1;
      for (let at = end[rank] - 1; at > first; at -= 2) {
        const other = arcs[at];
        while (read >= start && neighbours[read] > other) neighbours[write--] = neighbours[read--];
        neighbours[write--] = other;
        if (other < rank) this.earlier[rank]++;
        if (Math.max(rank, other) < this.matrixRanks) setBit(this.matrix, rank * this.matrixWords, other);
      }
      this.degree[rank] = degree;
    }
    this.edgeCount += arcs.length / 4;
  }

  /** Removes edges that are all present. */
  remove({ arcs, end }: ChangedEdges): void {
    const { neighbours } = this;
    for (let at = 0; at < arcs.length; ) {
      const rank = arcs[at];
      const stop = this.start[rank] + this.degree[rank];
      let write = this.start[rank];
      for (let read = write; read < stop; read++) {
        const other = neighbours[read];
        if (at === end[rank] || other !== arcs[at + 1]) {
          neighbours[write++] = other;
          continue;
        }
        at += 2;
        if (other < rank) this.earlier[rank]--;
        if (Math.max(rank, other) < this.matrixRanks) clearBit(this.matrix, rank * this.matrixWords, other);
      }
      this.degree[rank] = write - this.start[rank];
    }
    this.edgeCount -= arcs.length / 4;
  }

  /** The edges between vertices, not ranks. */
  edges(): Edges {
    return toEdges(this.pairs());
  }

  /** The same in no order, and then `more`. */
  pairs(more: Int32Array = new Int32Array(0)): Int32Array {
    const { vertexAt, start, earlier, neighbours } = this;
    const pairs = new Int32Array(2 * this.edgeCount + more.length);
    for (let rank = 0, write = 0; rank < this.rankCount; rank++) {
      for (let at = start[rank]; at < start[rank] + earlier[rank]; at++) {
        pairs[write++] = vertexAt[rank];
        pairs[write++] = vertexAt[neighbours[at]];
      }
    }
    pairs.set(more, 2 * this.edgeCount);
    return pairs;
  }

  /** Views that the next change may write over. */
  save(): Adjacency {
    const { rankCount } = this;
    if (this.isScattered || this.used > 2 * this.edgeCount) withScratch(() => this.layOut());
    return {
      vertexAt: this.vertexAt.subarray(0, rankCount),
      degree: this.degree.subarray(0, rankCount),
      earlier: this.earlier.subarray(0, rankCount),
      neighbours: this.neighbours.subarray(0, this.used),
    };
  }

  /** Puts the lists back to back in the order of their ranks, with just the room that `coming` needs. */
  private layOut(coming?: ChangedEdges): void {
    const { rankCount, start, degree, room } = this;
    const used = 2 * this.edgeCount + (coming?.arcs.length ?? 0) / 2;
    let { neighbours } = this;
    let old = neighbours;
    // Room that is never written costs no memory, and spares the next layouts a new array.
    if (used > neighbours.length) neighbours = new Int32Array(2 * used);
    else {
      old = scratch(this.used);
      old.set(neighbours.subarray(0, this.used));
    }
    // Lists that lie back to back, and are to stay so, are copied in one piece.
    for (let rank = 0, write = 0; rank < rankCount; ) {
      const from = start[rank];
      const target = write;
      let to = from;
      while (rank < rankCount && start[rank] === to && write - target === to - from) {
        start[rank] = write;
        room[rank] = degree[rank] + (coming?.degreeOf(rank) ?? 0);
        to += degree[rank];
        write += room[rank++];
      }
      copyRun(old, from, to, neighbours, target);
    }
    this.neighbours = neighbours;
    this.used = used;
    this.isScattered = false;
  }

  private fillMatrix(): void {
    const { start, earlier, neighbours, matrix, matrixWords } = this;
    for (let rank = Math.min(this.rankCount, this.matrixRanks) - 1; rank > 0; rank--) {
      for (let at = start[rank]; at < start[rank] + earlier[rank]; at++) {
        setBit(matrix, rank * matrixWords, neighbours[at]);
        setBit(matrix, neighbours[at] * matrixWords, rank);
      }
    }
  }

  private relocate(rank: number, room: number): void {
    this.neighbours = withRoom(this.neighbours, this.used + room);
    this.neighbours.copyWithin(this.used, this.start[rank], this.start[rank] + this.degree[rank]);
    this.start[rank] = this.used;
    this.room[rank] = room;
    this.used += room;
    this.isScattered = true;
  }
}
