import { array, assert, asyncProperty, constantFrom, integer, record, tuple } from 'fast-check';
import { expect, it } from 'vitest';
import { bottleneckDistance } from '../../lib/analysis/bottleneck.ts';
import { compareNatural } from '../../lib/common/natural-order.ts';
import { periodFileOf } from '../../lib/input/period-file.ts';
import { configure, submit } from '../../lib/pipeline/requests.ts';
import { openResults } from '../../lib/pipeline/results.ts';
import { communitiesByDefinition, diagramByDefinition } from '../support/definition.ts';
import { execute, graphOf, NETWORK, newContext } from './support.ts';

// Code unit order, natural order and UTF-8 order all differ on these.
const LABELS = ['10', '9', 'Z', 'a', 'ab', 'é', '😀', '\uff21'];

const vertex = integer({ min: 0, max: LABELS.length - 1 });
const streams = array(array(tuple(vertex, vertex), { maxLength: 14, size: 'max' }), {
  minLength: 1,
  maxLength: 9,
});
const settings = record({
  gate: constantFrom('adaptive', 'always'),
  averageOver: constantFrom(1, 2),
  keep: constantFrom(null, 1, 3),
  maxSkips: constantFrom(null, 2),
});

const labelled = (pairs) => graphOf(pairs.map(([u, v]) => `${LABELS[u]} ${LABELS[v]}`).join(', '));
const countOnlyIn = (a, b) => a.filter(([u, v]) => !b.some(([x, y]) => u === x && v === y)).length;

function simple(pairs) {
  const sorted = pairs.filter(([u, v]) => u !== v).map((pair) => pair.toSorted());
  return [...new Map(sorted.map((pair) => [String(pair), pair])).values()];
}

it('gives every row that the definitions do, for any stream and settings', async () => {
  const holds = async (periods, chosen) => {
    const context = newContext();
    await configure(context, NETWORK, chosen);
    for (const [at, pairs] of periods.entries()) {
      await submit(context, NETWORK, periodFileOf({ name: `p${at}`, graph: labelled(simple(pairs)) }));
    }
    await execute(context);
    const results = await openResults(context, NETWORK);
    const graphAt = (step) =>
      simple(periods.slice(Math.max(0, step + 1 - (chosen.keep ?? Infinity)), step + 1).flat());

    expect(results.periods).toHaveLength(periods.length);
    for (const row of results.periods) {
      const [now, before, built] = [row.step, row.step - 1, row.tree_step].map(graphAt);
      expect(await results.graph(row.step)).toMatchObject(labelled(now));
      expect(row).toMatchObject({
        vertices: new Set(now.flat()).size,
        edges: now.length,
        new_edges: countOnlyIn(now, before),
        expired_edges: countOnlyIn(before, now),
        pending_edges: countOnlyIn(now, built) + countOnlyIn(built, now),
      });
      const communities = (await results.communities(row.step)).map(({ k, members }) => `${k}: ${members}`);
      const expected = communitiesByDefinition(built).map(
        ({ k, members }) => `${k}: ${members.map((member) => LABELS[member]).sort(compareNatural)}`,
      );
      expect(communities.sort()).toEqual(expected.sort());
      const diagram = await results.diagram(row.step);
      expect(diagram).toMatchObject(diagramByDefinition(built));
      expect(bottleneckDistance(diagram, diagramByDefinition(now))).toBeLessThanOrEqual(row.drift_bound);
      const moved = row.updated && row.step > 0;
      const previous = moved && (await results.diagram(row.step - 1));
      expect(row.bottleneck_distance).toBe(moved ? bottleneckDistance(previous, diagram) : null);
    }
  };
  await assert(asyncProperty(streams, settings, holds), { seed: 1, numRuns: 150 });
});
