import { expect, it } from 'vitest';
import { pack, packInParts, unpackInPlace } from '../../lib/common/packing.ts';

const LENGTH = 140_000;
const filled = (Kind) => Kind.from({ length: LENGTH }, (_, at) => (at * 7) % 101);
const large = () => ({
  text: 'é'.repeat(LENGTH),
  inner: { ints: filled(Int32Array).subarray(3), none: null, absent: undefined, few: Int32Array.of(1, -2) },
  bytes: filled(Uint8Array),
  buffer: filled(Buffer),
  shorts: filled(Uint16Array),
  reals: filled(Float64Array),
  other: filled(Int16Array),
  levels: [{ cliques: filled(Int32Array) }, 'a'],
  empty: {},
});

it("gives msgpackr's own bytes, and copies no large array", () => {
  const value = large();
  const parts = packInParts(value);
  expect(Buffer.concat(parts).equals(pack(value))).toBe(true);
  for (const array of [value.inner.ints, value.bytes, value.buffer, value.shorts, value.reals])
    expect(parts.some(({ buffer }) => buffer === array.buffer)).toBe(true);
});

it.each([0, 1, 2, 3, 4, 5, 6, 7])('reads them back where they lie, %i bytes into a buffer', (offset) => {
  const whole = pack(large());
  const bytes = Buffer.concat([Buffer.alloc(offset), whole]).subarray(offset);
  const read = unpackInPlace(bytes);
  expect(Buffer.compare(pack(read), whole)).toBe(0);
  for (const array of [read.inner.ints, read.bytes, read.shorts, read.reals])
    expect(array.buffer === bytes.buffer).toBe(true);
});
