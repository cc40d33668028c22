import { gather } from '../../edges/gather.ts';
import { withRoom } from '../../edges/int-list.ts';
import { scratch } from '../../edges/scratch.ts';
import { keepShape } from '../shapes.ts';

/** Two cliques and a level, in threes: they share at least so many vertices. */
export class Links {
  values: Int32Array;
  length: number;

  constructor(values: Int32Array = new Int32Array(0), length: number = values.length) {
    this.values = values;
    this.length = length;
  }

  push(a: number, b: number, level: number): void {
    const at = this.length;
    if (at + 3 > this.values.length) this.values = withRoom(this.values, at + 3);
    const { values } = this;
    values[at] = a;
    values[at + 1] = b;
    values[at + 2] = level;
    this.length = at + 3;
  }

  append(links: Int32Array): void {
    this.values = withRoom(this.values, this.length + links.length);
    this.values.set(links, this.length);
    this.length += links.length;
  }

  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}

/** Union-find over numbers from 0. The least number of a group leads it. Its array is scratch. */
export class Groups {
  private leader: Int32Array = new Int32Array(0);

  constructor(count: number) {
    this.reset(count);
  }

  reset(count: number): void {
    if (count > this.leader.length) this.leader = scratch(count);
    const { leader } = this;
    for (let member = 0; member < count; member++) leader[member] = member;
  }

  /** Brings these members' places into the cache, many at a time. It writes over them. */
  fetch(members: Int32Array): void {
    gather(this.leader, members, members);
  }

  leaderOf(member: number): number {
    const { leader } = this;
    let at = member;
    for (; leader[at] !== at; at = leader[at]) leader[at] = leader[leader[at]];
    return at;
  }

  /** Returns whether they were apart. */
  join(a: number, b: number): boolean {
    const leaderOfA = this.leaderOf(a);
    const leaderOfB = this.leaderOf(b);
    this.leader[Math.max(leaderOfA, leaderOfB)] = Math.min(leaderOfA, leaderOfB);
    return leaderOfA !== leaderOfB;
  }
}

/** Sorts and thins lists of links, in scratch room that it keeps from one to the next. */
export class Spanner {
  private sorted: Int32Array = new Int32Array(0);
  private next: Int32Array = new Int32Array(0);
  private readonly groups = new Groups(0);

  /** The links by falling level, in an array that the next call writes over. */
  sort({ values, length }: Links): Int32Array {
    let top = 0;
    for (let at = 2; at < length; at += 3) if (values[at] > top) top = values[at];
    if (length > this.sorted.length) this.sorted = scratch(length);
    if (top >= this.next.length) this.next = new Int32Array(top + 1);
    const { sorted, next } = this;
    for (let level = 0; level <= top; level++) next[level] = 0;
    for (let at = 2; at < length; at += 3) next[values[at]] += 3;
    for (let level = top, sum = 0; level > 0; level--) {
      sum += next[level];
      next[level] = sum - next[level];
    }
    for (let at = 0; at < length; at += 3) {
      const level = values[at + 2];
      const to = next[level];
      next[level] = to + 3;
      sorted[to] = values[at];
      sorted[to + 1] = values[at + 1];
      sorted[to + 2] = level;
    }
    return sorted.subarray(0, length);
  }

  /** Kruskal's algorithm: keeps, by falling level, the links that join what was apart at their level. */
  thin(links: Links, cliqueCount: number): void {
    const { groups } = this;
    const { length } = links;
    const sorted = this.sort(links);
    groups.reset(cliqueCount);
    links.length = 0;
    for (let at = 0; at < length; at += 3) {
      if (groups.join(sorted[at], sorted[at + 1])) links.push(sorted[at], sorted[at + 1], sorted[at + 2]);
    }
  }
}

keepShape([new Links(), new Spanner()]);
