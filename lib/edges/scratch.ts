/**
 * Working arrays, from a stack that is used again and again. The system takes a large array back once it is
 * collected, and hands out the next one page by page, which costs more than most passes over it.
 */

/** A stack of more bytes than this is given back when it has been idle for so long. */
const LARGE = 2 ** 24;
const IDLE_MS = 60_000;
/** A view of a larger buffer does not reach another thread intact. */
const MOST_BYTES = 2 ** 32 - 2 ** 16;
const ZEROS = new Uint8Array(4096);

let stack: SharedArrayBuffer | undefined;
let top = 0;
let depth = 0;
let idle: NodeJS.Timeout | undefined;

function awaitIdle(): void {
  clearTimeout(idle);
  idle = setTimeout(() => {
    stack = undefined;
  }, IDLE_MS).unref();
}

/** Runs `work`, which must not be async. Nothing that it takes from `scratch` may be used after it ends. */
export function withScratch<Result>(work: () => Result): Result {
  const before = top;
  depth++;
  try {
    return work();
  } finally {
    top = before;
    if (--depth === 0 && stack && stack.byteLength > LARGE) awaitIdle();
  }
}

/** An array of arbitrary values. Within `withScratch` threads can share it. Elsewhere it is an ordinary array. */
export function scratch(length: number): Int32Array {
  if (depth === 0) return new Int32Array(length);
  const start = top;
  // Each array starts a line of the cache, so that threads contend for none by accident.
  const end = start + 64 * Math.ceil(length / 16);
  if (end > MOST_BYTES) return new Int32Array(new SharedArrayBuffer(4 * length));
  stack ??= new SharedArrayBuffer(0, { maxByteLength: MOST_BYTES });
  if (end > stack.byteLength) stack.grow(end);
  top = end;
  return new Int32Array(stack, start, length);
}

/** Fills an array with zeros. On shared memory its own `fill` takes four times as long as a buffer's. */
export function cleared(values: Int32Array): Int32Array {
  if (values.byteLength <= ZEROS.length) return values.fill(0);
  Buffer.from(values.buffer, values.byteOffset, values.byteLength).fill(ZEROS);
  return values;
}
