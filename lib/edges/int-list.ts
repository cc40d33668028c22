/**
 * Zeros to be read before they are written. The system maps a fresh page once for a read and again for the first
 * write, and the second time it stops every thread. That costs up to ten times what filling the array does.
 */
export const zeros = (length: number): Int32Array => new Int32Array(length).fill(0);

/** Returns `array` if it holds `length` values, or else a longer copy padded with zeros. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  // In a long array, room that is never written costs no memory, and each copy does. A huge one may be refused.
  const growth = array.length >= 2 ** 18 && array.length < 2 ** 26 ? 4 : 2;
  const longer = new Int32Array(Math.max(length, growth * array.length + 16));
  longer.set(array);
  return longer;
}

/** Up to this length, a loop beats making a view to copy from. */
const SHORT_RUN = 64;

/** Copies `source[from]` up to `source[to - 1]` into `target`, from `at` on. */
export function copyRun(source: Int32Array, from: number, to: number, target: Int32Array, at: number): void {
  if (to - from > SHORT_RUN) target.set(source.subarray(from, to), at);
  else for (let read = from, write = at; read < to; ) target[write++] = source[read++];
}

/** A growable list of 32-bit integers. `values` is replaced when it grows, so do not hold it across a push. */
export class IntList {
  values: Int32Array = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) this.values = withRoom(this.values, this.length + 1);
    this.values[this.length++] = value;
  }

  pop(): number {
    return this.values[--this.length];
  }

  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}
