import { randomUUID } from 'node:crypto';
import { beforeEach, describe, expect, it } from 'vitest';
import { type Ledger, ObjectChanged, type ObjectStore } from '../../lib/pipeline/ports.ts';

const bytesOf = (text) => new TextEncoder().encode(text);
const item = (revision, state = `state ${revision}`) => ({ revision, movingAverage: 0, state });

async function collect(chunks) {
  const parts = [];
  for await (const chunk of chunks) parts.push(chunk);
  return Buffer.concat(parts);
}

/** What the pipeline needs of any storage. `open` is called for each test, and may return the same store. */
export function describeStorageContract(title, open) {
  describe(`${title}: the storage contract`, () => {
    let objects: ObjectStore;
    let ledger: Ledger;
    let root: string;
    let network: string;
    const textAt = async (key) => new TextDecoder().decode(await objects.read(key));
    const keysUnder = async (prefix) => (await objects.list(prefix)).map(({ key }) => key).sort();

    beforeEach(async () => {
      ({ objects, ledger } = await open());
      network = randomUUID();
      root = `state/${network}/`;
    });

    it('has nothing at an unused key', async () => {
      expect(await objects.read(`${root}a`)).toBeUndefined();
      expect(await objects.stat(`${root}a`)).toBeUndefined();
      expect(await objects.list(root)).toEqual([]);
      expect(await ledger.read(network)).toBeUndefined();
    });

    it.each([0, 1, 9_000_000])('returns the %i bytes that were written', async (size) => {
      const bytes = Uint8Array.from({ length: size + 3 }, (_, at) => at % 251).subarray(3);
      await objects.write(`${root}a`, bytes);
      const info = await objects.stat(`${root}a`);
      expect(info).toMatchObject({ key: `${root}a`, size });
      expect(Math.abs(info.modifiedAt - Date.now())).toBeLessThan(600_000);
      expect(Buffer.compare(await objects.read(`${root}a`), bytes)).toBe(0);
      expect(Buffer.compare(await collect(objects.stream(`${root}a`, info.tag)), bytes)).toBe(0);
    });

    it.each([10, 17_000_000])('joins %i bytes that are written in parts', async (size) => {
      const bytes = Buffer.alloc(size, 'a pattern of 23 letters');
      const cuts = [0, 3, 3, size - 5, size];
      const parts = cuts.slice(1).map((end, at) => bytes.subarray(cuts[at], end));
      for (const key of [`${root}a`, `edges/${network}/a`]) {
        await objects.write(key, parts);
        expect(Buffer.compare(await objects.read(key), bytes)).toBe(0);
      }
    });

    it('lists by prefix, at any depth, with the tags of stat', async () => {
      for (const name of ['a/1', 'a/b/2', 'ab', 'c']) await objects.write(root + name, bytesOf(name));
      expect(await keysUnder(`${root}a/`)).toEqual([`${root}a/1`, `${root}a/b/2`]);
      expect(await keysUnder(`${root}a`)).toEqual([`${root}a/1`, `${root}a/b/2`, `${root}ab`]);
      const [listed] = await objects.list(`${root}c`);
      const { key, size, tag } = await objects.stat(`${root}c`);
      expect(listed).toMatchObject({ key, size, tag });
    });

    it.each(['week 1.csv', 'a+b.csv', '100%25.csv', 'größe 週.csv', "a&b='c'.csv"])(
      'keeps the key %s',
      async (name) => {
        await objects.write(root + name, bytesOf(name));
        expect(await keysUnder(root)).toEqual([root + name]);
        expect(await textAt(root + name)).toBe(name);
        await objects.remove([root + name]);
        expect(await keysUnder(root)).toEqual([]);
      },
    );

    it('gives each content its own tag, however quickly it is replaced', async () => {
      const tags = new Set();
      for (let round = 10; round < 40; round++) {
        await objects.write(`${root}a`, bytesOf(`${round}`));
        tags.add((await objects.stat(`${root}a`)).tag);
      }
      expect(tags.size).toBe(30);
    });

    it('refuses to stream a version that was replaced or removed', async () => {
      await objects.write(`${root}a`, bytesOf('one'));
      const { tag } = await objects.stat(`${root}a`);
      await objects.write(`${root}a`, bytesOf('two'));
      await expect(collect(objects.stream(`${root}a`, tag))).rejects.toThrow(ObjectChanged);
      await objects.remove([`${root}a`, `${root}never`]);
      await expect(collect(objects.stream(`${root}a`, tag))).rejects.toThrow(ObjectChanged);
    });

    it('writes conditionally only over the given tag, or over nothing', async () => {
      const key = `${root}a`;
      expect(await objects.writeIf(key, bytesOf('one'), undefined)).toBe(true);
      expect(await objects.writeIf(key, bytesOf('no'), undefined)).toBe(false);
      const { tag } = await objects.stat(key);
      expect(await objects.writeIf(key, bytesOf('two'), tag)).toBe(true);
      expect(await objects.writeIf(key, bytesOf('no'), tag)).toBe(false);
      expect(await textAt(key)).toBe('two');
      expect(await objects.writeIf(`${root}b`, bytesOf('no'), tag)).toBe(false);
      expect(await keysUnder(root)).toEqual([key]);
    });

    it('lets one of many conditional writers win', async () => {
      const writers = ['a', 'b', 'c', 'd', 'e'];
      const won = await Promise.all(
        writers.map((name) => objects.writeIf(`${root}a`, bytesOf(name), undefined)),
      );
      expect(writers.filter((_, at) => won[at])).toEqual([await textAt(`${root}a`)]);
    });

    it('swaps an item only for its next revision', async () => {
      expect(await ledger.swap(network, item(2))).toBe(false);
      expect(await ledger.swap(network, item(1))).toBe(true);
      expect(await ledger.swap(network, item(1, 'again'))).toBe(false);
      expect(await ledger.swap(network, item(3))).toBe(false);
      const second = { revision: 2, movingAverage: 10 / 3, state: '{"text":"größe \\"週\\""}' };
      expect(await ledger.swap(network, second)).toBe(true);
      expect(await ledger.read(network)).toEqual(second);
    });

    it('lets one of many swaps win', async () => {
      const writers = ['a', 'b', 'c', 'd', 'e'];
      const won = await Promise.all(writers.map((name) => ledger.swap(network, item(1, name))));
      expect(writers.filter((_, at) => won[at])).toEqual([(await ledger.read(network)).state]);
    });

    it('keeps networks apart, and lists their exact names', async () => {
      const names = [`${network}a`, `${network}A`, `${network} größe.`];
      for (const name of names) expect(await ledger.swap(name, item(1, name))).toBe(true);
      for (const name of names) expect((await ledger.read(name)).state).toBe(name);
      expect((await ledger.networks()).filter((name) => name.startsWith(network)).sort()).toEqual(
        names.sort(),
      );
    });
  });
}
