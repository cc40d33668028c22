import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { readStatus } from '../../lib/pipeline/status.ts';
import { deploy } from './harness/deployment.ts';
import { uploadEvent } from './harness/events.ts';
import { hold } from './harness/faults.ts';
import { errorAnswer } from './harness/gateway.ts';
import { localRows, rowsOf, sampleFiles } from './rows.ts';

/** With a window, so that all of this holds while edges expire too. */
const SETTINGS = { keep: 3, averageOver: 1 };
const PAST_THE_LEASE = 60;

const sample = await sampleFiles();
const files = sample.slice(0, 4);
let aws;
let clean;

beforeAll(async () => {
  aws = await deploy(SETTINGS);
  clean = await localRows([files], SETTINGS);
});
beforeEach(() => aws.clear());
afterAll(() => aws.stop());

const rows = (network) => rowsOf(aws.storage, network);
const status = (network) => readStatus({ storage: aws.storage }, network);
const invocations = (name) => aws.lambdas.invocations.filter((invocation) => invocation.name === name);
const isWriteBy = (name) => (call) => call.by === name && call.writes;

describe('the keep option', () => {
  it('gives a windowed stream the rows of the local run', async () => {
    await aws.upload('windowed', sample);
    const found = await rows('windowed');
    expect(found).toEqual(await localRows([sample], SETTINGS));
    expect(found.periods.some(({ updated, expired_edges }) => updated && expired_edges > 0)).toBe(true);
    expect(found.events.map(({ event }) => event)).toContain('died');
  });
});

describe('events', () => {
  it('may be repeated, shuffled and concurrent, for several networks at once', async () => {
    const networks = ['north', 'south', 'east'];
    const events = [];
    for (const network of networks) events.push(...(await aws.putQuietly(network, files)));
    for (let at = 0; at < 2 * events.length; at++) aws.deliver(events[(at * 7) % events.length]);
    await aws.settled();
    for (const event of events.toReversed()) aws.deliver(event);
    await aws.settled();
    for (const network of networks) expect(await rows(network)).toEqual(clean);
    expect(aws.executions.all.filter(({ status }) => status !== 'SUCCEEDED')).toEqual([]);
  });

  it('do not wait for another network', async () => {
    const slow = hold(aws, isWriteBy('update'));
    aws.deliver((await aws.putQuietly('slow', files))[0]);
    await slow.reached;
    await aws.wake((await aws.putQuietly('quick', files))[0]).done;
    expect(await rows('quick')).toEqual(clean);
    slow.resume();
    await aws.settled();
    expect(await rows('slow')).toEqual(clean);
  });

  it('may be lost, and then the sweep wakes just that network', async () => {
    const network = 'an odd\\folder';
    await aws.upload('announced', files.slice(0, 1));
    aws.reset();
    await aws.putQuietly(network, files);
    await aws.sweepAfter(15);
    expect(await rows(network)).toEqual(clean);
    expect(aws.executions.all.map(({ input }) => input)).toEqual([{ network }]);
  });

  it('are not missed by a worker that is just leaving', async () => {
    const leaving = hold(aws, isWriteBy('release'));
    aws.deliver((await aws.putQuietly('leaving', files.slice(0, 3)))[0]);
    await leaving.reached;
    const turnedAway = await aws.wake((await aws.putQuietly('leaving', files.slice(3)))[0]).done;
    expect(turnedAway.states).not.toContain('Bound');
    leaving.resume();
    await aws.settled();
    expect(await rows('leaving')).toEqual(clean);
  });

  it('leave the files to a later one while uploads go on', async () => {
    const [early] = await aws.putQuietly('busy', files.slice(1, 2));
    const [last] = await aws.putQuietly('busy', [files[0], ...files.slice(2)]);
    // For the first execution, the other files landed during its wait.
    const { skewMs } = aws.lambdas;
    aws.lambdas.skewMs = -24 * 3_600_000;
    expect((await aws.wake(early).done).states).not.toContain('Bound');
    aws.lambdas.skewMs = skewMs;
    await aws.wake(last).done;
    expect(await rows('busy')).toEqual(clean);
  });

  it('name the right network whether or not they encode the key', async () => {
    const named = files.map(([name, content]) => [name.replace('-', ' + é 5% '), content]);
    const expected = await localRows([named], SETTINGS);
    const encodings = {
      'as it+is': (key) => key,
      'form+ encoded': (key) => encodeURI(key).replaceAll('+', '%2B').replaceAll('%20', '+'),
    };
    for (const [network, encode] of Object.entries(encodings)) {
      const [{ detail }] = await aws.putQuietly(network, named);
      aws.deliver(uploadEvent(detail.bucket.name, encode(detail.object.key)));
      await aws.settled();
      expect(await rows(network)).toEqual(expected);
    }
    expect((await aws.storage.ledger.networks()).sort()).toEqual(Object.keys(encodings));
  });
});

describe('files', () => {
  it('that come late or change become the next steps, and a repeat changes nothing', async () => {
    const [first, second, third, fourth] = files;
    const batches = [[first, third], [second], [[first[0], fourth[1]]], [third]];
    for (const batch of batches) await aws.upload('late', batch);
    const found = await rows('late');
    expect(found.periods.map(({ period, late }) => [period, late])).toEqual([
      ['week-01', false],
      ['week-03', false],
      ['week-02', true],
      ['week-01', true],
    ]);
    expect(found).toEqual(await localRows(batches, SETTINGS));
  });

  it('that are bad are set aside with the reason, and trip the alarm', async () => {
    await aws.upload('bad', [...files, ['week-02b.csv', 'source,target\na,b\nc\n']]);
    expect(await rows('bad')).toEqual(clean);
    expect(await status('bad')).toMatchObject({
      state: 'up-to-date',
      setAside: [{ key: 'edges/bad/week-02b.csv', reason: expect.stringMatching(/line 3/i) }],
    });
    const alarm = aws.stack.all('AWS::CloudWatch::Alarm').find(({ id }) => id.includes('SetAside'));
    const [{ Name, Value }] = alarm.Dimensions;
    expect(aws.lambdas.logs.filter((line) => alarm.MetricName in line)).toMatchObject([
      { [Name]: Value, _aws: { CloudWatchMetrics: [{ Namespace: alarm.Namespace, Dimensions: [[Name]] }] } },
    ]);
  });

  it.each([
    [403, 'InvalidObjectState', "The operation is not valid for the object's storage class"],
    [403, 'AccessDenied', 'User is not authorized to perform: kms:Decrypt on this resource'],
    [400, 'KMS.DisabledException', 'The key is disabled'],
    [400, 'InvalidRequest', 'The object was stored using a form of Server Side Encryption'],
  ])('that S3 will not hand over (%i %s) hold up no others', async (...refusal) => {
    const key = 'edges/locked/week-02b.csv';
    aws.intercept = (call, forward) =>
      call.operation === 'GetObject' && call.subjects[0] === key ? errorAnswer(call, ...refusal) : forward();
    await aws.upload('locked', [...files, ['week-02b.csv', 'x,y\n']]);
    expect(await rows('locked')).toEqual(clean);
    expect((await status('locked')).setAside).toEqual([{ key, reason: expect.stringContaining(refusal[2]) }]);
  });

  it('are not blamed when the role may not read them', async () => {
    aws.intercept = (call, forward) =>
      call.by === 'bound' && call.operation === 'GetObject'
        ? errorAnswer(call, 403, 'AccessDenied')
        : forward();
    await aws.upload('denied', files.slice(0, 1));
    expect(await status('denied')).toMatchObject({ state: 'waiting', setAside: [] });
  });

  it("that are the console's folders are ignored", async () => {
    for (const key of ['edges/', 'edges/empty/', 'edges/foldered/']) await aws.put(key, '');
    await aws.settled();
    expect(invocations('bound')).toEqual([]);
    await aws.upload('foldered', [['inner/', ''], ...files]);
    await aws.sweepAfter(15);
    expect(await rows('foldered')).toEqual(clean);
    expect((await status('foldered')).setAside).toEqual([]);
    expect(await aws.storage.ledger.networks()).not.toContain('empty');
  });

  it('that are replaced while Bound opens them are taken once, as they end up', async () => {
    const opening = hold(
      aws,
      ({ by, operation, subjects }) =>
        by === 'bound' && operation === 'GetObject' && subjects[0].startsWith('edges/'),
    );
    aws.deliver((await aws.putQuietly('replaced', [[files[0][0], 'x y\n'], ...files.slice(1)]))[0]);
    await opening.reached;
    await aws.putQuietly('replaced', files.slice(0, 1));
    opening.resume();
    await aws.settled();
    expect(await rows('replaced')).toEqual(clean);
  });

  it('that are sent in parts are taken too', async () => {
    const content = `${'one-long-label another-long-label\n'.repeat(300_000)}a b\n`;
    await aws.upload('parts', [['1.txt', content]]);
    expect(aws.executions.all[0].input.detail.reason).toBe('CompleteMultipartUpload');
    expect((await rows('parts')).periods).toMatchObject([{ vertices: 4, edges: 2 }]);
  });
});

const STALLS = {
  'its plan': isWriteBy('bound'),
  'the snapshot': (call) => isWriteBy('update')(call) && call.subjects[0].endsWith('.snapshot'),
  'the journal': isWriteBy('commit'),
  'the commit': ({ by, operation, input }) =>
    by === 'commit' && operation === 'PutItem' && /"kind":"rows"/.test(input.Item.state.S),
  'the periods table': (call) => isWriteBy('commit')(call) && call.subjects[0].startsWith('tables/periods/'),
  'its clean-up': ({ by, operation }) => by === 'commit' && operation === 'DeleteObjects',
};

describe('a worker', () => {
  it.each(Object.keys(STALLS))(
    'aborted as it writes %s changes nothing when it comes back late',
    async (write) => {
      const network = 'aborted';
      await aws.upload(network, files.slice(0, 2));
      const stale = hold(aws, STALLS[write]);
      const execution = aws.wake((await aws.putQuietly(network, files.slice(2)))[0]);
      await stale.reached;
      execution.abort();
      expect((await aws.wake({ network }).done).states).not.toContain('Bound');

      aws.lambdas.skewMs += PAST_THE_LEASE * 60_000;
      await aws.wake({ network }).done;
      expect(await rows(network)).toEqual(clean);
      stale.resume();
      await aws.settled();
      expect(await rows(network)).toEqual(clean);
    },
  );

  it.each(Object.keys(STALLS))(
    'that outlives its lease as it writes %s runs on and doubles nothing',
    async (write) => {
      const network = 'overtaken';
      const stale = hold(aws, STALLS[write]);
      aws.deliver((await aws.putQuietly(network, files.slice(0, 3)))[0]);
      await stale.reached;
      aws.lambdas.skewMs += PAST_THE_LEASE * 60_000;
      await aws.wake({ network }).done;
      expect((await rows(network)).periods).toHaveLength(3);
      await aws.putQuietly(network, files.slice(3));
      stale.resume();
      await aws.settled();
      await aws.sweepAfter(15);
      expect(await rows(network)).toEqual(clean);
      expect((await status(network)).state).toBe('up-to-date');
    },
  );

  it('that meets an outage fails, says why, and is followed by the sweep', async () => {
    aws.intercept = (call, forward) =>
      isWriteBy('update')(call) ? errorAnswer(call, 400, 'Outage') : forward();
    aws.deliver((await aws.putQuietly('outage', files))[0]);
    await aws.settled();
    expect(aws.executions.all).toMatchObject([{ status: 'FAILED' }]);
    expect(await status('outage')).toMatchObject({
      state: 'waiting',
      reason: expect.stringContaining('Outage'),
    });
    aws.reset();
    await aws.sweepAfter(15);
    expect(await rows('outage')).toEqual(clean);
  });
});
