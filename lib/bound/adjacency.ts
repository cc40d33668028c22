import { type Edges, vertexSpan } from '../edges/edges.ts';
import { gather } from '../edges/gather.ts';
import { cleared, scratch } from '../edges/scratch.ts';

/** So many ends are renumbered at a time, and are still in the cache when they are used. */
const BLOCK = 1024;

/** The vertices that have an edge, numbered from 0 in their own order, and their neighbours, in scratch arrays. */
export interface Adjacency {
  vertices: Int32Array;
  start: Int32Array;
  neighbours: Int32Array;
}

export function adjacencyOf(edges: Edges): Adjacency {
  // A vertex's degree at first, and then its local number.
  const local = cleared(scratch(vertexSpan(edges)));
  for (let at = 0; at < edges.length; at++) local[edges[at]]++;
  const vertices = scratch(Math.min(local.length, edges.length));
  // Each start is written one place late. Filling the lists moves it on to the start of the next.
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
    const block = edges.subarray(from, from + BLOCK);
    gather(local, block, ends);
    for (let at = 0; at < block.length; at++) neighbours[next[ends[at]]++] = ends[at ^ 1];
  }
  return neighbours;
}
