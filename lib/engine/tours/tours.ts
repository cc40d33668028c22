import { IntList } from '../../edges/int-list.ts';
import { scratch, withScratch } from '../../edges/scratch.ts';
import { byFallingValue } from '../graph/ranking.ts';
import { keepShape } from '../shapes.ts';
import { Groups, Links, Spanner } from './links.ts';

// A tour visits each clique once, and crosses each tree edge twice: out and back, nested like brackets.
export const VISIT = 0;
export const OUT = 1;
export const BACK = 2;
export const END = 3;

/** The Euler tours of one level's forest, one after another, as they are stored and read. */
export interface Tours {
  steps: Uint8Array;
  /** The clique of each VISIT. */
  cliques: Int32Array;
}

/**
 * The tours of all levels in one. They go round a forest of the strongest links, and those of a level are what is
 * left of them when the edges below that level are cut.
 */
export interface NestedTours extends Tours {
  /** The level of each OUT. */
  levels: Uint16Array;
}

/** Writes the tours of a forest of `cliqueCount` cliques. */
export class TourWriter implements Tours {
  readonly steps: Uint8Array;
  readonly cliques: Int32Array;
  private stepCount = 0;
  private visitCount = 0;
  private readonly awaited = new IntList();

  constructor(cliqueCount: number, treeCount: number) {
    this.steps = new Uint8Array(3 * cliqueCount - treeCount);
    this.cliques = new Int32Array(cliqueCount);
  }

  visit(clique: number): void {
    this.steps[this.stepCount++] = VISIT;
    this.cliques[this.visitCount++] = clique;
  }

  /** Crosses the edge whose two directions are `arc` and `twin`. Returns whether that is outward. */
  cross(arc: number, twin: number): boolean {
    const { awaited } = this;
    const isBack = awaited.length > 0 && awaited.values[awaited.length - 1] === arc;
    if (isBack) awaited.length--;
    else awaited.push(twin);
    this.steps[this.stepCount++] = isBack ? BACK : OUT;
    return !isBack;
  }

  end(): void {
    this.steps[this.stepCount++] = END;
  }
}

/** Trees as circular lists of steps. Steps below `firstArc` visit that clique. */
class Cycles {
  private edgeCount = 0;
  private readonly next: Int32Array;
  private readonly groups: Groups;
  private readonly levels: Uint16Array;
  private readonly firstArc: number;

  constructor(handleCount: number) {
    this.firstArc = handleCount + (handleCount & 1);
    this.next = scratch(3 * this.firstArc);
    this.groups = new Groups(handleCount);
    this.levels = new Uint16Array(handleCount);
    for (let clique = 0; clique < handleCount; clique++) this.next[clique] = clique;
  }

  link(a: number, b: number, level: number): void {
    if (!this.groups.join(a, b)) return;
    const { next } = this;
    const arc = this.firstArc + 2 * this.edgeCount;
    this.levels[this.edgeCount++] = level;
    next[arc] = next[b];
    next[arc + 1] = next[a];
    next[a] = arc;
    next[b] = arc + 1;
  }

  /** The tours through these cliques. It lists the level of each OUT in `levels`, if that is given. */
  write(cliques: Int32Array, levels?: Uint16Array): Tours {
    const { next, firstArc } = this;
    const tours = new TourWriter(cliques.length, cliques.length - this.edgeCount);
    for (let index = 0, edge = 0; index < cliques.length; index++) {
      const first = cliques[index];
      if (this.groups.leaderOf(first) !== first) continue;
      tours.visit(first);
      for (let step = next[first]; step !== first; step = next[step]) {
        if (step < firstArc) tours.visit(step);
        else if (tours.cross(step, step ^ 1) && levels) levels[edge++] = this.levels[(step - firstArc) >> 1];
      }
      tours.end();
    }
    return { steps: tours.steps, cliques: tours.cliques };
  }
}

keepShape([new Cycles(0), new TourWriter(0, 0)]);

/** The tours of every level from 1 up, by Kruskal's algorithm from the top level down. */
export function toursOf(sizes: Int32Array, links: Links): Tours[] {
  const sorted = new Spanner().sort(links);
  const bySize = byFallingValue(sizes);
  const cycles = new Cycles(sizes.length);
  const levels: Tours[] = [];
  for (let level = (bySize.length > 0 ? sizes[bySize[0]] : 0) - 1, count = 0, at = 0; level > 0; level--) {
    while (count < bySize.length && sizes[bySize[count]] > level) count++;
    for (; at < sorted.length && sorted[at + 2] >= level; at += 3)
      cycles.link(sorted[at], sorted[at + 1], level);
    levels.push(cycles.write(bySize.subarray(0, count)));
  }
  return levels.reverse();
}

export function nestedToursOf(sizes: Int32Array, links: Links): NestedTours {
  return withScratch(() => {
    const sorted = new Spanner().sort(links);
    const cycles = new Cycles(sizes.length);
    for (let at = 0; at < sorted.length; at += 3) cycles.link(sorted[at], sorted[at + 1], sorted[at + 2]);
    const cliques = byFallingValue(sizes);
    const levels = new Uint16Array(cliques.length);
    return { ...cycles.write(cliques, levels), levels };
  });
}

/** Visits each edge of the tours, with the number of its OUT. */
function forEachEdge({ steps, cliques }: Tours, visit: (a: number, b: number, edge: number) => void): void {
  // A tour may leave a clique's place before it visits the clique. Place 0 is a tree's first, and OUT n leads to n + 1.
  const cliqueAt = scratch(cliques.length + 1);
  const above = scratch(cliques.length + 1);
  for (let at = 0, visited = 0, place = 0, places = 1, done = 1; at < steps.length; at++) {
    if (steps[at] === VISIT) cliqueAt[place] = cliques[visited++];
    else if (steps[at] === BACK) place = above[place];
    else if (steps[at] === OUT) {
      above[places] = place;
      place = places++;
    } else for (; done < places; done++) visit(cliqueAt[above[done]], cliqueAt[done], done - 1);
  }
}

/** They have room for so many `more` values. */
export function linksOfNested(tours: NestedTours, more: number): Links {
  const links = new Links(new Int32Array(3 * tours.cliques.length + more), 0);
  withScratch(() => forEachEdge(tours, (a, b, edge) => links.push(a, b, tours.levels[edge])));
  return links;
}

/** The strongest links of the tours of every level from 1 up. */
export function linksOfLevels(levels: readonly Tours[], handleCount: number): Links {
  const links = new Links();
  const groups = new Groups(handleCount);
  for (let level = levels.length; level > 0; level--) {
    forEachEdge(levels[level - 1], (a, b) => {
      if (groups.join(a, b)) links.push(a, b, level);
    });
  }
  return links;
}
