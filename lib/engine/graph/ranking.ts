import { type Edges, NO_EDGES, vertexSpan } from '../../edges/edges.ts';
import { zeros } from '../../edges/int-list.ts';
import { cleared, scratch } from '../../edges/scratch.ts';
import { type Adjacency, completed, startsOf } from './adjacency.ts';

/** The indexes of the positive values, by falling value and then by rising index. Linear time. */
export function byFallingValue(values: Int32Array): Int32Array {
  const next = cleared(scratch(vertexSpan(values) + 1));
  for (let index = 0; index < values.length; index++) next[values[index]]++;
  let count = 0;
  for (let value = next.length - 1; value > 0; value--) {
    count += next[value];
    next[value] = count - next[value];
  }
  const order = new Int32Array(count);
  for (let index = 0; index < values.length; index++) {
    if (values[index] > 0) order[next[values[index]]++] = index;
  }
  return order;
}

/** The graph of `edges`, in any order, with its vertices ranked by the falling degree that they will have with `coming`. */
export function rankByDegree(edges: Int32Array, coming: Edges = NO_EDGES): Adjacency {
  const present = zeros(Math.max(vertexSpan(edges), vertexSpan(coming)));
  for (let at = 0; at < edges.length; at++) present[edges[at]]++;
  const rankOf = present.slice();
  for (let at = 0; at < coming.length; at++) rankOf[coming[at]]++;
  // Until here it held the degrees to rank by.
  const vertexAt = byFallingValue(rankOf);
  const degree = new Int32Array(vertexAt.length);
  for (let rank = 0; rank < vertexAt.length; rank++) {
    rankOf[vertexAt[rank]] = rank;
    degree[rank] = present[vertexAt[rank]];
  }

  const next = startsOf(degree);
  const neighbours = new Int32Array(edges.length);
  for (let at = 0; at < edges.length; at += 2) {
    const a = rankOf[edges[at]];
    const b = rankOf[edges[at + 1]];
    neighbours[next[Math.max(a, b)]++] = Math.min(a, b);
  }
  return completed(vertexAt, degree, neighbours, next);
}
