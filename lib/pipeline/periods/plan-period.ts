/** What a file that could be read means for its network: nothing, other weights for a period, or a step. */
import { starBound } from '../../bound/cover.ts';
import { NO_CHANGE, sizeOf } from '../../edges/change.ts';
import { type LabelledGraph, NO_EDGES } from '../../edges/edges.ts';
import { encodePeriod } from '../../input/period-file.ts';
import type { PeriodRow } from '../../results/rows.ts';
import type { Context } from '../context.ts';
import { gateOf, reasonToKeep, shouldUpdate } from '../gate.ts';
import type { FileRecord, Plan } from '../plan.ts';
import { countVertices, emptyIndex, type IndexedPeriod, nextIndex } from '../state/edge-index.ts';
import type { Head } from '../state/head.ts';
import { loadIndex, saveIndex } from '../state/index-store.ts';
import type { Journal } from '../state/journal.ts';
import { readKept } from '../state/kept.ts';
import { keptKey } from '../state/keys.ts';
import { whileWriting } from '../state/stored.ts';
import type { Content } from './read-file.ts';

interface Network {
  network: string;
  head: Head;
  journal: Journal;
}

const NO_GRAPH: LabelledGraph = { labels: [], edges: NO_EDGES };

/** Under a threshold, the weights that come with `period` and those that go. */
async function exchangeOf(
  context: Context,
  { head: { settings }, journal: { latest } }: Network,
  period: string,
  graph: LabelledGraph,
): Promise<{ graph: LabelledGraph; leaving?: LabelledGraph }> {
  if (settings.minWeight === null) return { graph };
  if (latest.hasExpired(period, settings.keep)) return { graph: NO_GRAPH };
  const displaced = latest.displacedBy(period, settings.keep);
  return { graph, leaving: displaced && (await readKept(context, displaced.kept)) };
}

async function indexPeriod(
  context: Context,
  at: Network,
  period: string,
  graph: LabelledGraph,
): Promise<{ indexed: IndexedPeriod } & ReturnType<typeof saveIndex>> {
  const { network, head, journal } = at;
  const { index: stored, keys } =
    head.index === null
      ? { index: emptyIndex(head.settings), keys: new Map() }
      : await loadIndex(context, head.index);
  const before = journal.periods.at(-1)?.row.updated ? { ...stored, pending: NO_CHANGE } : stored;
  const exchange = await exchangeOf(context, at, period, graph);
  const indexed = nextIndex(before, exchange, journal.periods.length, head.settings.keep);
  return {
    indexed,
    ...saveIndex(context, network, head.sequence + 1, { index: indexed.index, keys }),
  };
}

/** The period's row as it stands if the tree is kept. */
function rowOf({ head, journal }: Network, period: string, { index, change }: IndexedPeriod): PeriodRow {
  const step = journal.periods.length;
  const facts = {
    step,
    tsn_bound: step === 0 ? null : starBound(change.added, change.removed),
    moving_average: head.movingAverage,
    tree_step: journal.periods.at(-1)?.row.tree_step ?? 0,
    pending_edges: sizeOf(index.pending),
  };
  // An update leaves no drift, so the cover of all that is pending would be wasted.
  const driftOf = (): number => {
    if (shouldUpdate(gateOf(facts, head.settings), head.movingAverage ?? 0)) return 0;
    return index.pending === change
      ? (facts.tsn_bound ?? 0)
      : starBound(index.pending.added, index.pending.removed);
  };
  return {
    step,
    period,
    vertices: countVertices(index),
    edges: index.window.size,
    new_edges: change.added.length / 2,
    expired_edges: change.removed.length / 2,
    tsn_bound: facts.tsn_bound,
    moving_average: facts.moving_average,
    updated: false,
    tree_step: facts.tree_step,
    pending_edges: facts.pending_edges,
    drift_bound: driftOf(),
    late: journal.isLate(period),
    bottleneck_distance: null,
    reason: reasonToKeep(facts),
    max_order: head.settings.maxOrder,
    method: journal.periods.at(-1)?.row.method ?? 'trie',
  };
}

/** Keeps the content, and returns what it adds to the plan. `previous` is what was last taken from the same file. */
export async function planPeriod(
  context: Context,
  at: Network,
  period: string,
  { graph, hash, weighted, summary, bytes }: Content,
  previous: FileRecord | undefined,
): Promise<Partial<Plan>> {
  const { network, head, journal } = at;
  const kept = keptKey(network, period, weighted);
  const known = hash === journal.hashes.get(period) ? journal.latest.get(period) : undefined;
  // Another file may have given the period since, and this one was only copied or touched.
  const isUnchanged = known ? weighted === previous?.weighted : hash === previous?.hash;
  if (isUnchanged || kept === known?.kept) return {};

  await context.storage.objects.write(kept, bytes ?? encodePeriod(graph));
  if (known && head.settings.minWeight === null) return { reweighed: { ...known, kept } };
  const { indexed, written, ...saved } = await indexPeriod(context, at, period, graph);
  if (known && sizeOf(indexed.change) === 0) {
    await written;
    // Earlier steps keep the weights that their trees were built on.
    return { ...saved, reweighed: { period, kept, step: journal.periods.length - 1 } };
  }
  const row = await whileWriting(written, () => rowOf(at, period, indexed));
  return {
    ...saved,
    ...gateOf(row, head.settings),
    period: { row, hash, kept, layout: summary.layout ?? null },
  };
}
