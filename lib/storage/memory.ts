/** A store that ends with the process, for a run that must leave nothing behind. */
import { joinParts, type Parts } from '../common/parts.ts';
import {
  type Ledger,
  type LedgerItem,
  ObjectChanged,
  type ObjectInfo,
  type ObjectStore,
  type Storage,
} from '../pipeline/ports.ts';

class MemoryObjects implements ObjectStore {
  readonly #held = new Map<string, { info: ObjectInfo; bytes: Uint8Array }>();
  #writes = 0;

  async list(prefix: string): Promise<ObjectInfo[]> {
    return [...this.#held.values()].flatMap(({ info }) => (info.key.startsWith(prefix) ? info : []));
  }

  async stat(key: string): Promise<ObjectInfo | undefined> {
    return this.#held.get(key)?.info;
  }

  /** A copy, since readers keep views of what they are given, and change them. */
  async read(key: string): Promise<Uint8Array | undefined> {
    return this.#held.get(key)?.bytes.slice();
  }

  async *stream(key: string, tag: string): AsyncIterable<Uint8Array> {
    const object = this.#held.get(key);
    if (object?.info.tag !== tag) throw new ObjectChanged(key);
    yield object.bytes.slice();
  }

  async write(key: string, parts: Parts): Promise<void> {
    const bytes = joinParts(parts);
    const info = { key, size: bytes.length, tag: String(++this.#writes), modifiedAt: Date.now() };
    this.#held.set(key, { info, bytes: new Uint8Array(bytes) });
  }

  async writeIf(key: string, bytes: Uint8Array, tag: string | undefined): Promise<boolean> {
    const matches = this.#held.get(key)?.info.tag === tag;
    if (matches) await this.write(key, bytes);
    return matches;
  }

  async remove(keys: readonly string[]): Promise<void> {
    for (const key of keys) this.#held.delete(key);
  }
}

function memoryLedger(): Ledger {
  const items = new Map<string, LedgerItem>();
  return {
    read: async (network) => items.get(network),
    networks: async () => [...items.keys()],
    async swap(network: string, item: LedgerItem): Promise<boolean> {
      const follows = item.revision === 1 + (items.get(network)?.revision ?? 0);
      if (follows) items.set(network, item);
      return follows;
    },
  };
}

export function memoryStorage(): Storage {
  return { objects: new MemoryObjects(), ledger: memoryLedger() };
}
