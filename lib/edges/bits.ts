/** Bit sets are runs of 32-bit words in an Int32Array, addressed by the offset of their first word. */

export const wordsFor = (bits: number): number => (bits + 31) >> 5;

export function hasBit(sets: Int32Array, offset: number, bit: number): boolean {
  return (sets[offset + (bit >> 5)] & (1 << bit)) !== 0;
}

export function setBit(sets: Int32Array, offset: number, bit: number): void {
  sets[offset + (bit >> 5)] |= 1 << bit;
}

export function clearBit(sets: Int32Array, offset: number, bit: number): void {
  sets[offset + (bit >> 5)] &= ~(1 << bit);
}

export function lowestBit(word: number): number {
  return 32 - Math.clz32(~word & (word - 1));
}

export function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Word number `word` of the set that holds the bits below `count`. */
export function bitsBelow(count: number, word: number): number {
  const rest = count - 32 * word;
  if (rest >= 32) return -1;
  return rest <= 0 ? 0 : ~(-1 << rest);
}

/** Lists the rising members of a set that has an array to itself, and returns the part of `into` that they fill. */
export function listBits(set: Int32Array, into: Int32Array): Int32Array {
  let count = 0;
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word]; bits !== 0; bits &= bits - 1) into[count++] = 32 * word + lowestBit(bits);
  }
  return into.subarray(0, count);
}
