/** Reads and writes whole files. A large one goes to other threads, which work on even while this one computes. */
import * as fs from 'node:fs';
import { promisify } from 'node:util';
import { allEnded } from '../common/all-ended.ts';
import { cutParts, joinParts, lengthOf, listParts, type Parts } from '../common/parts.ts';

const LARGE = 2 ** 22;
/** As many as Node has threads for files. */
const READS_AT_ONCE = 4;

export async function writeWhole(file: number, parts: Parts): Promise<void> {
  const [list, length] = [listParts(parts), lengthOf(parts)];
  const written =
    length < LARGE ? fs.writevSync(file, list) : (await promisify(fs.writev)(file, list)).bytesWritten;
  // Only a write of the rest tells why one stopped short.
  if (written < length) fs.writeFileSync(file, joinParts(parts).subarray(written));
}

async function fill(file: number, part: Uint8Array, position: number): Promise<void> {
  for (let filled = 0; filled < part.length; ) {
    const { bytesRead } = await promisify(fs.read)(
      file,
      part,
      filled,
      part.length - filled,
      position + filled,
    );
    if (bytesRead === 0) throw new Error('A file of the store was cut short while it was read. Try again.');
    filled += bytesRead;
  }
}

export async function readWhole(file: number): Promise<Uint8Array> {
  const { size } = fs.fstatSync(file);
  if (size < LARGE) return fs.readFileSync(file);
  const bytes = Buffer.allocUnsafeSlow(size);
  const reads = Array.from(cutParts(bytes, Math.ceil(size / READS_AT_ONCE)), (part) =>
    fill(file, part, part.byteOffset),
  );
  // The file must stay open until all have ended.
  await allEnded(reads);
  return bytes;
}
