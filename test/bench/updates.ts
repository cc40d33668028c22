import assert from 'node:assert/strict';
import { difference, NO_EDGES, vertexSpan } from '../../lib/edges/edges.ts';
import { loadSnapshot, saveSnapshot } from '../../lib/engine/snapshot.ts';
import { Tracker } from '../../lib/engine/tracker.ts';
import { Engine } from '../../lib/engine/trie/engine.ts';
import { edgesOf, pairsOf, range } from '../engine/support.ts';
import { seeded } from '../support/random.ts';
import { figure, median, percent, printTable, seconds } from './measure.ts';
import { readEdges } from './whole.ts';

const medianSeconds = (runs, work) => median(range(0, runs).map(() => seconds(work)));

export async function updates({ data }) {
  const edges = await readEdges(data, 'email-Enron-36k');
  const draw = seeded(1);
  const span = vertexSpan(edges);
  const newEdges = () => difference(edgesOf(range(0, 100).map(() => [draw(span), draw(span)])), edges);
  const change = (engine, method, changed) =>
    seconds(() => {
      engine[method](changed);
      engine.diagram();
    });
  const build = median(range(0, 3).map(() => change(new Engine(), 'insert', edges)));
  const tracker = new Tracker();
  const { diagram } = tracker.advance(edges, NO_EDGES);
  const snapshot = Buffer.concat(saveSnapshot(tracker));
  const { engine } = tracker.state;

  const rows = [['Build', build]];
  const pairs = pairsOf(edges);
  for (const count of [100, 1000, 10_000]) {
    const times = range(0, 5).map(() => {
      const some = edgesOf(range(0, count).map(() => pairs[draw(pairs.length)]));
      return [change(engine, 'remove', some), change(engine, 'insert', some)];
    });
    assert.deepEqual(engine.diagram(), diagram);
    rows.push([`Remove ${figure(count)} random edges`, median(times.map(([removing]) => removing))]);
    rows.push(['Put them back', median(times.map(([, inserting]) => inserting))]);
  }
  rows.push(
    ['Add 100 random new edges', median(range(0, 21).map(() => change(engine, 'insert', newEdges())))],
    [
      'Load and save the snapshot',
      medianSeconds(5, () => saveSnapshot(loadSnapshot(Buffer.from(snapshot), 'snapshot'))),
    ],
    [
      'Load it, add 100 edges, list and track all communities, save it',
      medianSeconds(5, () => {
        const loaded = loadSnapshot(Buffer.from(snapshot), 'snapshot');
        loaded.advance(newEdges(), NO_EDGES);
        saveSnapshot(loaded);
      }),
    ],
  );
  printTable(
    'Updates of email-Enron-36k',
    ['Work', 'ms', 'Share of a build'],
    rows.map(([work, time]) => [work, figure(1000 * time), percent(time, build)]),
  );
}
