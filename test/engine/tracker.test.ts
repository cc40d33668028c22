import {
  array,
  assert,
  boolean,
  constantFrom,
  integer,
  nat,
  property,
  record,
  uniqueArray,
} from 'fast-check';
import { describe, expect, it } from 'vitest';
import { difference, NO_EDGES, union } from '../../lib/edges/edges.ts';
import { loadSnapshot, saveSnapshot } from '../../lib/engine/snapshot.ts';
import { Tracker } from '../../lib/engine/tracker.ts';
import { diagramByDefinition, trackerByDefinition } from '../support/definition.ts';
import { checkInvariants } from './invariants.ts';
import { cliqueOn, edgesOf, listTree, pairsOf } from './support.ts';

const streams = (removals) =>
  integer({ min: 4, max: 14 }).chain((vertices) =>
    record({
      matrixRanks: constantFrom(0, 5, 4096),
      start: array(array(nat(vertices - 1), { minLength: 2, maxLength: 2 }), {
        maxLength: vertices * 7,
        size: 'max',
      }),
      batches: array(
        record({
          groups: array(uniqueArray(nat(vertices - 1), { minLength: 2, maxLength: Math.min(5, vertices) }), {
            maxLength: 4,
          }),
          drops: array(nat(), { maxLength: removals }),
          reload: boolean(),
        }),
        { minLength: 2, maxLength: 10 },
      ),
    }),
  );

function followsDefinition({ matrixRanks, start, batches }, choices) {
  const tuning = { matrixRanks, method: 'trie', ...choices };
  let tracker = new Tracker(tuning);
  const byDefinition = trackerByDefinition();
  let edges = NO_EDGES;
  for (const { groups, drops, reload } of [{ groups: start, drops: [] }, ...batches]) {
    const present = pairsOf(edges);
    const removed = edgesOf(present.length > 0 ? drops.map((drop) => present[drop % present.length]) : []);
    const added = difference(edgesOf(groups.flatMap(cliqueOn)), edges);
    edges = union(difference(edges, removed), added);
    const { tree, ids, events, diagram } = tracker.advance(added, removed);
    const expected = byDefinition(pairsOf(edges));
    expect(listTree(tree)).toEqual(
      expected.tree.map(({ k, parent, birth, members }) => ({ k, parent, birth, members })),
    );
    expect(Array.from(ids)).toEqual(expected.tree.map(({ id }) => id));
    expect(events).toEqual(expected.events);
    expect(diagram).toEqual(diagramByDefinition(pairsOf(edges)));
    if (tracker.method === 'trie') checkInvariants(tracker.state.engine);
    if (reload) tracker = loadSnapshot(Buffer.concat(saveSnapshot(tracker)), 'snapshot', tuning);
  }
}

describe.each([
  ['always updating in place', { patience: 1e9 }],
  ['building afresh when that is cheaper', { patience: 1 }],
  ['giving up halfway at times', { patience: 4 }],
  ['always building afresh', { patience: 0 }],
  ['by cones', { method: 'cones' }],
  ['changing between the trie and cones', { method: 'auto', maxEntries: 40 }],
])('members, nesting, diagram, ids and events follow the definition, %s', (_, choices) => {
  it.each([
    ['insertions', 0],
    ['insertions and removals', 10],
  ])('under %s', async (_, removals) => {
    await assert(
      property(streams(removals), (stream) => followsDefinition(stream, choices)),
      { seed: 20 + removals, numRuns: Number(process.env.DCPM_RUNS ?? 80) },
    );
  });
});
