/** An index is stored as a small object for each step, and two large ones that many steps share. */
import { allEnded } from '../../common/all-ended.ts';
import type { Format } from '../../common/envelope.ts';
import type { Change } from '../../edges/change.ts';
import { type Edges, NO_EDGES, renumber } from '../../edges/edges.ts';
import { NO_TIES, type TieTable } from '../../edges/tie-table.ts';
import { edgesOf, type TieWindow } from '../../edges/window.ts';
import type { Context } from '../context.ts';
import { degreesAfter, type EdgeIndex, verticesByLabel } from './edge-index.ts';
import { attemptKey } from './keys.ts';
import { countLabels, type LabelBook, labelOf, NO_LABELS, type PackedLabels } from './packed-labels.ts';
import { load, save } from './stored.ts';

const INDEX: Format = { name: 'index', version: 2 };
const LABELS: Format = { name: 'labels', version: 1 };
const TIES: Format = { name: 'ties', version: 1 };

/** With a key in place of each base, or null for an empty one. */
interface StoredIndex extends Omit<EdgeIndex, 'labels' | 'window'> {
  labels: Omit<LabelBook, 'base'> & { base: string | null };
  window: Omit<TieWindow, 'base'> & { base: string | null };
}

interface FirstFormat {
  labels: PackedLabels;
  edges: Edges;
  lastSeen: Int32Array | null;
  pending: Change;
}

/** Format 1 has every tie in one object, and none that has expired. */
function fromFirstFormat({ labels, edges, lastSeen, pending }: FirstFormat): StoredIndex {
  const recent = lastSeen ? { edges, marks: lastSeen.map((step) => step + 1) } : { edges };
  return {
    labels: { base: null, recent: labels },
    window: { base: null, recent, least: 1, minWeight: null, size: edges.length / 2 },
    vertices: null,
    degrees: lastSeen && degreesAfter(NO_EDGES, labels.sorted.length, { added: edges, removed: NO_EDGES }),
    pending,
  };
}

async function loadStored(context: Context, key: string): Promise<StoredIndex> {
  const stored = await load<StoredIndex | FirstFormat>(context, INDEX, key);
  return 'window' in stored ? stored : fromFirstFormat(stored);
}

async function labelsOf(context: Context, { labels }: StoredIndex): Promise<LabelBook> {
  return { ...labels, base: labels.base ? await load(context, LABELS, labels.base) : NO_LABELS };
}

async function loadWindow(context: Context, { window }: StoredIndex): Promise<TieWindow> {
  return { ...window, base: window.base ? await load(context, TIES, window.base) : NO_TIES };
}

/** An index, and the key of each of its bases. */
export interface LoadedIndex {
  index: EdgeIndex;
  keys: Map<PackedLabels | TieTable, string | null>;
}

export async function loadIndex(context: Context, key: string): Promise<LoadedIndex> {
  const stored = await loadStored(context, key);
  const [labels, window] = await Promise.all([labelsOf(context, stored), loadWindow(context, stored)]);
  const keys: LoadedIndex['keys'] = new Map();
  keys.set(labels.base, stored.labels.base).set(window.base, stored.window.base);
  return { index: { ...stored, labels, window }, keys };
}

/** Starts to write the index, and those of its bases that have no key yet, for commit number `sequence` to adopt. */
export function saveIndex(
  context: Context,
  network: string,
  sequence: number,
  { index, keys }: LoadedIndex,
): { index: string; bases: string[]; written: Promise<unknown> } {
  const writes: Promise<void>[] = [];
  function write(format: Format, value: unknown): string {
    const key = attemptKey(network, 'work', sequence, format.name);
    writes.push(save(context, format, key, value));
    return key;
  }
  function keyOf(format: Format, base: PackedLabels | TieTable): string | null {
    return base === NO_LABELS || base === NO_TIES ? null : (keys.get(base) ?? write(format, base));
  }
  const labels = { ...index.labels, base: keyOf(LABELS, index.labels.base) };
  const window = { ...index.window, base: keyOf(TIES, index.window.base) };
  return {
    index: write(INDEX, { ...index, labels, window }),
    bases: [labels.base, window.base].filter((key) => key !== null),
    written: allEnded(writes),
  };
}

/** Every label that the network has taken, also of ties that are weak or have expired. */
export async function loadLabels(context: Context, key: string): Promise<string[]> {
  const labels = await labelsOf(context, await loadStored(context, key));
  return Array.from({ length: countLabels(labels) }, (_, number) => labelOf(labels, number));
}

/** What Update needs of an index. */
export interface IndexedGraph {
  pending: Change;
  /** Of all that have ever had an edge. */
  vertexCount: number;
  labelOf(vertex: number): string;
  /** The whole graph. Only this reads the base of the ties. */
  edges(): Promise<Edges>;
}

export async function loadGraph(context: Context, key: string): Promise<IndexedGraph> {
  const stored = await loadStored(context, key);
  const labels = await labelsOf(context, stored);
  const { pending, vertices } = stored;
  return {
    pending,
    vertexCount: vertices?.length ?? countLabels(labels),
    labelOf: (vertex) => labelOf(labels, vertices ? vertices[vertex] : vertex),
    async edges() {
      const edges = edgesOf(await loadWindow(context, stored));
      return vertices ? renumber(edges, verticesByLabel(vertices, countLabels(labels))) : edges;
    },
  };
}
