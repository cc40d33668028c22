import { bottleneckDistance } from '../../analysis/bottleneck.ts';
import { type Edges, NO_EDGES } from '../../edges/edges.ts';
import { type Divided, joinPieces } from '../../engine/cones/pieces.ts';
import { loadSnapshot, saveSnapshot } from '../../engine/snapshot.ts';
import { Tracker } from '../../engine/tracker.ts';
import { toStoredTree } from '../../results/stored-tree.ts';
import type { Context } from '../context.ts';
import { engineChoices, pieceWorkOf } from '../engine-choices.ts';
import type { Built, Plan } from '../plan.ts';
import { type Head, withHead } from '../state/head.ts';
import { loadGraph } from '../state/index-store.ts';
import { loadJournal, type TakenPeriod } from '../state/journal.ts';
import { attemptKey } from '../state/keys.ts';
import { readStored, recall, remember, whileWriting } from '../state/stored.ts';
import { loadTree, saveTree, TREE_FORMAT } from '../state/tree.ts';

const SNAPSHOT = 'snapshot';

/** An update that is ready to be applied. */
interface Prepared {
  tracker: Tracker;
  added: Edges;
  removed: Edges;
  latest: TakenPeriod | undefined;
  vertexCount: number;
  labelOf(vertex: number): string;
}

/** The tracker is about to change, so the memory gives it up. */
async function takeTracker(context: Context, { snapshot: key, settings }: Head): Promise<Tracker> {
  const choices = engineChoices(context, settings);
  if (key === null) return new Tracker(choices);
  const known = recall<Tracker>(context, SNAPSHOT, key);
  context.memory?.objects.delete(SNAPSHOT);
  if (known) known.choices = choices;
  return known ?? loadSnapshot(await readStored(context, key), key, choices);
}

async function prepare(context: Context, plan: Plan, head: Head): Promise<Prepared> {
  const indexKey = plan.index ?? head.index;
  if (indexKey === null) throw new Error('The plan has nothing to update.');
  const latest = (await loadJournal(context, head)).periods.at(-1);
  const { vertexCount, labelOf, edges, pending } = await loadGraph(context, indexKey);
  const { added, removed } = latest ? pending : { added: await edges(), removed: NO_EDGES };
  const tracker = await takeTracker(context, head);
  return { tracker, added, removed, latest, vertexCount, labelOf };
}

async function build(context: Context, plan: Plan, head: Head, results?: Uint8Array[]): Promise<Built> {
  const { tracker, added, removed, latest, vertexCount, labelOf } = await prepare(context, plan, head);
  const before = latest && (await loadTree(context, latest.tree)).diagram;
  const tracked = results
    ? tracker.join(added, removed, joinPieces(results))
    : tracker.advance(added, removed);

  const step = (plan.period ?? latest)?.row.step ?? 0;
  const tree = attemptKey(plan.network, 'history', plan.sequence + 1, TREE_FORMAT.name);
  const snapshot = attemptKey(plan.network, 'work', plan.sequence + 1, SNAPSHOT);
  await whileWriting(context.storage.objects.write(snapshot, saveSnapshot(tracker)), () =>
    saveTree(context, tree, toStoredTree(step, tracked, vertexCount, labelOf)),
  );
  remember(context, SNAPSHOT, snapshot, tracker);
  const distance = before ? bottleneckDistance(before, tracked.diagram) : null;
  return { stale: false, snapshot, tree, method: tracker.method, bottleneckDistance: distance };
}

/**
 * Applies all that is pending to the snapshot, and writes the new tree and snapshot for the commit to adopt. With the
 * `results` of its pieces, it joins those and solves nothing.
 */
export function update(context: Context, plan: Plan, results?: Uint8Array[]): Promise<Built> {
  return withHead<Built>(context, plan.network, async (head) =>
    head.sequence === plan.sequence ? build(context, plan, head, results) : { stale: true },
  );
}

/** The same update as pieces, and the limit on all their steps. */
export async function divide(
  context: Context,
  plan: Plan,
  head: Head,
): Promise<Divided & { budget: number }> {
  const { tracker, added, removed } = await prepare(context, plan, head);
  return tracker.divide(added, removed, pieceWorkOf(context));
}
