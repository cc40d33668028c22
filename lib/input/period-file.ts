import { seal, unseal } from '../common/envelope.ts';
import type { LabelledGraph } from '../edges/edges.ts';
import { StateError } from '../errors.ts';
import { mergeGraphs, withUnknownWeights } from './canonical.ts';
import { tidyLabel } from './label-table.ts';
import { refusal } from './messages.ts';
import type { Period } from './types.ts';

const FORMAT = { name: 'period', version: 2 };

/** The `unknownWeights` of a period of format 1. */
export const STORED_WITHOUT_WEIGHTS = 'it was stored by an earlier release, which kept no weights';

interface StoredPeriod extends Omit<LabelledGraph, 'weights'> {
  /** Null where the graph has none. Only format 1 lacks the field. */
  weights?: Uint8Array | Uint16Array | Float64Array | null;
  pieces?: Uint8Array;
}

/** Most weights are small counts, and a few repeated rows should not double a period's size. */
function narrowed(weights: Float64Array): StoredPeriod['weights'] {
  let bits = 0;
  for (let at = 0; at < weights.length; at++) {
    if ((weights[at] & 0xffff) !== weights[at]) return weights;
    bits |= weights[at];
  }
  return bits > 0xff ? new Uint16Array(weights) : new Uint8Array(weights);
}

/**
 * A period as a `.dcpm` file, which `readGraph` reads back. Equal graphs give equal bytes.
 * `pieces` is what a period that was cut by time remembers of its rows, so that none counts twice.
 */
export function encodePeriod(graph: LabelledGraph, pieces?: Uint8Array): Uint8Array {
  const { labels, edges, weights = null, unknownWeights } = graph;
  const stored: StoredPeriod = { labels, edges, weights: weights && narrowed(weights) };
  if (unknownWeights !== undefined) stored.unknownWeights = unknownWeights;
  if (pieces) stored.pieces = pieces;
  return seal(FORMAT, stored);
}

export interface PeriodFile {
  name: string;
  bytes: Uint8Array;
}

export const periodFileOf = ({ name, graph, pieces }: Period): PeriodFile => ({
  name,
  bytes: encodePeriod(graph, pieces),
});

/** The checksum shows only that the bytes are as they were written, and anyone can drop a file. */
function isCanonical({ labels, edges }: LabelledGraph): boolean {
  if (!Array.isArray(labels) || !(edges instanceof Int32Array) || edges.length % 2 !== 0) return false;
  if (!labels.every((label, at) => typeof label === 'string' && (at === 0 || labels[at - 1] < label)))
    return false;
  const used = new Uint8Array(labels.length);
  for (let at = 0; at < edges.length; at += 2) {
    const rises = at === 0 || (edges[at] - edges[at - 2] || edges[at + 1] - edges[at - 1]) > 0;
    if (!rises || edges[at] < 0 || edges[at] >= edges[at + 1] || edges[at + 1] >= labels.length) return false;
    used[edges[at]] = used[edges[at + 1]] = 1;
  }
  return !used.includes(0);
}

function hasValidWeights({ edges, weights, unknownWeights }: LabelledGraph): boolean {
  if (weights === undefined) return unknownWeights === undefined || typeof unknownWeights === 'string';
  const fits = weights instanceof Float64Array && 2 * weights.length === edges.length;
  return fits && unknownWeights === undefined && weights.every(Number.isFinite);
}

/** A period file's graph as it was written, and its pieces if it has any. */
export function openPeriod(bytes: Uint8Array, file: string): { graph: LabelledGraph; pieces?: Uint8Array } {
  let stored: StoredPeriod | null = null;
  try {
    stored = unseal<StoredPeriod | null>(FORMAT, bytes, 'it');
  } catch (error) {
    if (error instanceof StateError) throw refusal(file, error.message);
  }
  const { labels, edges, weights, unknownWeights, pieces } = stored ?? ({} as StoredPeriod);
  const graph: LabelledGraph = { labels, edges };
  const isNarrow = weights instanceof Uint8Array || weights instanceof Uint16Array;
  if (weights !== undefined && weights !== null)
    graph.weights = isNarrow ? new Float64Array(weights) : weights;
  if (unknownWeights !== undefined) graph.unknownWeights = unknownWeights;
  if (!isCanonical(graph) || !hasValidWeights(graph)) {
    throw refusal(file, 'this period file holds no valid graph. Make it again from its edge list.');
  }
  if (weights === undefined) return { graph: withUnknownWeights(graph, STORED_WITHOUT_WEIGHTS) };
  return { graph, pieces };
}

export function decodePeriod(bytes: Uint8Array, file: string, foldCase?: boolean): LabelledGraph {
  const { graph } = openPeriod(bytes, file);
  if (!foldCase) return graph;
  return mergeGraphs([{ ...graph, labels: graph.labels.map((label) => tidyLabel(label, true)) }]);
}

/** The weights add up. If those of one graph are unknown, so are the union's. */
export function unionGraphs(graphs: LabelledGraph[]): LabelledGraph {
  const filled = graphs.filter(({ edges }) => edges.length > 0);
  return filled.length === 1 ? filled[0] : mergeGraphs(filled);
}
