import { afterEach, expect, it, vi } from 'vitest';
import { cleared, scratch, withScratch } from '../../lib/edges/scratch.ts';

afterEach(() => vi.useRealTimers());

const placeOfNext = () => withScratch(() => scratch(1).byteOffset);

it('keeps the arrays in use apart, and gives the others out again, also after an error', () => {
  withScratch(() => {
    const outer = scratch(100).fill(1);
    const free = placeOfNext();
    const fail = () => {
      scratch(100_000).fill(2);
      throw new Error('Stopped');
    };
    expect(() => withScratch(fail)).toThrow('Stopped');
    expect(placeOfNext()).toBe(free);
    expect([...new Set(outer)]).toEqual([1]);
  });
  expect(placeOfNext()).toBe(0);
});

it.each([0, 3, 1024, 1025, 70_001])('clears %i values and none beside them', (length) => {
  withScratch(() => {
    const values = scratch(length + 2).fill(-1);
    cleared(values.subarray(1, -1));
    expect(values.join()).toBe([-1, ...Array(length).fill(0), -1].join());
  });
});

it('gives an array that lasts where no work is under way', () => {
  const lasting = scratch(10).fill(1);
  withScratch(() => scratch(10).fill(2));
  expect([...new Set(lasting)]).toEqual([1]);
});

it('gives arrays that other threads can share, past 4 GB too, and lets a large stack go when idle', () => {
  vi.useFakeTimers();
  const stack = withScratch(() => {
    const arrays = Array.from({ length: 5 }, () => scratch(2 ** 28));
    for (const [at, array] of arrays.entries()) structuredClone(array)[7] = 100 + at;
    expect(arrays.map((array) => array[7])).toEqual([100, 101, 102, 103, 104]);
    return arrays[0].buffer;
  });
  const isKept = () => withScratch(() => scratch(1).buffer === stack);
  expect(isKept()).toBe(true);
  vi.runAllTimers();
  expect(isKept()).toBe(false);
});
