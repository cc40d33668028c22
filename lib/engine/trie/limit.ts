import { LimitError } from '../../errors.ts';

// An entry is one vertex of one maximal clique. This covers the trie, the packed tours, the graph and the tree of a
// sparse network, room to grow, the working arrays, and the snapshot that they were read from.
const BYTES_PER_ENTRY = 125;
/** The snapshot of so many still fits in one stored object. */
const MOST_ENTRIES = 80_000_000;
const RUNTIME_MB = 128;
const LEAST_ENTRIES = 100_000;

/** The limit where the memory is not known. It keeps a refusal quick. */
export const DEFAULT_MAX_ENTRIES = 64_000_000;

/** The limit on the sum of the maximal cliques' sizes that suits a process with this much memory. */
export function entriesFor(memoryMb: number): number {
  const entries = Math.floor(((memoryMb - RUNTIME_MB) * 2 ** 20) / BYTES_PER_ENTRY);
  return Math.min(MOST_ENTRIES, Math.max(LEAST_ENTRIES, entries));
}

export function tooManyCliques(maxEntries: number): LimitError {
  return new LimitError(
    `The graph has too many maximal cliques: their sizes add up to more than the limit of ${maxEntries}. ` +
      'Thin its densest part (drop weak ties, or keep fewer periods with --keep). Or, with about ' +
      `${BYTES_PER_ENTRY} bytes of memory for each, raise --max-clique-entries ` +
      '(in a stack: updateMemoryMb or maxCliqueEntries).',
  );
}
