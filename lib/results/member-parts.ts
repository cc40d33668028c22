/**
 * A large tree's members are published in parts, each with one range of labels, so that a query for one member
 * skips the others by their bounds. The parts are files, as Trino reads the whole of a file of under 3 MB.
 */

import { gather } from '../edges/gather.ts';
import { scratch } from '../edges/scratch.ts';
import type { StoredTree } from './stored-tree.ts';

const PART_BITS = 4;
export const MOST_PARTS = 1 << PART_BITS;
/** A smaller part would take longer to create than to fill. */
const LEAST_ROWS_IN_PART = 3000;
const SAMPLES_IN_PART = 64;

/** Row r says that label number `labels[codes[r]]` is in the community at `communities[r]` of the tree. */
interface MemberPart {
  labels: Int32Array;
  codes: Int32Array;
  communities: Int32Array;
}

/** The first label of each part. A part's bytes follow both its labels and its rows, so both are sampled. */
function firstLabels({ labels, members }: StoredTree, parts: number): Int32Array {
  const size = SAMPLES_IN_PART * parts;
  const sample: number[] = [];
  for (let at = 0.5; at < size; at++) {
    sample.push(Math.floor((at * labels.count) / size), members[Math.floor((at * members.length) / size)]);
  }
  sample.sort((a, b) => labels.compare(a, b));
  return Int32Array.from({ length: parts }, (_, part) => sample[2 * SAMPLES_IN_PART * part]);
}

function partOfEachLabel(tree: StoredTree): Uint8Array {
  const { labels, members } = tree;
  const partOf = new Uint8Array(labels.count);
  const parts = Math.min(MOST_PARTS, Math.floor(members.length / LEAST_ROWS_IN_PART));
  if (parts < 2) return partOf;
  const firsts = firstLabels(tree, parts);
  // The labels come in a few rising runs, so most are in the part of the one before.
  for (let label = 0, part = 0; label < partOf.length; label++) {
    while (part > 0 && labels.compare(label, firsts[part]) < 0) part--;
    while (part + 1 < parts && labels.compare(label, firsts[part + 1]) >= 0) part++;
    partOf[label] = part;
  }
  return partOf;
}

/** Where each part starts among items that are laid out part by part. */
function startsOf(sizes: Int32Array): Int32Array {
  const starts = new Int32Array(MOST_PARTS + 1);
  for (let part = 0; part < MOST_PARTS; part++) starts[part + 1] = starts[part] + sizes[part];
  return starts;
}

/** A label's seat is its code, with its part in the lowest bits. */
function layOutLabels(partOf: Uint8Array): { labels: Int32Array; starts: Int32Array; seats: Int32Array } {
  const sizes = new Int32Array(MOST_PARTS);
  const seats = scratch(partOf.length);
  for (let label = 0; label < partOf.length; label++)
    seats[label] = (sizes[partOf[label]]++ << PART_BITS) | partOf[label];
  const starts = startsOf(sizes);
  const labels = scratch(partOf.length);
  for (let label = 0; label < partOf.length; label++)
    labels[starts[partOf[label]] + (seats[label] >>> PART_BITS)] = label;
  return { labels, starts, seats };
}

/** The parts that have rows, in scratch arrays. Each keeps the tree's order of communities. */
export function memberParts(tree: StoredTree): MemberPart[] {
  const { members, memberStart } = tree;
  const { labels, starts: labelStarts, seats } = layOutLabels(partOfEachLabel(tree));
  const seated = gather(seats, members, scratch(members.length));
  const sizes = new Int32Array(MOST_PARTS);
  for (let at = 0; at < seated.length; at++) sizes[seated[at] & (MOST_PARTS - 1)]++;
  const starts = startsOf(sizes);
  const next = starts.slice();
  const codes = scratch(members.length);
  const communities = scratch(members.length);
  for (let community = 0, at = 0; at < members.length; community++) {
    for (const end = memberStart[community + 1]; at < end; at++) {
      const row = next[seated[at] & (MOST_PARTS - 1)]++;
      codes[row] = seated[at] >>> PART_BITS;
      communities[row] = community;
    }
  }
  return Array.from(sizes, (_, part) => ({
    labels: labels.subarray(labelStarts[part], labelStarts[part + 1]),
    codes: codes.subarray(starts[part], starts[part + 1]),
    communities: communities.subarray(starts[part], starts[part + 1]),
  })).filter((part) => part.codes.length > 0);
}
