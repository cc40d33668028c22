import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { periodFileOf } from '../../lib/input/period-file.ts';
import { bytesSource, readPeriods } from '../../lib/input/read.ts';
import { drain } from '../../lib/pipeline/drain.ts';
import { submit } from '../../lib/pipeline/requests.ts';
import { openResults } from '../../lib/pipeline/results.ts';
import { PAPER_STREAMS } from '../support/paper-streams.ts';
import { dataPath, describeWithData } from '../support/shared-data.ts';
import { allRows, execute, NETWORK, newContext } from './support.ts';

async function periodsOfStream(name, rewrite = (text) => text) {
  const { file, cut } = PAPER_STREAMS[name];
  const text = rewrite(gunzipSync(readFileSync(dataPath(file))).toString());
  return (await readPeriods([bytesSource('stream.txt', Buffer.from(text))], cut)).periods;
}

async function fed(periods, settings, afterEach = async () => {}) {
  const context = newContext(settings);
  for (const period of periods) {
    await submit(context, NETWORK, periodFileOf(period));
    await afterEach(context);
  }
  await drain(context, NETWORK);
  return context;
}

function shuffledAndReversed(text) {
  const rows = text.trim().split('\n');
  const place = (at) => Math.imul(at + 1, 2654435761) >>> 0;
  return Array.from(rows.keys())
    .sort((a, b) => place(a) - place(b))
    .map((at) => rows[at].replace(/^(\S+)\s+(\S+)/, '$2 $1'))
    .join('\n');
}

function totalsByOrder(communities, amount) {
  const totals = {};
  for (const row of communities) totals[row.k] = (totals[row.k] ?? 0) + amount(row);
  return totals;
}

const pointsOf = (rows) => rows.map(({ birth, death, multiplicity }) => ({ birth, death, multiplicity }));

describeWithData('the real streams', () => {
  it.each(Object.keys(PAPER_STREAMS))('%s has the expected tree at every period', async (name) => {
    const expected = JSON.parse(readFileSync(dataPath('expected-streams.json'), 'utf8'))[name];
    const results = await openResults(await fed(await periodsOfStream(name), { gate: 'always' }), NETWORK);
    expect(results.periods).toHaveLength(expected.length);
    for (const { step, vertices, edges, communities, memberships, diagram } of expected) {
      const rows = await results.communities(step);
      expect(results.periods[step]).toMatchObject({ vertices, edges, pending_edges: 0, late: false });
      expect(totalsByOrder(rows, () => 1)).toEqual(communities);
      expect(totalsByOrder(rows, ({ members }) => members.length)).toEqual(memberships);
      expect(pointsOf(await results.diagram(step))).toEqual(diagram);
    }
  });

  it.each([
    ['email-Enron', {}],
    ['email-Enron', { keep: 4, gate: 'always' }],
    ['college-msg', {}],
  ])('%s gives the same rows however it is fed, under %j', async (name, settings) => {
    const periods = await periodsOfStream(name);
    const expected = await allRows(await fed(periods, settings));
    expect(await allRows(await fed(periods, settings, (context) => drain(context, NETWORK)))).toEqual(
      expected,
    );
    expect(await allRows(await fed(periods, settings, execute))).toEqual(expected);
    expect(await allRows(await fed(await periodsOfStream(name, shuffledAndReversed), settings))).toEqual(
      expected,
    );
  });

  it('email-Eu-core over the last 8 weeks equals a fresh build at every step', async () => {
    const context = await fed(await periodsOfStream('email-Eu-core'), { keep: 8, gate: 'always' });
    const results = await openResults(context, NETWORK);
    const shapes = (rows) => rows.map(({ k, birth, members }) => `${k} ${birth} ${members}`).sort();
    for (const { step, edges, tsn_bound, bottleneck_distance } of results.periods) {
      const graph = await results.graph(step);
      const fresh = await openResults(await fed([{ name: 'all', graph }], {}), NETWORK);
      expect(graph.edges).toHaveLength(2 * edges);
      expect(shapes(await results.communities(step))).toEqual(shapes(await fresh.communities(0)));
      expect(pointsOf(await results.diagram(step))).toEqual(pointsOf(await fresh.diagram(0)));
      if (step > 0) expect(bottleneck_distance).toBeLessThanOrEqual(tsn_bound);
    }
  });
});
