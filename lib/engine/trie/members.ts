import { withRoom, zeros } from '../../edges/int-list.ts';
import { keepShape } from '../shapes.ts';
import type { CommunityTree } from '../types.ts';
import { insertRank } from './clique-list.ts';
import type { CliqueSet } from './locator.ts';
import type { Merger } from './percolate.ts';

const FEW = 24;

/** Chains the indexes by their values, in rising order: one more than the first with each value, and than the next. */
function chain(values: Int32Array, count: number): { first: Int32Array; next: Int32Array } {
  const first = zeros(count);
  const next = new Int32Array(values.length);
  for (let index = values.length - 1; index >= 0; index--) {
    if (values[index] < 0) continue;
    next[index] = first[values[index]];
    first[values[index]] = index + 1;
  }
  return { first, next };
}

/** Lists the members of one community after another: those of its largest old one, merged with the extra ones. */
class Lister {
  members: Int32Array;
  length = 0;
  /** One more than the last community that listed each vertex. */
  private readonly listedIn: Int32Array;
  private readonly extra: Int32Array;
  private extraCount = 0;
  private mark = 0;

  constructor(vertexSpan: number, room: number) {
    this.listedIn = zeros(vertexSpan);
    this.extra = new Int32Array(vertexSpan);
    this.members = new Int32Array(room);
  }

  begin(base: Int32Array, from: number, to: number): void {
    const { listedIn } = this;
    const mark = ++this.mark;
    for (let at = from; at < to; at++) listedIn[base[at]] = mark;
  }

  add(vertices: Int32Array, from: number, to: number): void {
    for (let at = from; at < to; at++) this.addOne(vertices[at]);
  }

  addOne(vertex: number): void {
    if (this.listedIn[vertex] === this.mark) return;
    this.listedIn[vertex] = this.mark;
    this.extra[this.extraCount++] = vertex;
  }

  end(base: Int32Array, from: number, to: number): void {
    const { extra, extraCount } = this;
    if (extraCount > 1) this.sortExtra();
    let write = this.length;
    this.length += to - from + extraCount;
    if (this.length > this.members.length) this.members = withRoom(this.members, this.length);
    const { members } = this;
    let read = from;
    for (let at = 0; at < extraCount; at++) {
      while (read < to && base[read] < extra[at]) members[write++] = base[read++];
      members[write++] = extra[at];
    }
    while (read < to) members[write++] = base[read++];
    this.extraCount = 0;
  }

  private sortExtra(): void {
    const { extra, extraCount } = this;
    if (extraCount > FEW) extra.subarray(0, extraCount).sort();
    else for (let at = 1; at < extraCount; at++) insertRank(extra, at, extra[at]);
  }
}

keepShape(new Lister(0, 0));

/**
 * The merged communities with their members and births, still numbered as they were met. One that no new clique lies
 * in is copied. The rest take the members of their old communities, of the children that changed, and of the new
 * cliques that enter at their order. So each new clique is read once, and no old one.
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
  const birth = new Int32Array(count);
  const memberStart = new Int32Array(count + 1);
  const changed = new Uint8Array(count).fill(0);
  const lister = new Lister(graph.vertexSpan, 2 * old.members.length);
  const ranks = new Int32Array(trie.largest);
  const { vertexAt } = graph;

  const addItems = (community: number, first: number): void => {
    for (let item = first; item >= 0; item = items.next[item] - 1) {
      if (item < oldCount) {
        lister.add(old.members, old.memberStart[item], old.memberStart[item + 1]);
        birth[community] = Math.max(birth[community], old.birth[item]);
      } else {
        for (let at = trie.read(born[item - oldCount], ranks) - 1; at >= 0; at--)
          lister.addOne(vertexAt[ranks[at]]);
      }
    }
  };

  for (let community = 0; community < count; community++) {
    const first = items.first[community] - 1;
    const hasBase = first >= 0 && first < oldCount;
    const from = hasBase ? old.memberStart[first] : 0;
    const to = hasBase ? old.memberStart[first + 1] : 0;
    birth[community] = hasBase ? old.birth[first] : order[community];
    if (changed[community] || !hasBase || items.next[first] !== 0) {
      lister.begin(old.members, from, to);
      addItems(community, hasBase ? items.next[first] - 1 : first);
      for (let child = children.first[community] - 1; child >= 0; child = children.next[child] - 1) {
        if (changed[child]) lister.add(lister.members, memberStart[child], memberStart[child + 1]);
        birth[community] = Math.max(birth[community], birth[child]);
      }
      changed[community] = 1;
      if (parent[community] >= 0) changed[parent[community]] = 1;
    }
    lister.end(old.members, from, to);
    memberStart[community + 1] = lister.length;
  }
  return { order, parent, birth, memberStart, members: lister.members };
}
