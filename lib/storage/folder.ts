import * as fs from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { joinParts, type Parts } from '../common/parts.ts';
import { InputError } from '../errors.ts';
import {
  type Ledger,
  type LedgerItem,
  ObjectChanged,
  type ObjectInfo,
  type ObjectStore,
  type Storage,
} from '../pipeline/ports.ts';
import { INBOX, STATE, safeName } from '../pipeline/state/keys.ts';
import { closing, FolderFiles, unlessMissing } from './folder-files.ts';
import { readWhole } from './large-files.ts';

const CHUNK_BYTES = 1 << 20;
const ITEM_EXTENSION = '.json';

const tagOf = ({ ino, size, mtimeNs, ctimeNs }: fs.BigIntStats): string =>
  `${ino}-${size}-${mtimeNs}-${ctimeNs}`;

/** Each object is the file at its key. A tag is made of the file's metadata, so a user's own copies count too. */
class FolderObjects implements ObjectStore {
  readonly #root: string;
  readonly #files: FolderFiles;

  constructor(root: string, files: FolderFiles) {
    this.#root = root;
    this.#files = files;
  }

  async list(prefix: string): Promise<ObjectInfo[]> {
    const found: ObjectInfo[] = [];
    const folders = [prefix.slice(0, prefix.lastIndexOf('/') + 1)];
    for (const folder of folders) {
      for (const name of unlessMissing(() => fs.readdirSync(this.#path(folder))) ?? []) {
        const key = folder + name;
        const stats = key.startsWith(prefix) ? this.#stats(key) : undefined;
        if (stats?.isDirectory()) folders.push(`${key}/`);
        else if (stats?.isFile()) found.push(this.#info(key, stats));
      }
    }
    return found;
  }

  async stat(key: string): Promise<ObjectInfo | undefined> {
    const stats = this.#stats(key);
    return stats?.isFile() ? this.#info(key, stats) : undefined;
  }

  async read(key: string): Promise<Uint8Array | undefined> {
    const file = unlessMissing(() => fs.openSync(this.#path(key), 'r'));
    return file === undefined ? undefined : closing(file, readWhole);
  }

  async *stream(key: string, tag: string): AsyncIterable<Uint8Array> {
    const changed = (): Error => new ObjectChanged(`${this.#path(key)} changed after it was listed.`);
    const file = unlessMissing(() => fs.openSync(this.#path(key), 'r'));
    if (file === undefined) throw changed();
    try {
      for (let left = fs.fstatSync(file).size; ; ) {
        const chunk = Buffer.allocUnsafe(Math.min(left, CHUNK_BYTES));
        const length = fs.readSync(file, chunk);
        // After every read, since a user's copy writes in place.
        if (tagOf(fs.fstatSync(file, { bigint: true })) !== tag) throw changed();
        if (length === 0) return;
        left -= length;
        yield chunk.subarray(0, length);
      }
    } finally {
      fs.closeSync(file);
    }
  }

  async write(key: string, bytes: Parts): Promise<void> {
    if (key.startsWith(STATE)) await this.#files.put(this.#path(key), bytes);
    else await this.#replace(key, joinParts(bytes), () => true);
  }

  writeIf(key: string, bytes: Uint8Array, tag: string | undefined): Promise<boolean> {
    return this.#replace(key, bytes, () => {
      const stats = this.#stats(key);
      return (stats && tagOf(stats)) === tag;
    });
  }

  async remove(keys: readonly string[]): Promise<void> {
    for (const key of keys) unlessMissing(() => fs.unlinkSync(this.#path(key)));
  }

  /** Only uploads are flushed: a rebuild can make all else again, and a flush takes some disks tens of milliseconds. */
  async #replace(key: string, bytes: Uint8Array, holds: () => boolean): Promise<boolean> {
    return this.#files.replace(this.#path(key), bytes, holds, key.startsWith(INBOX));
  }

  #info(key: string, stats: fs.BigIntStats): ObjectInfo {
    return { key, size: Number(stats.size), tag: tagOf(stats), modifiedAt: Number(stats.mtimeMs) };
  }

  #stats(key: string): fs.BigIntStats | undefined {
    return unlessMissing(() => fs.statSync(this.#path(key), { bigint: true, throwIfNoEntry: false }));
  }

  #path(key: string): string {
    if (key.includes('..') && key.replaceAll(sep, '/').split('/').includes('..')) {
      throw new InputError(
        `${JSON.stringify(key)} cannot name a file in the store. Use a name without "..".`,
      );
    }
    return this.#root + sep + key;
  }
}

type StoredItem = LedgerItem & { network?: string };

/** A file that is not an item reads as one with no state, which the pipeline refuses and a rebuild can replace. */
function parseItem(text: string): StoredItem {
  try {
    const item = JSON.parse(text);
    if (Number.isInteger(item.revision) && typeof item.state === 'string') return item;
  } catch {
    // Not JSON, or not an object.
  }
  return { revision: 0, movingAverage: 0, state: '' };
}

function readItem(path: string): StoredItem | undefined {
  return unlessMissing(() => parseItem(fs.readFileSync(path, 'utf8')));
}

/** Each network's item is one JSON file. */
class FolderLedger implements Ledger {
  readonly #folder: string;
  readonly #files: FolderFiles;

  constructor(root: string, files: FolderFiles) {
    this.#folder = join(root, 'ledger');
    this.#files = files;
  }

  async read(network: string): Promise<LedgerItem | undefined> {
    const item = readItem(this.#path(network));
    return item && { revision: item.revision, movingAverage: item.movingAverage, state: item.state };
  }

  swap(network: string, item: LedgerItem): Promise<boolean> {
    const path = this.#path(network);
    const bytes = Buffer.from(`${JSON.stringify({ network, ...item })}\n`);
    return this.#files.replace(path, bytes, () => (readItem(path)?.revision ?? 0) === item.revision - 1);
  }

  async networks(): Promise<string[]> {
    return (unlessMissing(() => fs.readdirSync(this.#folder)) ?? [])
      .filter((name) => name.endsWith(ITEM_EXTENSION) && !name.startsWith('.'))
      .map((name) => readItem(join(this.#folder, name))?.network ?? basename(name, ITEM_EXTENSION));
  }

  #path(network: string): string {
    return join(this.#folder, safeName(network) + ITEM_EXTENSION);
  }
}

/** The embedded store. The folder is made by the first write. */
export function folderStorage(folder: string): Storage {
  const root = resolve(folder);
  const files = new FolderFiles(root);
  return { objects: new FolderObjects(root, files), ledger: new FolderLedger(root, files) };
}
