/** MessagePack by msgpackr, but for large typed arrays. It would copy those, so they are written and read where they lie. */
import { Packr } from 'msgpackr';

// Without `moreTypes`, msgpackr returns typed arrays as plain bytes.
const packer = new Packr({ moreTypes: true, useRecords: false });

/** Node reads no larger file in one piece. */
export const MOST_BYTES = 2 ** 31 - 2 ** 20;
const SPARE_BYTES = 8192;
const BYTES_PER_CHARACTER = 3;
/** A value of fewer bytes is left to msgpackr. */
const LARGE = 2 ** 17;

// MessagePack's marks for binary data and an extension of 32-bit length, and for a map of 16-bit length.
const BIN_32 = 0xc6;
const EXT_32 = 0xc9;
const MAP_16 = 0xde;
/** msgpackr's extension for typed arrays. Its first byte tells their kind. */
const TYPED_ARRAY = 0x74;
const KINDS = [
  { number: 1, Kind: Uint8Array },
  { number: 4, Kind: Uint16Array },
  { number: 5, Kind: Int32Array },
  { number: 8, Kind: Float64Array },
];
/** The mark, the length, the extension and the kind. */
const ARRAY_HEADING = 7;

/** The bytes of the typed arrays and the characters of the texts in `value`: nearly all of a large object. Long lists hold none. */
export function bulkOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength + 16;
  if (typeof value === 'string') return value.length;
  if (typeof value !== 'object' || value === null || (Array.isArray(value) && value.length > 1000)) return 0;
  return Object.values(value).reduce((sum: number, field) => sum + bulkOf(field), 0);
}

const heading = (mark: number, length: number, ...rest: number[]): Uint8Array =>
  Uint8Array.of(mark, length >>> 24, length >>> 16, length >>> 8, length, ...rest);

/** What goes before binary data of this length. */
export const binaryHeading = (length: number): Uint8Array => heading(BIN_32, length);

export function pack(value: unknown, bulk: number = bulkOf(value)): Uint8Array {
  // Left to itself, the packer grows its buffer by copying, and then keeps it and writes into it again.
  packer.useBuffer(Buffer.allocUnsafeSlow(Math.min(BYTES_PER_CHARACTER * bulk, MOST_BYTES) + SPARE_BYTES));
  const bytes = packer.pack(value);
  packer.useBuffer(Buffer.allocUnsafeSlow(SPARE_BYTES));
  return bytes;
}

/** The same bytes as `pack` gives, with views of the large arrays among them. */
export function packInParts(value: unknown, bulk: number = bulkOf(value)): Uint8Array[] {
  if (bulk < LARGE) return [pack(value, bulk)];
  const Own = (value as object).constructor;
  if (ArrayBuffer.isView(value)) {
    const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    const kind = KINDS.find(({ Kind }) => Kind === Own);
    if (kind) return [heading(EXT_32, bytes.length + 1, TYPED_ARRAY, kind.number), bytes];
    if (Own === Buffer) return [binaryHeading(bytes.length), bytes];
  }
  if (Own !== Object) return [pack(value, bulk)];
  const fields = Object.entries(value as object);
  return [
    Uint8Array.of(MAP_16, fields.length >> 8, fields.length),
    ...fields.flat().flatMap((item) => packInParts(item)),
  ];
}

export const unpack = (bytes: Uint8Array): unknown => packer.unpack(bytes);

/** As `unpack`, with views of `bytes` for the large arrays. It spoils the bytes, since it moves each array into line. */
export function unpackInPlace(bytes: Uint8Array): unknown {
  if (bytes.length < LARGE) return unpack(bytes);
  const buffer = bytes.buffer as ArrayBuffer;
  const view = new DataView(buffer, bytes.byteOffset, bytes.length);
  let at = 0;

  function readMap(): object {
    const length = view.getUint16(at + 1);
    at += 3;
    return Object.fromEntries(Array.from({ length }, () => [read(), read()]));
  }

  function readArray({ Kind }: (typeof KINDS)[number]): ArrayBufferView {
    const from = at + ARRAY_HEADING;
    at = from + view.getUint32(at + 1) - 1;
    // It moves back over no more than its own heading.
    const to = from - ((bytes.byteOffset + from) % 8);
    bytes.copyWithin(to, from, at);
    return new Kind(buffer, bytes.byteOffset + to, (at - from) / Kind.BYTES_PER_ELEMENT);
  }

  function readOther(): unknown {
    let found: unknown;
    packer.unpackMultiple(bytes.subarray(at), (value, _, end = 0) => {
      found = value;
      at += end;
      return false;
    });
    return found;
  }

  function read(): unknown {
    if (bytes[at] === MAP_16) return readMap();
    const isArray = bytes[at] === EXT_32 && bytes[at + 5] === TYPED_ARRAY;
    const kind = isArray && KINDS.find(({ number }) => number === bytes[at + 6]);
    return kind ? readArray(kind) : readOther();
  }

  return read();
}
