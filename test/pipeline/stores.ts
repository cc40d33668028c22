import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { joinParts } from '../../lib/common/parts.ts';
import { ObjectChanged } from '../../lib/pipeline/ports.ts';

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'dcpm-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** As in S3, equal content has an equal tag, which is the harder case for fencing. */
export function memoryStorage(stored = new Map(), items = new Map()) {
  const put = (key, bytes) => {
    const tag = createHash('md5').update(bytes).digest('hex');
    stored.set(key, {
      bytes: Buffer.from(bytes),
      info: { key, size: bytes.length, tag, modifiedAt: Date.now() },
    });
  };
  return {
    copy: () => memoryStorage(new Map(stored), new Map(items)),
    objects: {
      list: async (prefix) =>
        [...stored.keys()]
          .filter((key) => key.startsWith(prefix))
          .map((key) => stored.get(key).info)
          .reverse(),
      stat: async (key) => stored.get(key)?.info,
      read: async (key) => (stored.has(key) ? Buffer.from(stored.get(key).bytes) : undefined),
      async *stream(key, tag) {
        if (stored.get(key)?.info.tag !== tag) throw new ObjectChanged(key);
        yield Buffer.from(stored.get(key).bytes);
      },
      write: async (key, bytes) => put(key, joinParts(bytes)),
      async writeIf(key, bytes, tag) {
        if (stored.get(key)?.info.tag !== tag) return false;
        put(key, bytes);
        return true;
      },
      async remove(keys) {
        for (const key of keys) stored.delete(key);
      },
    },
    ledger: {
      read: async (network) => items.get(network),
      async swap(network, item) {
        if ((items.get(network)?.revision ?? 0) !== item.revision - 1) return false;
        items.set(network, item);
        return true;
      },
      networks: async () => [...items.keys()],
    },
  };
}

export const WRITES = ['write', 'writeIf', 'remove', 'swap'];

/** `storage` with each call but `stream` passed through `around({ method, args }, proceed)`. */
export function intercepted(storage, around) {
  const wrap = (port) =>
    new Proxy(port, {
      get:
        (target, method) =>
        (...args) => {
          const proceed = () => target[method](...args);
          return method === 'stream' ? proceed() : around({ method, args }, proceed);
        },
    });
  return { objects: wrap(storage.objects), ledger: wrap(storage.ledger) };
}

/**
 * `storage` with a fault at one write, counted from 0. A process that `dies` can do nothing more. One that `throws`
 * or `denies` makes the write and then reports an error, or for a swap that it lost.
 */
export function faultAt(storage, write, fault) {
  let writes = 0;
  const struck = () => writes > write;
  const around = async ({ method }, proceed) => {
    if (struck() && fault.startsWith('dies')) throw new Error('Injected');
    if (!WRITES.includes(method) || writes++ !== write) return proceed();
    if (fault.endsWith('after')) await proceed();
    if (fault.startsWith('denies') && method === 'swap') return false;
    throw new Error('Injected');
  };
  return { storage: intercepted(storage, around), struck };
}
