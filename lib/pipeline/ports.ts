import type { Parts } from '../common/parts.ts';

export interface ObjectInfo {
  key: string;
  size: number;
  /** Changes whenever the content does. Opaque: equal content may have different tags. */
  tag: string;
  /** Epoch milliseconds. */
  modifiedAt: number;
}

/** A pinned read found that the object was replaced or removed since it was listed. */
export class ObjectChanged extends Error {
  override name = 'ObjectChanged';
}

/** S3, or a folder. Writes are atomic. Any write may take effect and still throw. */
export interface ObjectStore {
  /** Every object whose key starts with `prefix`, in no promised order. */
  list(prefix: string): Promise<ObjectInfo[]>;
  stat(key: string): Promise<ObjectInfo | undefined>;
  read(key: string): Promise<Uint8Array | undefined>;
  /** Streams the content that has `tag`, or throws ObjectChanged, or an InputError if the object itself is locked away. */
  stream(key: string, tag: string): AsyncIterable<Uint8Array>;
  /** Writes whatever is there: for uploads, and for keys of the state that `writeIf` is never used on. */
  write(key: string, bytes: Parts): Promise<void>;
  /** Writes only if the object now has `tag`, or for `undefined` is absent. Returns whether it wrote. */
  writeIf(key: string, bytes: Uint8Array, tag: string | undefined): Promise<boolean>;
  /** Absent keys are no error. */
  remove(keys: readonly string[]): Promise<void>;
}

/** The one mutable record of a network. */
export interface LedgerItem {
  /** 1 for the first write, and one more for each after it. */
  revision: number;
  /** What the next period's bound is compared with, or 0 while undefined. The workflow reads it directly. */
  movingAverage: number;
  /** The pipeline's own versioned JSON, far below DynamoDB's 400 KB. */
  state: string;
}

/** DynamoDB, or a folder. Reads are strongly consistent. A swap may take effect and still throw or return false. */
export interface Ledger {
  read(network: string): Promise<LedgerItem | undefined>;
  /** Stores `item` only if the stored revision is `item.revision - 1` (0: absent). Returns whether it did. */
  swap(network: string, item: LedgerItem): Promise<boolean>;
  networks(): Promise<string[]>;
}

export interface Storage {
  objects: ObjectStore;
  ledger: Ledger;
}
