import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  DeleteObjectsCommand,
  GetObjectCommand,
  HeadObjectCommand,
  PutObjectCommand,
  paginateListObjectsV2,
  S3Client,
  type S3ServiceException,
} from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import { cutParts, joinParts, lengthOf, type Parts } from '../common/parts.ts';
import { InputError } from '../errors.ts';
import { ObjectChanged, type ObjectInfo, type ObjectStore } from '../pipeline/ports.ts';

const KEYS_PER_DELETE = 1000;
const PART_BYTES = 8 * 2 ** 20;
const CONFLICT_RETRIES = 5;
const CONFLICT = 409;
const PRECONDITION_FAILED = 412;

type Condition = { IfMatch?: string; IfNoneMatch?: '*' };

function statusOf(error: unknown): number | undefined {
  return (error as S3ServiceException).$metadata?.httpStatusCode;
}

/** A missing bucket is a 404 too, and must not pass for a missing key. HEAD has no body, so it says NotFound. */
function isMissingKey(error: unknown): boolean {
  return ['NoSuchKey', 'NotFound'].includes((error as Error).name);
}

/** Archived, or encrypted with a key that is not ours. Any other refusal would hold for every file alike. */
function isLockedAway({ name, message }: Error): boolean {
  if (name === 'InvalidObjectState' || /^KMS\.(Disabled|NotFound|KMSInvalidState)/.test(name)) return true;
  return (
    ['AccessDenied', 'InvalidRequest'].includes(name) &&
    /kms:Decrypt|ciphertext|Server Side Encryption/.test(message)
  );
}

function undefinedIfMissing(error: unknown): undefined {
  if (!isMissingKey(error)) throw error;
}

/** S3 encodes listed keys as a form does, with `+` for a space. */
function decodeKey(key: string): string {
  return decodeURIComponent(key.replaceAll('+', ' '));
}

/** An object store on one S3 bucket. Tags are ETags. */
export class S3ObjectStore implements ObjectStore {
  readonly #bucket: string;
  readonly #client: S3Client;

  constructor(bucket: string, client: S3Client = new S3Client()) {
    this.#bucket = bucket;
    this.#client = client;
  }

  async list(prefix: string): Promise<ObjectInfo[]> {
    const objects: ObjectInfo[] = [];
    // Keys may hold characters that XML cannot carry, so ask for them encoded.
    const pages = paginateListObjectsV2(
      { client: this.#client },
      { Bucket: this.#bucket, Prefix: prefix, EncodingType: 'url' },
    );
    for await (const page of pages) {
      for (const { Key = '', Size = 0, ETag = '', LastModified } of page.Contents ?? []) {
        const key = page.EncodingType === 'url' ? decodeKey(Key) : Key;
        objects.push({ key, size: Size, tag: ETag, modifiedAt: Number(LastModified) });
      }
    }
    return objects;
  }

  async stat(key: string): Promise<ObjectInfo | undefined> {
    const head = await this.#client.send(new HeadObjectCommand(this.#at(key))).catch(undefinedIfMissing);
    if (head === undefined) return undefined;
    const { ContentLength = 0, ETag = '', LastModified } = head;
    return { key, size: ContentLength, tag: ETag, modifiedAt: Number(LastModified) };
  }

  async read(key: string): Promise<Uint8Array | undefined> {
    const object = await this.#client.send(new GetObjectCommand(this.#at(key))).catch(undefinedIfMissing);
    if (object === undefined) return undefined;
    // Filling one array of the known size takes half the memory of collecting chunks and joining them.
    const bytes = new Uint8Array(object.ContentLength ?? 0);
    let filled = 0;
    for await (const chunk of object.Body as AsyncIterable<Uint8Array>) {
      bytes.set(chunk, filled);
      filled += chunk.length;
    }
    if (filled < bytes.length) throw new Error(`The download of ${this.#url(key)} broke off.`);
    return bytes;
  }

  async *stream(key: string, tag: string): AsyncIterable<Uint8Array> {
    const object = await this.#client
      .send(new GetObjectCommand({ ...this.#at(key), IfMatch: tag }))
      .catch((error: Error) => {
        if (isLockedAway(error)) {
          throw new InputError(
            `${key} is archived, or encrypted with another key (${error.message}). Upload it again with the ` +
              "bucket's own storage class and encryption, under a new name or followed by `dcpm rebuild`.",
          );
        }
        if (!isMissingKey(error) && statusOf(error) !== PRECONDITION_FAILED) throw error;
        throw new ObjectChanged(`${this.#url(key)} was replaced or removed after it was listed.`);
      });
    yield* object.Body as AsyncIterable<Uint8Array>;
  }

  write(key: string, bytes: Parts): Promise<void> {
    return this.#put(key, bytes, {});
  }

  async writeIf(key: string, bytes: Uint8Array, tag: string | undefined): Promise<boolean> {
    const condition: Condition = tag === undefined ? { IfNoneMatch: '*' } : { IfMatch: tag };
    for (let conflicts = 0; ; conflicts++) {
      try {
        await this.#put(key, bytes, condition);
        return true;
      } catch (error) {
        if (isMissingKey(error)) return false;
        if (statusOf(error) === PRECONDITION_FAILED) return this.#lostToOwnAttempt(error, key, bytes);
        // Another write to the key was in flight, and S3 leaves it to us to ask again.
        if (statusOf(error) !== CONFLICT || conflicts === CONFLICT_RETRIES) throw error;
        await sleep(Math.random() * 50 * 2 ** conflicts);
      }
    }
  }

  async remove(keys: readonly string[]): Promise<void> {
    for (let start = 0; start < keys.length; start += KEYS_PER_DELETE) {
      const Objects = keys.slice(start, start + KEYS_PER_DELETE).map((Key) => ({ Key }));
      const { Errors = [] } = await this.#client.send(
        new DeleteObjectsCommand({ Bucket: this.#bucket, Delete: { Objects, Quiet: true } }),
      );
      // The call answers 200 even when it refuses every key.
      if (Errors.length > 0) {
        const { Key = '', Code, Message } = Errors[0];
        throw Object.assign(new Error(`Could not delete ${this.#url(Key)}: ${Message}`), { name: Code });
      }
    }
  }

  /** A multipart upload checks its condition when it completes, so either way the write is atomic. */
  async #put(key: string, bytes: Parts, condition: Condition): Promise<void> {
    const target = { ...this.#at(key), ...condition };
    if (lengthOf(bytes) <= PART_BYTES) {
      await this.#client.send(new PutObjectCommand({ ...target, Body: joinParts(bytes) }));
      return;
    }
    // The upload joins whatever it is handed to what it holds, so a long array would be copied whole.
    const params = { ...target, Body: Readable.from(cutParts(bytes, PART_BYTES)) };
    await new Upload({ client: this.#client, params, partSize: PART_BYTES }).done();
  }

  /** The SDK repeats a write whose answer was lost, and the repeat then fails on what the first one stored. */
  async #lostToOwnAttempt(error: unknown, key: string, bytes: Uint8Array): Promise<boolean> {
    if (((error as S3ServiceException).$metadata.attempts ?? 1) === 1) return false;
    const stored = await this.read(key);
    return stored !== undefined && Buffer.compare(stored, bytes) === 0;
  }

  #at(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.#bucket, Key: key };
  }

  #url(key: string): string {
    return `s3://${this.#bucket}/${key}`;
  }
}
