import { lowestBit, setBit, wordsFor } from '../../edges/bits.ts';
import { withRoom } from '../../edges/int-list.ts';
import type { Graph } from '../graph/graph.ts';
import { Neighbourhood } from './neighbourhood.ts';

/** Adds up the sizes of the tips that no later rank extends, and keeps none. */
class Counter {
  entries = 0;
  private readonly graph: Graph;
  private readonly limit: number;
  private readonly around: Neighbourhood;
  /** For each earlier neighbour of the last rank, the set of the later ones adjacent to it. */
  private later: Int32Array = new Int32Array(0);
  private laterWords = 0;
  private rows: Int32Array = new Int32Array(0);

  constructor(graph: Graph, limit: number) {
    this.graph = graph;
    this.limit = limit;
    this.around = new Neighbourhood(graph);
  }

  countEndingIn(last: number): void {
    const { neighbours, start, earlier, degree } = this.graph;
    const { place } = this.around;
    const size = earlier[last];
    if (size === 0) return;
    this.around.moveTo(last);
    this.laterWords = wordsFor(degree[last] - size);
    this.later = withRoom(this.later, size * this.laterWords).fill(0, 0, size * this.laterWords);
    this.rows = withRoom(this.rows, size);
    for (let index = 0; index < degree[last] - size; index++) {
      let shared = 0;
      for (let at = start[neighbours[start[last] + size + index]]; neighbours[at] !== last; at++) {
        const other = place[neighbours[at]] - 1;
        if (other < 0) continue;
        setBit(this.later, other * this.laterWords, index);
        shared++;
      }
      if (shared === size) return;
    }
    this.around.forEachClique(false, (set) => this.count(set));
  }

  private count(set: number): boolean {
    const { later, laterWords, rows } = this;
    let size = 0;
    for (let word = 0; word < this.around.words; word++) {
      for (let bits = this.around.heap[set + word]; bits !== 0; bits &= bits - 1) {
        rows[size++] = (32 * word + lowestBit(bits)) * laterWords;
      }
    }
    for (let word = 0; word < laterWords; word++) {
      let common = -1;
      for (let at = size - 1; at >= 0 && common !== 0; at--) common &= later[rows[at] + word];
      if (common !== 0) return true;
    }
    this.entries += size + 1;
    return this.entries <= this.limit;
  }
}

/** Whether the sizes of the maximal cliques add up to more than `limit`. Late ranks come first: few extend theirs. */
export function exceeds(graph: Graph, limit: number): boolean {
  const counter = new Counter(graph, limit);
  for (let rank = graph.rankCount - 1; rank > 0 && counter.entries <= limit; rank--)
    counter.countEndingIn(rank);
  return counter.entries > limit;
}
