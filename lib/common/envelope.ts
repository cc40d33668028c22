import { crc32 } from 'node:zlib';
import { LimitError, StateError } from '../errors.ts';
import { binaryHeading, bulkOf, MOST_BYTES, pack, packInParts, unpack, unpackInPlace } from './packing.ts';
import { lengthOf } from './parts.ts';

/** The kind of a stored object, and the newest version of it that this release reads and writes. */
export interface Format {
  name: string;
  version: number;
}

interface Envelope {
  format: string;
  version: number;
  crc32: number;
  body: Uint8Array;
}

function checkSize({ name }: Format, bytes: number): void {
  if (bytes <= MOST_BYTES) return;
  throw new LimitError(
    `The graph is too large: its ${name} would take ${Math.ceil(bytes / 2 ** 20)} MB, past the limit of ` +
      `${MOST_BYTES >> 20} MB for one stored object. Keep fewer edges with --keep or --min-weight, or split the network.`,
  );
}

/** As `seal`, in parts that hold only until `value` changes. */
export function sealInParts(format: Format, value: unknown): Uint8Array[] {
  const bulk = bulkOf(value);
  checkSize(format, bulk);
  const body = packInParts(value, bulk);
  const length = lengthOf(body);
  checkSize(format, length);
  const checksum = body.reduce((sum, part) => crc32(part, sum), 0);
  // The body is the envelope's last field, so it takes the place of one byte of nil.
  const header = pack({ format: format.name, version: format.version, crc32: checksum, body: null });
  return [header.subarray(0, -1), binaryHeading(length), ...body];
}

/** Packs `value` as MessagePack under its format's name and version and a checksum. */
export const seal = (format: Format, value: unknown): Uint8Array => Buffer.concat(sealInParts(format, value));

function readEnvelope(bytes: Uint8Array): Partial<Envelope> {
  try {
    return unpack(bytes) ?? {};
  } catch {
    return {};
  }
}

/** Reverses `seal`. `place` names the object in errors. Throws a StateError for damaged or newer bytes. */
export function unseal<Value>(format: Format, bytes: Uint8Array, place: string): Value {
  return unsealVersioned<Value>(format, bytes, place).value;
}

/** As `unseal`, in half the memory. The value takes the bytes over, and they cannot be read again. */
export function unsealInPlace<Value>(format: Format, bytes: Uint8Array, place: string): Value {
  return unpackInPlace(opened(format, bytes, place).body) as Value;
}

/** As `unseal`, and tells which version of the format the value has. */
export function unsealVersioned<Value>(
  format: Format,
  bytes: Uint8Array,
  place: string,
): { value: Value; version: number } {
  const { body, version } = opened(format, bytes, place);
  return { value: unpack(body) as Value, version };
}

function opened(format: Format, bytes: Uint8Array, place: string): Pick<Envelope, 'body' | 'version'> {
  const { format: name, version = 0, crc32: checksum, body } = readEnvelope(bytes);
  if (name === format.name && Number.isInteger(version) && version > format.version) {
    throw new StateError(
      `${place} has ${name} format ${version}, and this release reads up to ${format.version}. Upgrade dynamic-cpm.`,
    );
  }
  if (name !== format.name || !(version >= 1) || !(body instanceof Uint8Array) || crc32(body) !== checksum) {
    throw new StateError(
      `${place} is damaged or is not a ${format.name}. Restore it from a copy, or rebuild the network from its files.`,
    );
  }
  return { body, version };
}
