import { countBits, setBit, wordsFor } from '../edges/bits.ts';
import type { Edges, LabelledGraph } from '../edges/edges.ts';
import { cleared, scratch, withScratch } from '../edges/scratch.ts';
import { sumPairs, type WeightedPairs } from '../edges/weighted-pairs.ts';

/** The distinct labels in code unit order, and where each of the given labels stands among them. */
export interface Ranking {
  sorted: string[];
  ranks: Int32Array;
}

export function rankLabels(labels: string[]): Ranking {
  const order = labels.map((_, at) => at).sort((a, b) => (labels[a] < labels[b] ? -1 : 1));
  const sorted: string[] = [];
  const ranks = new Int32Array(labels.length);
  for (let at = 0; at < order.length; at++) {
    if (at === 0 || labels[order[at]] !== labels[order[at - 1]]) sorted.push(labels[order[at]]);
    ranks[order[at]] = sorted.length - 1;
  }
  return { sorted, ranks };
}

function usesAll(labels: string[], edges: Edges): boolean {
  if (edges.length < labels.length) return false;
  const used = cleared(scratch(wordsFor(labels.length)));
  for (let at = 0; at < edges.length; at++) setBit(used, 0, edges[at]);
  return used.reduce((count, word) => count + countBits(word), 0) === labels.length;
}

/** Drops the labels that no edge has. `places` is working space, all zeros before and after. */
function withoutUnused(labels: string[], edges: Edges, places: Int32Array): LabelledGraph {
  if (usesAll(labels, edges)) return { labels, edges };
  const used = scratch(Math.min(labels.length, edges.length) + 1);
  let length = 0;
  for (let at = 0; at < edges.length; at++) {
    used[length] = edges[at];
    length += 1 - places[edges[at]];
    places[edges[at]] = 1;
  }
  const kept = used.subarray(0, length).sort();
  for (let place = 0; place < length; place++) places[kept[place]] = place;
  for (let at = 0; at < edges.length; at++) edges[at] = places[edges[at]];
  for (let place = 0; place < length; place++) places[kept[place]] = 0;
  return { labels: Array.from(kept, (vertex) => labels[vertex]), edges };
}

/** The graph of `pairs`, whose numbers are those that were ranked. `places` is as for `withoutUnused`. */
export function canonicalGraph(
  { sorted, ranks }: Ranking,
  pairs: WeightedPairs,
  places: Int32Array = new Int32Array(sorted.length),
): LabelledGraph {
  const { edges, sums } = sumPairs(pairs, ranks);
  const graph = withScratch(() => withoutUnused(sorted, edges, places));
  return sums?.totals.some((weight) => weight !== 1) ? { ...graph, weights: sums.totals } : graph;
}

/** A graph with no edges has no weights to miss. */
export function withUnknownWeights({ labels, edges }: LabelledGraph, reason: string): LabelledGraph {
  return edges.length === 0 ? { labels, edges } : { labels, edges, unknownWeights: reason };
}

/** The graph of all the edges, with their weights summed, in which vertices with one label are one. */
export function mergeGraphs(graphs: LabelledGraph[]): LabelledGraph {
  const pairs = new Int32Array(graphs.reduce((length, { edges }) => length + edges.length, 0));
  const unknown = graphs.find((graph) => graph.unknownWeights !== undefined)?.unknownWeights;
  const weighted = unknown === undefined && graphs.some((graph) => graph.weights);
  const weights = weighted ? new Float64Array(pairs.length / 2).fill(1) : undefined;
  let [length, first] = [0, 0];
  for (const { labels, edges, weights: own } of graphs) {
    if (own) weights?.set(own, length / 2);
    for (let at = 0; at < edges.length; at++) pairs[length++] = first + edges[at];
    first += labels.length;
  }
  const graph = canonicalGraph(rankLabels(graphs.flatMap(({ labels }) => labels)), { pairs, weights });
  return unknown === undefined ? graph : withUnknownWeights(graph, unknown);
}
