import { clearBit, hasBit, listBits, setBit, wordsFor } from '../edges/bits.ts';
import type { Edges } from '../edges/edges.ts';
import { cleared, scratch, withScratch } from '../edges/scratch.ts';
import { type Adjacency, adjacencyOf } from './adjacency.ts';
import { chooseGreedily } from './greedy.ts';

/** Bar-Yehuda–Even with unit weights: both ends of a maximal matching, so at most twice the optimum. */
function chooseMatching({ vertices, start, neighbours }: Adjacency, chosen: Int32Array): void {
  for (let vertex = 0; vertex < vertices.length; vertex++) {
    for (let at = start[vertex]; at < start[vertex + 1] && !hasBit(chosen, 0, vertex); at++) {
      if (hasBit(chosen, 0, neighbours[at])) continue;
      setBit(chosen, 0, vertex);
      setBit(chosen, 0, neighbours[at]);
    }
  }
}

/** Lists a cover, less each vertex whose neighbours all stay in it. */
function pruned({ vertices, start, neighbours }: Adjacency, chosen: Int32Array): Int32Array {
  const cover = listBits(chosen, scratch(vertices.length));
  let count = 0;
  for (let index = 0; index < cover.length; index++) {
    const vertex = cover[index];
    let at = start[vertex];
    while (at < start[vertex + 1] && hasBit(chosen, 0, neighbours[at])) at++;
    if (at < start[vertex + 1]) cover[count++] = vertices[vertex];
    else clearBit(chosen, 0, vertex);
  }
  return cover.subarray(0, count);
}

/** Vertices that touch every edge: at most twice as many as the fewest that do. */
export function vertexCover(edges: Edges): Int32Array {
  return withScratch(() => {
    const adjacency = adjacencyOf(edges);
    const [guaranteed, greedy] = [chooseMatching, chooseGreedily].map((choose) => {
      const chosen = cleared(scratch(wordsFor(adjacency.vertices.length)));
      withScratch(() => choose(adjacency, chosen));
      return pruned(adjacency, chosen);
    });
    return (greedy.length <= guaranteed.length ? greedy : guaranteed).slice();
  });
}

/** An upper bound on a change's total star number, and so on how far it can move the persistence diagram. */
export function starBound(added: Edges, removed: Edges): number {
  return vertexCover(added).length + vertexCover(removed).length;
}
