import { bitsBelow, clearBit, hasBit } from '../../edges/bits.ts';
import { IntList } from '../../edges/int-list.ts';
import type { ChangedEdges } from '../graph/changed-edges.ts';
import { SmallGraph } from './small-graph.ts';
import type { CliqueTrie } from './trie.ts';

/** `part` holds `size` rising ranks of the clique. */
type Visit = (clique: number, part: Int32Array, size: number) => void;

/**
 * Visits what a removal leaves of each clique that it breaks: the maximal subsets that hold no changed edge.
 * It stops, and returns false, once they have more than `room` entries.
 */
export function forEachIntactPart(
  trie: CliqueTrie,
  broken: Int32Array,
  changed: ChangedEdges,
  room: number,
  visit: Visit,
): boolean {
  const members = new Int32Array(trie.largest);
  const part = new Int32Array(trie.largest);
  // Only the ends of changed edges enter the search, numbered from 1. The other members are in every part.
  const numbers = new Int32Array(trie.largest);
  const gaps = new IntList();
  let index = 0;
  let size = 0;
  let entries = 0;
  const among = new SmallGraph();
  const take = (set: number): boolean => {
    let length = 0;
    for (let at = 0; at < size; at++) {
      if (numbers[at] === 0 || hasBit(among.heap, set, numbers[at] - 1)) part[length++] = members[at];
    }
    visit(broken[index], part, length);
    entries += length;
    return entries <= room;
  };

  for (; index < broken.length; index++) {
    size = trie.read(broken[index], members);
    gaps.length = 0;
    let ends = 0;
    for (let late = 0; late < size; late++) {
      numbers[late] = 0;
      let early = changed.nextPartner(members, 0, late, members[late]);
      for (; early >= 0; early = changed.nextPartner(members, early + 1, late, members[late])) {
        numbers[early] ||= ++ends;
        numbers[late] ||= ++ends;
        gaps.push(numbers[early] - 1);
        gaps.push(numbers[late] - 1);
      }
    }
    among.reset(ends);
    const { heap, rows, words } = among;
    for (let end = 0; end < ends; end++) {
      for (let word = 0; word < words; word++) heap[rows + end * words + word] = bitsBelow(ends, word);
      clearBit(heap, rows + end * words, end);
    }
    for (let at = 0; at < gaps.length; at++)
      clearBit(heap, rows + gaps.values[at] * words, gaps.values[at ^ 1]);
    if (!among.forEachClique(false, take)) return false;
  }
  return true;
}
