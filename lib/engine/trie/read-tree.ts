import { scratch, withScratch } from '../../edges/scratch.ts';
import type { CommunityTree } from '../types.ts';
import type { Engine } from './engine.ts';
import type { Growth } from './growth.ts';
import type { CliqueSet } from './locator.ts';
import { listMembers } from './members.ts';
import { percolate } from './percolate.ts';
import { compareRuns, inTreeOrder } from './tree-order.ts';

export interface Reading {
  tree: CommunityTree;
  /** The community of each maximal clique at the order of its size, or -1 for an unused handle. */
  home: Int32Array;
}

export interface Grown extends Reading {
  /** The community that each old one became. */
  successor: Int32Array;
}

const NONE = new Int32Array(0);
const NOTHING: Reading = {
  tree: { order: NONE, parent: NONE, birth: NONE, memberStart: new Int32Array(1), members: NONE },
  home: NONE,
};

function verticesOf({ graph, trie }: CliqueSet, clique: number): Int32Array {
  const vertices = new Int32Array(trie.size[clique]);
  trie.readReranked(clique, graph.vertexAt, vertices);
  return vertices;
}

/** The least k-clique of each community of one order. */
function leastCliques(cliques: CliqueSet, { tree, home }: Reading, order: number): Map<number, Int32Array> {
  const least = new Map<number, Int32Array>();
  for (let clique = 0; clique < home.length; clique++) {
    if (cliques.trie.size[clique] < order) continue;
    let community = home[clique];
    while (tree.order[community] > order) community = tree.parent[community];
    const [vertices, known] = [verticesOf(cliques, clique), least.get(community)];
    if (!known || compareRuns(vertices, 0, known, 0, order) < 0) least.set(community, vertices);
  }
  return least;
}

/** The values, each but -1 replaced by its number. */
function renamed(
  values: Int32Array,
  numbers: Int32Array,
  result: Int32Array = new Int32Array(values.length),
): Int32Array {
  for (let at = 0; at < values.length; at++) {
    const isNone = values[at] >> 31;
    result[at] = numbers[values[at] & ~isNone] | isNone;
  }
  return result;
}

/** The communities after an insertion, from those before it. It thins the growth's links. */
export const growTree = (cliques: CliqueSet, before: Reading, growth: Growth): Grown =>
  withScratch(() => grown(cliques, before, growth));

function grown(cliques: CliqueSet, { tree: old, home }: Reading, growth: Growth): Grown {
  const { born, subsumed } = growth;
  const itemOf = scratch(cliques.trie.handleCount).fill(-1, home.length);
  itemOf.set(home);
  for (let at = 0; at < born.length; at++) itemOf[born[at]] = old.order.length + at;
  const merger = percolate(cliques.trie, old, itemOf, growth);
  for (let at = 0; at < subsumed.length; at += 3) itemOf[subsumed[at]] = -1;
  const met = listMembers(cliques, old, born, merger);
  const { tree, numbers } = inTreeOrder(met, (order) =>
    leastCliques(cliques, { tree: met, home: renamed(itemOf, merger.outcome) }, order),
  );
  const outcome = renamed(merger.outcome, numbers, merger.outcome);
  return { tree, home: renamed(itemOf, outcome), successor: outcome.slice(0, old.order.length) };
}

/** Lists every community, in an order that depends on the graph alone. */
export function readTree(engine: Engine): Reading {
  const { size, count, handleCount } = engine.trie;
  const born = new Int32Array(count);
  for (let clique = 0, at = 0; clique < handleCount; clique++) if (size[clique] > 0) born[at++] = clique;
  const { tree, home } = growTree(engine, NOTHING, { born, subsumed: NONE, links: engine.links() });
  return { tree, home };
}

/** A maximal clique of each community. */
export function cliquesIn({ tree, home }: Reading): Int32Array {
  const within = new Int32Array(tree.order.length).fill(-1);
  for (let clique = 0; clique < home.length; clique++) {
    for (let at = home[clique]; at >= 0 && within[at] < 0; at = tree.parent[at]) within[at] = clique;
  }
  return within;
}
