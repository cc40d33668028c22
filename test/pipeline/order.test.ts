import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lengthOf } from '../../lib/common/parts.ts';
import { decodePeriod, periodFileOf } from '../../lib/input/period-file.ts';
import { drain } from '../../lib/pipeline/drain.ts';
import { listNetworks } from '../../lib/pipeline/networks.ts';
import { configure, requestRebuild, settingsFor, submit } from '../../lib/pipeline/requests.ts';
import { openResults } from '../../lib/pipeline/results.ts';
import { readStatus } from '../../lib/pipeline/status.ts';
import { acquire } from '../../lib/pipeline/steps/acquire.ts';
import { folderStorage } from '../../lib/storage/folder.ts';
import { intercepted, memoryStorage, scratchFolder } from './stores.ts';
import {
  BAD_FILE,
  columnsOf,
  drop,
  execute,
  feed,
  fileOf,
  graphOf,
  JOB,
  keysUnder,
  NETWORK,
  newContext,
  periodsOf,
  prepare,
  STORY,
  visible,
} from './support.ts';

async function keptGraphs(context) {
  const keys = await keysUnder(context, `state/${NETWORK}/kept/`);
  return Promise.all(keys.map(async (key) => decodePeriod(await context.storage.objects.read(key), key)));
}

describe('the inbox', () => {
  it('is taken in natural order, and a late or changed file becomes the next step', async () => {
    const context = newContext();
    await feed(context, { 'w 10': 'a b', 'w 2': 'b c' });
    await feed(context, { 'w 3': 'c d', 'w 10': 'a e', 'w 11': 'e f' });
    expect(await columnsOf(context, 'period', 'late', 'edges')).toEqual([
      ['w 2', false, 1],
      ['w 10', false, 2],
      ['w 3', true, 3],
      ['w 10', true, 4],
      ['w 11', false, 5],
    ]);
    expect(await keptGraphs(context)).toContainEqual(graphOf('a b'));
  });

  it('ignores the same edges under the same name, in any order or format', async () => {
    const context = newContext();
    await feed(context, { 1: 'a b, b c', 2: 'a b, b c' });
    const before = await visible(context);
    await submit(context, NETWORK, periodFileOf({ name: '2', graph: graphOf('a b, b c') }));
    await feed(context, { 1: 'c b, b a, a b' });
    expect(before.rows.periods).toHaveLength(2);
    expect(await visible(context)).toEqual(before);
    expect(await readStatus(context, NETWORK)).toMatchObject({ state: 'up-to-date', waiting: [] });
  });

  it('keeps a submitted period that is replaced before it is taken', async () => {
    const context = newContext();
    const put = (text) => submit(context, NETWORK, periodFileOf({ name: '1', graph: graphOf(text) }));
    expect([await put('a b'), await put('a b'), await put('c d')]).toEqual([true, false, true]);
    expect(await keptGraphs(context)).toEqual([graphOf('a b')]);
  });

  it('sets a bad file aside alone, and takes it once it is mended', async () => {
    const context = newContext();
    await feed(context, { 1: 'a b', 2: BAD_FILE, 3: 'b c' });
    const key = `edges/${NETWORK}/2.csv`;
    const status = await readStatus(context, NETWORK);
    expect(status).toMatchObject({
      state: 'up-to-date',
      setAside: [{ key, reason: expect.stringContaining(key) }],
    });
    await feed(context, { 2: 'c d' });
    expect(await columnsOf(context, 'period')).toEqual(['1', '3', '2']);
    expect((await readStatus(context, NETWORK)).setAside).toEqual([]);
  });

  it('tries a set-aside file again under new read options', async () => {
    const context = newContext({ read: { columns: ['from', 'to'] } });
    await feed(context, { 1: 'a b' });
    expect(await periodsOf(context)).toEqual([]);
    await configure(context, NETWORK, { read: { columns: null } });
    await drain(context, NETWORK);
    expect(await columnsOf(context, 'edges')).toEqual([1]);
  });

  it('keeps the plan and the head small whatever a header holds', async () => {
    const context = newContext();
    const extra = Array.from({ length: 200 }, (_, at) => `${'note'.repeat(150)}${at}`);
    await drop(context, { 1: Buffer.from(`source,target,${extra}\na,b,${extra.map(() => 1)}\n`) });
    await acquire(context, JOB);
    expect(JSON.stringify((await prepare(context)).plan).length).toBeLessThan(50_000);
    await execute(context);
    expect(await columnsOf(context, 'edges')).toEqual([1]);
    expect((await context.storage.ledger.read(NETWORK)).state.length).toBeLessThan(20_000);
  });

  it('does not blame a file for a fault of the store', async () => {
    const context = newContext();
    const { stream } = context.storage.objects;
    context.storage.objects.stream = () => ({
      [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(new Error('Connection reset')) }),
    });
    await expect(feed(context, { 1: 'a b' })).rejects.toThrow('Connection reset');
    expect(await readStatus(context, NETWORK)).toMatchObject({ state: 'waiting', setAside: [] });
    context.storage.objects.stream = stream;
    await execute(context);
    expect(await readStatus(context, NETWORK)).toMatchObject({ periods: 1, reason: null });
  });

  it('takes the new content of a file that is replaced between listing and reading', async () => {
    const plain = { storage: memoryStorage() };
    const storage = intercepted(plain.storage, async ({ args }, proceed) => {
      const result = await proceed();
      if (args[0] === `edges/${NETWORK}/`) await drop(plain, { 1: 'a b, b c' });
      return result;
    });
    await drop(plain, { 1: 'a b' });
    await execute({ storage });
    expect(await columnsOf(plain, 'edges')).toEqual([2]);
  });

  it('takes what a user copies into the folder, but not the clutter beside it', async () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'edges/Mein Netz/2026'), { recursive: true });
    for (const name of ['loose.txt', '.DS_Store', 'Mein Netz/2026/01.txt', 'Mein Netz/_SUCCESS']) {
      writeFileSync(join(folder, 'edges', name), 'a b\nb c\n');
    }
    const context = { storage: folderStorage(folder) };
    expect(await listNetworks(context)).toEqual(['Mein Netz', 'default']);
    for (const network of await listNetworks(context)) await drain(context, network);
    expect(await periodsOf(context, 'default')).toMatchObject([{ period: 'loose', edges: 2 }]);
    expect(await periodsOf(context, 'Mein Netz')).toMatchObject([{ period: '2026/01', edges: 2 }]);
    await expect(openResults(context, 'typo')).rejects.toThrow('"Mein Netz", "default"');
  });

  it.each([
    'net/.ipynb_checkpoints/1-checkpoint.csv',
    'net/.git/packed-refs',
    'net/.dcpm/edges/default/1.dcpm',
    'net/day/_temporary/0/part-0.csv',
    'net/_committed_123',
    'net/desktop.ini',
    'net/~$1.xlsx',
    '.git/packed-refs',
    '.dcpm/edges/default/1.dcpm',
  ])('ignores %s, which a tool left beside the data', async (name) => {
    const context = newContext();
    for (const prefix of ['edges/', 'stream/'])
      await context.storage.objects.write(prefix + name, fileOf('x y'));
    expect(await listNetworks(context)).toEqual([]);
  });

  it('takes names that only look like clutter, and refuses to submit one that it would ignore', async () => {
    const context = newContext();
    const put = (name) => submit(context, NETWORK, periodFileOf({ name, graph: graphOf('a b') }));
    await put('.hidden/1');
    await expect(put('.dcpm/1')).rejects.toThrow('cannot name a period');
    await feed(context, { './2': 'b c', _3: 'c d', 'my_temporary/4': 'd e' });
    expect((await columnsOf(context, 'period')).sort()).toEqual(['./2', '.hidden/1', '_3', 'my_temporary/4']);
  });

  it('takes a backfill with a small head and no object that grows with the number of files', async () => {
    let largest = 0;
    const storage = intercepted(memoryStorage(), ({ method, args }, proceed) => {
      if (method.startsWith('write')) largest = Math.max(largest, lengthOf(args[1]));
      return proceed();
    });
    const context = { storage, defaults: { keep: 2 } };
    const sizes = [];
    for (const first of [1000, 1500]) {
      const files = Array.from({ length: 500 }, (_, at) => [first + at, `hub${at % 7} v${at % 11}`]);
      await feed(context, Object.fromEntries(files));
      sizes.push(largest);
    }
    const { rows, tables } = await visible(context);
    expect(rows.periods.map(({ period }) => Number(period))).toEqual(
      Array.from({ length: 1000 }, (_, at) => 1000 + at),
    );
    expect(tables.periods).toEqual(rows.periods.map((row) => ({ network: NETWORK, ...row })));
    expect((await storage.ledger.read(NETWORK)).state.length).toBeLessThan(2000);
    expect(sizes[1]).toBeLessThan(1.05 * sizes[0]);
    expect(await keysUnder(context, `state/${NETWORK}/work/`)).toHaveLength(2);
  });
});

describe('a rebuild', () => {
  it('gives what the files in order would have given, with no stale rows or objects', async () => {
    const context = newContext({ gate: 'always' });
    await feed(context, { 1: 'p q', 4: STORY[4], 9: 'to remove' });
    await feed(context, STORY);
    await context.storage.objects.remove([`edges/${NETWORK}/9.csv`]);
    await requestRebuild(context, NETWORK, { gate: 'adaptive', averageOver: 1 });
    await execute(context);
    const clean = newContext({ averageOver: 1 });
    await feed(clean, STORY);
    expect(await visible(context)).toEqual(await visible(clean));
    expect(await keysUnder(context, `state/${NETWORK}/history/`)).toHaveLength(3);
    expect(await keysUnder(context, `state/${NETWORK}/work/`)).toHaveLength(3);
  });

  it('is the only way to change --keep or --fold-case', async () => {
    const context = newContext();
    await submit(context, NETWORK, periodFileOf({ name: '1', graph: graphOf('x y') }));
    await submit(context, NETWORK, periodFileOf({ name: '2', graph: graphOf('a b, A c') }));
    await drain(context, NETWORK);
    for (const changes of [{ keep: 1 }, { read: { foldCase: true } }]) {
      await expect(settingsFor(context, NETWORK, changes)).rejects.toThrow('dcpm rebuild');
      await expect(configure(context, NETWORK, changes)).rejects.toThrow('dcpm rebuild');
    }
    await requestRebuild(context, NETWORK, { keep: 1, read: { foldCase: true } });
    await drain(context, NETWORK);
    expect(await (await openResults(context, NETWORK)).graph(1)).toEqual(graphOf('a b, a c'));
  });

  it('tells a reader that it overtook', async () => {
    const context = newContext();
    await feed(context, STORY);
    const results = await openResults(context, NETWORK);
    await requestRebuild(context, NETWORK);
    await drain(context, NETWORK);
    await expect(results.diagram(0)).rejects.toThrow('was rebuilt');
  });
});
