import { type Edges, vertexSpan } from '../edges/edges.ts';
import { BLOCK, gather } from '../edges/gather.ts';
import { IntList } from '../edges/int-list.ts';
import { scratch, withScratch } from '../edges/scratch.ts';

/** The vertices that have an edge, numbered from 0 in their own order, and their neighbours. */
interface Adjacency {
  vertices: Int32Array;
  start: Int32Array;
  neighbours: Int32Array;
}

function adjacencyOf(edges: Edges): Adjacency {
  // A vertex's degree at first, and then its local number.
  const local = scratch(vertexSpan(edges)).fill(0);
  for (let at = 0; at < edges.length; at++) local[edges[at]]++;
  const vertices = scratch(Math.min(local.length, edges.length));
  // Each list is filled from where the next one starts, which is thereby found.
  const start = scratch(vertices.length + 2).fill(0, 0, 2);
  let count = 0;
  for (let vertex = 0; vertex < local.length; vertex++) {
    if (local[vertex] === 0) continue;
    vertices[count] = vertex;
    start[count + 2] = start[count + 1] + local[vertex];
    local[vertex] = count++;
  }
  return {
    vertices: vertices.subarray(0, count),
    start,
    neighbours: listed(edges, local, start.subarray(1)),
  };
}

/** The neighbours by local numbers, each list from its place in `next` on. */
function listed(edges: Edges, local: Int32Array, next: Int32Array): Int32Array {
  const neighbours = scratch(edges.length);
  const ends = scratch(BLOCK);
  for (let from = 0; from < edges.length; from += BLOCK) {
    const length = gather(local, edges, from, ends);
    for (let at = 0; at < length; at++) neighbours[next[ends[at]]++] = ends[at ^ 1];
  }
  return neighbours;
}

/** Bar-Yehuda–Even with unit weights: both ends of a maximal matching, so at most twice the optimum. */
function matchingCover({ vertices, start, neighbours }: Adjacency): Uint8Array {
  const chosen = new Uint8Array(vertices.length).fill(0);
  for (let vertex = 0; vertex < vertices.length; vertex++) {
    for (let at = start[vertex]; at < start[vertex + 1] && !chosen[vertex]; at++) {
      if (!chosen[neighbours[at]]) chosen[vertex] = chosen[neighbours[at]] = 1;
    }
  }
  return chosen;
}

// What the greedy cover keeps of a vertex lies together, to come from memory at once.
const START = 0;
/** Counting only neighbours that are not chosen, and 0 once it is chosen itself. */
const DEGREE = 1;
/** The exclusive or of those neighbours. For a leaf that is its one neighbour. */
const OTHERS = 2;
const FIELDS = 3;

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

/** Takes the neighbour of a leaf, which some optimum also does, and failing that a vertex of highest degree. */
function greedyCover(adjacency: Adjacency): Uint8Array {
  const { vertices, neighbours } = adjacency;
  const chosen = new Uint8Array(vertices.length);
  const records = recordsOf(adjacency);
  const degreeOf = (vertex: number): number => records[FIELDS * vertex + DEGREE];
  const leaves = scratch(vertices.length + 1);
  let leafCount = 0;
  // A vertex stays filed under an old degree until it is met there, so lowering a degree costs nothing.
  const filed: (IntList | undefined)[] = [];
  const file = (vertex: number): void => {
    const degree = degreeOf(vertex);
    while (filed.length <= degree) filed.push(undefined);
    filed[degree] ??= new IntList();
    filed[degree].push(vertex);
  };
  const take = (vertex: number): void => {
    const own = FIELDS * vertex;
    chosen[vertex] = 1;
    records[own + DEGREE] = 0;
    // With no branch, all the neighbours are read at once. A chosen one's degree falls below 0, which does no harm.
    for (let at = records[own + START], end = records[own + FIELDS + START]; at < end; at++) {
      const other = FIELDS * neighbours[at];
      records[other + OTHERS] ^= vertex;
      leaves[leafCount] = neighbours[at];
      leafCount += Math.clz32(--records[other + DEGREE] ^ 1) >> 5;
    }
  };
  for (let vertex = vertices.length - 1; vertex >= 0; vertex--) {
    if (degreeOf(vertex) === 1) leaves[leafCount++] = vertex;
    else file(vertex);
  }
  for (let highest = Math.max(0, filed.length - 1); leafCount > 0 || highest > 1; ) {
    const waiting = filed[highest];
    if (leafCount > 0) {
      const leaf = leaves[--leafCount];
      if (degreeOf(leaf) === 1) take(records[FIELDS * leaf + OTHERS]);
    } else if (!waiting?.length) {
      highest--;
    } else {
      const vertex = waiting.pop();
      if (degreeOf(vertex) === highest) take(vertex);
      else if (degreeOf(vertex) > 1) file(vertex);
    }
  }
  return chosen;
}

/** Drops from a cover each vertex whose neighbours all stay in it, and counts the rest. */
function prune({ vertices, start, neighbours }: Adjacency, chosen: Uint8Array): number {
  let count = 0;
  for (let vertex = 0; vertex < vertices.length; vertex++) {
    if (!chosen[vertex]) continue;
    let isSpare = 1;
    for (let at = start[vertex]; at < start[vertex + 1]; at++) isSpare &= chosen[neighbours[at]];
    chosen[vertex] = 1 - isSpare;
    count += 1 - isSpare;
  }
  return count;
}

function chosenOf(vertices: Int32Array, chosen: Uint8Array): Int32Array {
  const cover = new Int32Array(vertices.length);
  let count = 0;
  for (let vertex = 0; vertex < vertices.length; vertex++) {
    cover[count] = vertices[vertex];
    count += chosen[vertex];
  }
  return cover.subarray(0, count);
}

/** Vertices that touch every edge: at most twice as many as the fewest that do. */
export function vertexCover(edges: Edges): Int32Array {
  return withScratch(() => {
    const adjacency = adjacencyOf(edges);
    const [guaranteed, greedy] = [matchingCover(adjacency), greedyCover(adjacency)];
    const sizes = [prune(adjacency, guaranteed), prune(adjacency, greedy)];
    return chosenOf(adjacency.vertices, sizes[1] <= sizes[0] ? greedy : guaranteed);
  });
}

/** An upper bound on a change's total star number, and so on how far it can move the persistence diagram. */
export function starBound(added: Edges, removed: Edges): number {
  return vertexCover(added).length + vertexCover(removed).length;
}
