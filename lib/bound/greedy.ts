import { setBit } from '../edges/bits.ts';
import { IntList } from '../edges/int-list.ts';
import { scratch } from '../edges/scratch.ts';
import type { Adjacency } from './adjacency.ts';

// What the greedy cover keeps of a vertex lies together, to come from memory at once.
const START = 0;
/** Counting only neighbours that are not chosen, and 0 once it is chosen itself. */
const DEGREE = 1;
/** The exclusive or of those neighbours. For a leaf that is its one neighbour. */
const OTHERS = 2;
const FIELDS = 3;

/** So many vertices are fetched together. */
const BATCH = 64;

function recordsOf({ vertices, start, neighbours }: Adjacency): Int32Array {
  const records = scratch(FIELDS * vertices.length + 1).fill(0, 0, 1);
  for (let vertex = 0; vertex < vertices.length; vertex++) {
    let others = 0;
    for (let at = start[vertex]; at < start[vertex + 1]; at++) others ^= neighbours[at];
    records[FIELDS * vertex + OTHERS] = others;
    records[FIELDS * vertex + DEGREE] = start[vertex + 1] - start[vertex];
    records[FIELDS * (vertex + 1) + START] = start[vertex + 1];
  }
  return records;
}

/** What is left of a graph as its vertices are chosen. */
class Remainder {
  /** Kept only so that the compiler keeps the reads of `fetch`. */
  fetched = 0;
  private readonly chosen: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly records: Int32Array;
  /** Vertices that have had one neighbour left. They may have none by now. */
  private readonly leaves: Int32Array;
  private leafCount = 0;

  constructor(adjacency: Adjacency, chosen: Int32Array) {
    this.chosen = chosen;
    this.neighbours = adjacency.neighbours;
    this.records = recordsOf(adjacency);
    this.leaves = scratch(adjacency.vertices.length + 1);
    for (let vertex = 0; vertex < adjacency.vertices.length; vertex++) {
      if (this.degreeOf(vertex) === 1) this.leaves[this.leafCount++] = vertex;
    }
  }

  degreeOf(vertex: number): number {
    return this.records[FIELDS * vertex + DEGREE];
  }

  take(vertex: number): void {
    const { records, neighbours, leaves } = this;
    const own = FIELDS * vertex;
    let { leafCount } = this;
    setBit(this.chosen, 0, vertex);
    records[own + DEGREE] = 0;
    // With no branch, all the neighbours are read at once. A chosen one's degree falls below 0, which does no harm.
    for (let at = records[own + START], end = records[own + FIELDS + START]; at < end; at++) {
      const other = FIELDS * neighbours[at];
      records[other + OTHERS] ^= vertex;
      leaves[leafCount] = neighbours[at];
      leafCount += Math.clz32(--records[other + DEGREE] ^ 1) >> 5;
    }
    this.leafCount = leafCount;
  }

  /** Takes the neighbours of leaves, the latest first, until there are none. */
  takeLeaves(): void {
    while (this.leafCount > 0) this.takeNeighbourOf(this.leaves[--this.leafCount]);
  }

  /** The same in batches. Before any other vertex is taken, their order changes nothing that is counted. */
  takeFirstLeaves(): void {
    const { records } = this;
    const due = new Int32Array(BATCH);
    const batch = new Int32Array(BATCH);
    while (this.leafCount > 0) {
      const count = Math.min(BATCH, this.leafCount);
      for (let at = 0; at < count; at++) due[at] = this.leaves[--this.leafCount];
      for (let at = 0; at < count; at++)
        batch[at] = this.degreeOf(due[at]) === 1 ? records[FIELDS * due[at] + OTHERS] : due[at];
      this.fetch(batch, 0, count);
      for (let at = 0; at < count; at++) this.takeNeighbourOf(due[at]);
    }
  }

  /** Brings what `take` needs for these vertices into the cache, many at a time. */
  fetch(vertices: Int32Array, from: number, to: number): void {
    const { records, neighbours } = this;
    let fetched = 0;
    for (let index = from; index < to; index++) fetched |= records[FIELDS * vertices[index] + START];
    for (let index = from; index < to; index++)
      fetched |= neighbours[records[FIELDS * vertices[index] + START]];
    for (let index = from; index < to; index++) {
      const own = FIELDS * vertices[index];
      if (records[own + DEGREE] <= 0) continue;
      const end = Math.min(records[own + FIELDS + START], records[own + START] + BATCH);
      for (let at = records[own + START]; at < end; at++)
        fetched |= records[FIELDS * neighbours[at] + DEGREE];
    }
    this.fetched = fetched;
  }

  private takeNeighbourOf(leaf: number): void {
    if (this.degreeOf(leaf) === 1) this.take(this.records[FIELDS * leaf + OTHERS]);
  }
}

/** Takes the neighbour of a leaf, which some optimum also does, and failing that a vertex of highest degree. */
export function chooseGreedily(adjacency: Adjacency, chosen: Int32Array): void {
  const { vertices, start } = adjacency;
  const remainder = new Remainder(adjacency, chosen);
  remainder.takeFirstLeaves();
  // A vertex stays filed under an old degree until it is met there, so lowering a degree costs nothing.
  const filed: (IntList | undefined)[] = [];
  const file = (vertex: number, degree: number): void => {
    if (remainder.degreeOf(vertex) < 2) return;
    while (filed.length <= degree) filed.push(undefined);
    filed[degree] ??= new IntList();
    filed[degree].push(vertex);
  };
  for (let vertex = vertices.length - 1; vertex >= 0; vertex--)
    file(vertex, start[vertex + 1] - start[vertex]);
  for (let highest = filed.length - 1; highest > 1; highest--) {
    const waiting = filed[highest];
    while (waiting?.length) {
      if (waiting.length % BATCH === 0)
        remainder.fetch(waiting.values, waiting.length - BATCH, waiting.length);
      const vertex = waiting.pop();
      const degree = remainder.degreeOf(vertex);
      if (degree === highest) remainder.take(vertex);
      else file(vertex, degree);
      remainder.takeLeaves();
    }
  }
}
