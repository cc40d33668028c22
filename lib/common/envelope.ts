import { crc32 } from 'node:zlib';
import { Packr } from 'msgpackr';
import { LimitError, StateError } from '../errors.ts';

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

// Without `moreTypes`, msgpackr returns typed arrays as plain bytes.
const packer = new Packr({ moreTypes: true, useRecords: false });

const SPARE_BYTES = 8192;
const BYTES_PER_CHARACTER = 3;
/** An array with so many bytes is not copied. */
const LARGE = 2 ** 17;
// MessagePack's marks for binary data and an extension of 32-bit length, and for a map of 16-bit length.
const BIN_32 = 0xc6;
const EXT_32 = 0xc9;
const MAP_16 = 0xde;
/** msgpackr's extension for typed arrays, and its number for each kind. */
const TYPED_ARRAY = 0x74;
const KINDS = new Map<unknown, number>([
  [Uint8Array, 1],
  [Uint16Array, 4],
  [Int32Array, 5],
  [Float64Array, 8],
]);

/** Node reads no larger file in one piece. */
const MOST_BYTES = 2 ** 31 - 2 ** 20;

/** The bytes of the typed arrays and the characters of the texts in `value`: nearly all of a large object. Long lists hold none. */
function bulkOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength + 16;
  if (typeof value === 'string') return value.length;
  if (typeof value !== 'object' || value === null || (Array.isArray(value) && value.length > 1000)) return 0;
  return Object.values(value).reduce((sum: number, field) => sum + bulkOf(field), 0);
}

function checkSize({ name }: Format, bytes: number): void {
  if (bytes <= MOST_BYTES) return;
  throw new LimitError(
    `The graph is too large: its ${name} would take ${Math.ceil(bytes / 2 ** 20)} MB, past the limit of ` +
      `${MOST_BYTES >> 20} MB for one stored object. Keep fewer edges with --keep or --min-weight, or split the network.`,
  );
}

function heading(mark: number, length: number, rest: number[] = []): Uint8Array {
  return Uint8Array.of(mark, length >>> 24, length >>> 16, length >>> 8, length, ...rest);
}

function packed(value: unknown, bulk: number): Uint8Array {
  // Left to itself, the packer grows its buffer by copying, and then keeps it and writes into it again.
  packer.useBuffer(Buffer.allocUnsafeSlow(Math.min(BYTES_PER_CHARACTER * bulk, MOST_BYTES) + SPARE_BYTES));
  const bytes = packer.pack(value);
  packer.useBuffer(Buffer.allocUnsafeSlow(SPARE_BYTES));
  return bytes;
}

/** The same bytes as the packer's, with views of the large arrays in place of copies. */
function partsOf(value: unknown, bulk: number = bulkOf(value)): Uint8Array[] {
  if (bulk < LARGE) return [packed(value, bulk)];
  const kind = (value as object).constructor;
  if (ArrayBuffer.isView(value)) {
    const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    const number = KINDS.get(kind);
    if (kind === Buffer) return [heading(BIN_32, bytes.length), bytes];
    if (number) return [heading(EXT_32, bytes.length + 1, [TYPED_ARRAY, number]), bytes];
  }
  if (kind !== Object) return [packed(value, bulk)];
  const fields = Object.entries(value as object);
  return [
    Uint8Array.of(MAP_16, fields.length >> 8, fields.length),
    ...fields.flat().flatMap((item) => partsOf(item)),
  ];
}

/** As `seal`, in parts that hold only until `value` changes. */
export function sealInParts(format: Format, value: unknown): Uint8Array[] {
  const bulk = bulkOf(value);
  checkSize(format, bulk);
  const body = partsOf(value, bulk);
  const length = body.reduce((sum, part) => sum + part.length, 0);
  checkSize(format, length);
  const checksum = body.reduce((sum, part) => crc32(part, sum), 0);
  // The body is the envelope's last field, so it takes the place of one byte of nil.
  const header = packed({ format: format.name, version: format.version, crc32: checksum, body: null }, 0);
  return [header.subarray(0, -1), heading(BIN_32, length), ...body];
}

/** Packs `value` as MessagePack under its format's name and version and a checksum. */
export const seal = (format: Format, value: unknown): Uint8Array => Buffer.concat(sealInParts(format, value));

function readEnvelope(bytes: Uint8Array): Partial<Envelope> {
  try {
    return packer.unpack(bytes) ?? {};
  } catch {
    return {};
  }
}

/** Reverses `seal`. `place` names the object in errors. Throws a StateError for damaged or newer bytes. */
export function unseal<Value>(format: Format, bytes: Uint8Array, place: string): Value {
  return unsealVersioned<Value>(format, bytes, place).value;
}

/** As `unseal`, and tells which version of the format the value has. */
export function unsealVersioned<Value>(
  format: Format,
  bytes: Uint8Array,
  place: string,
): { value: Value; version: number } {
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
  return { value: packer.unpack(body), version };
}
