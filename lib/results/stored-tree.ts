import { compareNatural } from '../common/natural-order.ts';
import { zeros } from '../edges/int-list.ts';
import type { CommunityTree, DiagramPoint, EventKind, TrackedTree } from '../engine/types.ts';
import type { CommunityRow, DiagramRow, EventRow } from './rows.ts';
import { Texts } from './texts.ts';

/** An event's kind is stored as its place in this list, so the list may only grow at its end. */
export const EVENT_KINDS: EventKind[] = ['born', 'grew', 'shrank', 'merged', 'split', 'died'];

/** Ids start at 1, so 0 can stand for none. */
export const NO_ID = 0;

/** The whole result of one update. It needs no other object: its members are places in its own `labels`. */
export interface StoredTree extends Omit<CommunityTree, 'members'> {
  step: number;
  labels: Texts;
  members: Int32Array | Uint16Array;
  ids: Int32Array;
  diagram: DiagramPoint[];
  events: { order: Int32Array; kind: Int32Array; communityId: Int32Array; otherId: Int32Array };
}

function eventColumns(events: TrackedTree['events']): StoredTree['events'] {
  const [order, kind, communityId, otherId] = [0, 1, 2, 3].map(() => new Int32Array(events.length));
  events.forEach((event, at) => {
    order[at] = event.order;
    kind[at] = EVENT_KINDS.indexOf(event.kind);
    communityId[at] = event.communityId;
    otherId[at] = event.otherId ?? NO_ID;
  });
  return { order, kind, communityId, otherId };
}

/** Keeps only the labels in use, since under `--keep` most of those ever seen may be gone. */
function inUse(
  { order, memberStart, members: all }: CommunityTree,
  vertexCount: number,
): { vertices: Int32Array; members: StoredTree['members'] } {
  const places = zeros(vertexCount);
  // Every member is in a community of order 2.
  for (let at = 0, end = memberStart[order.lastIndexOf(2) + 1]; at < end; at++) places[all[at]] = 1;
  const vertices = new Int32Array(vertexCount);
  let count = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (places[vertex] === 0) continue;
    vertices[count] = vertex;
    places[vertex] = count++;
  }
  const isNarrow = count <= 2 ** 16;
  if (!isNarrow && count === vertexCount) return { vertices, members: all };
  const members = isNarrow ? new Uint16Array(all.length) : new Int32Array(all.length);
  for (let at = 0; at < all.length; at++) members[at] = places[all[at]];
  return { vertices: vertices.subarray(0, count), members };
}

export function toStoredTree(
  step: number,
  { tree, ids, events, diagram }: TrackedTree,
  vertexCount: number,
  labelOf: (vertex: number) => string,
): StoredTree {
  const { order, parent, birth, memberStart } = tree;
  const { vertices, members } = inUse(tree, vertexCount);
  const labels = Texts.from(vertices.length, (at) => labelOf(vertices[at]));
  return {
    step,
    labels,
    order,
    parent,
    birth,
    memberStart,
    members,
    ids,
    diagram,
    events: eventColumns(events),
  };
}

function parentId({ parent, ids }: StoredTree, community: number): number | null {
  return parent[community] < 0 ? null : ids[parent[community]];
}

export function diagramRows({ step, diagram }: StoredTree): DiagramRow[] {
  return diagram.map(({ birth, death, multiplicity }) => ({ step, birth, death, multiplicity }));
}

/** Each row lists its members in natural order. */
export function communityRows(tree: StoredTree): CommunityRow[] {
  const { step, memberStart } = tree;
  const labels = Array.from({ length: tree.labels.count }, (_, at) => tree.labels.at(at));
  const sorted = Array.from(labels.keys()).sort((a, b) => compareNatural(labels[a], labels[b]));
  const rankOf = new Int32Array(labels.length);
  for (let rank = 0; rank < sorted.length; rank++) rankOf[sorted[rank]] = rank;
  const ranks = tree.members.map((member) => rankOf[member]);
  return Array.from(tree.order, (k, community) => {
    const own = ranks.subarray(memberStart[community], memberStart[community + 1]).sort();
    return {
      step,
      k,
      community_id: tree.ids[community],
      parent_id: parentId(tree, community),
      size: own.length,
      birth: tree.birth[community],
      members: Array.from(own, (rank) => labels[sorted[rank]]),
    };
  });
}

export function eventRows({ step, events }: StoredTree): EventRow[] {
  return Array.from(events.order, (k, at) => ({
    step,
    k,
    event: EVENT_KINDS[events.kind[at]],
    community_id: events.communityId[at],
    other_id: events.otherId[at] === NO_ID ? null : events.otherId[at],
  }));
}
