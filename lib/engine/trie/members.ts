import { gather } from '../../edges/gather.ts';
import { withRoom } from '../../edges/int-list.ts';
import { cleared, scratch } from '../../edges/scratch.ts';
import { keepShape } from '../shapes.ts';
import type { CommunityTree } from '../types.ts';
import { insertRank } from './clique-list.ts';
import type { CliqueSet } from './locator.ts';
import type { Merger } from './percolate.ts';

/** Up to so many extra members are kept in order, which spares a look at each one's mark, far away in memory. */
const FEW = 24;

/** Chains the indexes by their values, in rising order: one more than the first with each value, and than the next. */
function chain(values: Int32Array, count: number): { first: Int32Array; next: Int32Array } {
  const first = cleared(scratch(count));
  const next = scratch(values.length);
  for (let index = values.length - 1; index >= 0; index--) {
    if (values[index] < 0) continue;
    next[index] = first[values[index]];
    first[values[index]] = index + 1;
  }
  return { first, next };
}

/** Lists the members of one community after another: those of its first old one, merged with the extra ones. */
class Lister {
  members: Int32Array;
  length = 0;
  private readonly old: Int32Array;
  /** The number of the last community that marked each vertex. They rise from 1. */
  private readonly listedIn: Int32Array;
  private readonly extra: Int32Array;
  private extraCount = 0;
  private mark = 0;
  private isMarking = false;
  /** Where the members of the old community lie. */
  private from = 0;
  private to = 0;

  constructor(old: Int32Array, vertexSpan: number, room: number) {
    this.old = old;
    this.listedIn = cleared(scratch(vertexSpan));
    this.extra = scratch(vertexSpan + 1);
    this.members = scratch(room);
  }

  begin(from: number, to: number): void {
    this.from = from;
    this.to = to;
    this.extraCount = 0;
    this.isMarking = false;
  }

  add(vertices: Int32Array, from: number, to: number): void {
    if (!this.isMarking && this.extraCount + to - from > FEW) this.startMarking();
    if (this.isMarking) this.addUnmarked(vertices, from, to);
    else for (let at = from; at < to; at++) this.insert(vertices[at]);
  }

  end(): void {
    const { old, to, extra, extraCount } = this;
    if (this.isMarking) extra.subarray(0, extraCount).sort();
    const most = this.length + to - this.from + extraCount;
    if (most > this.members.length) this.members = withRoom(this.members, most);
    const { members } = this;
    let read = this.from;
    let write = this.length;
    for (let at = 0; at < extraCount; at++) {
      while (read < to && old[read] < extra[at]) members[write++] = old[read++];
      if (read === to || old[read] !== extra[at]) members[write++] = extra[at];
    }
    while (read < to) members[write++] = old[read++];
    this.length = write;
  }

  private insert(vertex: number): void {
    const { extra, extraCount } = this;
    for (let at = 0; at < extraCount; at++) if (extra[at] === vertex) return;
    insertRank(extra, this.extraCount++, vertex);
  }

  private startMarking(): void {
    const { listedIn, old, extra, extraCount } = this;
    const mark = ++this.mark;
    for (let at = this.from; at < this.to; at++) listedIn[old[at]] = mark;
    for (let at = 0; at < extraCount; at++) listedIn[extra[at]] = mark;
    this.isMarking = true;
  }

  /** With no branch, many marks are read at once. */
  private addUnmarked(vertices: Int32Array, from: number, to: number): void {
    const { listedIn, extra, mark } = this;
    let count = this.extraCount;
    for (let at = from; at < to; at++) {
      extra[count] = vertices[at];
      count += (listedIn[vertices[at]] - mark) >>> 31;
      listedIn[vertices[at]] = mark;
    }
    this.extraCount = count;
  }
}

keepShape(new Lister(new Int32Array(0), 0, 0));

/**
 * The merged communities with their members and births, in scratch arrays and still numbered as they were met. One
 * that no new clique lies in is copied. The rest take the members of their old communities, of the children that
 * changed, and of the new cliques that enter at their order. So each new clique is read once, and no old one.
 */
export function listMembers(
  { graph, trie }: CliqueSet,
  old: CommunityTree,
  born: Int32Array,
  merger: Merger,
): CommunityTree {
  const { order, parent, outcome } = merger;
  const count = order.length;
  const oldCount = old.order.length;
  const items = chain(outcome, count);
  const children = chain(parent, count);
  const birth = scratch(count);
  const memberStart = scratch(count + 1).fill(0, 0, 1);
  const changed = new Uint8Array(count).fill(0);
  const { ranks: vertices, start } = trie.readAll(born);
  gather(graph.vertexAt, vertices, vertices);
  const room =
    old.members.length + (old.members.length >> 2) + Math.min(vertices.length, 4 * graph.vertexSpan);
  const lister = new Lister(old.members, graph.vertexSpan, room);

  const addItems = (community: number, first: number): void => {
    for (let item = first; item >= 0; item = items.next[item] - 1) {
      if (item < oldCount) {
        lister.add(old.members, old.memberStart[item], old.memberStart[item + 1]);
        birth[community] = Math.max(birth[community], old.birth[item]);
      } else {
        lister.add(vertices, start[item - oldCount], start[item - oldCount + 1]);
      }
    }
  };

  for (let community = 0; community < count; community++) {
    const first = items.first[community] - 1;
    const hasBase = first >= 0 && first < oldCount;
    lister.begin(hasBase ? old.memberStart[first] : 0, hasBase ? old.memberStart[first + 1] : 0);
    birth[community] = hasBase ? old.birth[first] : order[community];
    if (changed[community] || !hasBase || items.next[first] !== 0) {
      addItems(community, hasBase ? items.next[first] - 1 : first);
      for (let child = children.first[community] - 1; child >= 0; child = children.next[child] - 1) {
        if (changed[child]) lister.add(lister.members, memberStart[child], memberStart[child + 1]);
        birth[community] = Math.max(birth[community], birth[child]);
      }
      changed[community] = 1;
      if (parent[community] >= 0) changed[parent[community]] = 1;
    }
    lister.end();
    memberStart[community + 1] = lister.length;
  }
  return { order, parent, birth, memberStart, members: lister.members };
}
