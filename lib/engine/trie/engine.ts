import { type Edges, NO_EDGES } from '../../edges/edges.ts';
import { IntList } from '../../edges/int-list.ts';
import { withScratch } from '../../edges/scratch.ts';
import { ChangedEdges } from '../graph/changed-edges.ts';
import { Graph, type SavedGraph } from '../graph/graph.ts';
import { rankByDegree } from '../graph/ranking.ts';
import type { Links } from '../tours/links.ts';
import { type Tours, toursOf } from '../tours/tours.ts';
import type { DiagramPoint } from '../types.ts';
import { diagramOfCensuses } from './diagram.ts';
import { Forests } from './forests.ts';
import type { Growth } from './growth.ts';
import { growCliques } from './insertion.ts';
import { DEFAULT_MAX_ENTRIES } from './limit.ts';
import { type CliqueSet, type Enclosing, enclosingIn, ranksIn } from './locator.ts';
import { PackedForests, type SavedPacked } from './packed-forests.ts';
import { breakCliques, mendForests } from './removal.ts';
import { Survey } from './survey.ts';
import { CliqueTrie, type SavedTrie } from './trie.ts';

/** None of these changes an answer. */
export interface Tuning {
  /** The limit on the sum of the maximal cliques' sizes. */
  maxEntries: number;
  /** How many of the top ranks have their edges in a bit matrix. */
  matrixRanks: number;
  /** An update may cost about this many fresh builds before one is made in its place. */
  patience: number;
  /** How many threads may share a large update, the calling one included. */
  threads: number;
}

/** It has the tours of each level apart, as version 1 always does, or else packed. */
export interface SavedEngine {
  graph: SavedGraph;
  trie: SavedTrie;
  levels?: Tours[];
  packed?: SavedPacked;
}

// Measured costs in the splay trees, for one entry of a new or a broken clique, in entries of a fresh build.
const INSERTION_COST = 16;
const REMOVAL_COST = 40;
/** The same for one entry of what is left of a broken clique. */
const PART_COST = 4;
// For each entry, how many neighbours can be examined in the time of a fresh build, or of a new ranking.
const SEARCH_PER_ENTRY = 8;
const RANKING_PER_ENTRY = 16;
/** Unpacking the tours costs as much as this many diagrams of packed ones. */
const DIAGRAMS_PER_UNPACKING = 32;

const unchanged: Enclosing = (clique) => clique;

/** A graph, its maximal cliques and their forests, kept exact as edges come and go. */
export class Engine {
  graph: Graph;
  trie: CliqueTrie;
  readonly tuning: Tuning;
  private state: Forests | PackedForests;
  /** How many diagrams have been taken of the packed tours since the last large change. */
  private diagrams = 0;
  /** The work that vertices have wasted since they were last ranked. */
  private waste = 0;

  constructor({ maxEntries, matrixRanks, patience, threads }: Partial<Tuning> = {}, saved?: SavedEngine) {
    this.tuning = {
      maxEntries: maxEntries ?? DEFAULT_MAX_ENTRIES,
      matrixRanks: matrixRanks ?? 1024,
      patience: patience ?? 1,
      threads: threads ?? 1,
    };
    this.graph = new Graph(saved?.graph ?? rankByDegree(NO_EDGES), this.tuning.matrixRanks);
    this.trie = new CliqueTrie(saved?.trie);
    this.state = saved?.levels ? new Forests(this.trie, saved.levels) : new PackedForests(saved?.packed);
  }

  /** The forests level by level, in the form that links and cuts in logarithmic time. */
  get forests(): Forests {
    const { trie, state } = this;
    if (state instanceof Forests) return state;
    this.state = new Forests(trie, toursOf(trie.size.subarray(0, trie.handleCount), state.links(trie)));
    return this.state;
  }

  /** Puts the forests in the form that suits insertions, if all communities are read after each. */
  pack(): PackedForests {
    if (this.state instanceof Forests) this.state = PackedForests.of(this.state.links());
    return this.state;
  }

  /** Links between the maximal cliques that span every level. They may be thinned in place. */
  links(): Links {
    return this.state.links(this.trie);
  }

  diagram(): DiagramPoint[] {
    const state = ++this.diagrams > DIAGRAMS_PER_UNPACKING ? this.forests : this.state;
    return diagramOfCensuses(state.censuses(this.trie));
  }

  /** Adds whichever of these edges the graph lacks. */
  insert(edges: Edges): void {
    this.insertNew(this.select(edges, false));
  }

  /**
   * Adds edges that the graph lacks. If the old cliques keep their handles it calls `observe`, which may thin the
   * links. Otherwise it returns a map from the old cliques to the new. A LimitError leaves the graph as it was.
   */
  insertNew(added: Edges, observe?: (growth: Growth) => void): Enclosing | undefined {
    if (added.length === 0) return undefined;
    const growth = withScratch(() => this.insertInPlace(added));
    if (!growth) return enclosingIn(this, this.replaceGraph(this.graph.pairs(added)));
    observe?.(growth);
    this.absorb(growth);
    return undefined;
  }

  /**
   * Removes edges, and maps the new cliques to the old. A LimitError leaves the graph as it was.
   * The edges that are `coming` next only guide a new ranking.
   */
  remove(edges: Edges, coming: Edges = NO_EDGES): Enclosing {
    const removed = this.select(edges, true);
    if (removed.length === 0) return unchanged;
    const changed = this.changedEdges(removed);
    return (
      this.removeInPlace(changed, coming) ??
      enclosingIn(this.replaceGraph(this.pairsWithout(changed), coming), this)
    );
  }

  /** Starts afresh on these edges, in any order, and returns what there was. A LimitError changes nothing. */
  replaceGraph(pairs: Int32Array, coming: Edges = NO_EDGES): CliqueSet {
    const before = { graph: this.graph, trie: this.trie };
    const graph = new Graph(rankByDegree(pairs, coming), this.tuning.matrixRanks);
    const trie = new CliqueTrie();
    const { links } = withScratch(() => growCliques(graph, trie, { ...this.tuning, maxSteps: 0 }) as Growth);
    this.graph = graph;
    this.trie = trie;
    this.state = PackedForests.of(links);
    this.diagrams = this.waste = 0;
    return before;
  }

  /** Its arrays may be views that the next change writes over. */
  save(): SavedEngine {
    const { graph, trie, state } = this;
    const forests = state instanceof Forests ? { levels: state.tours() } : { packed: state.save(trie) };
    return { graph: graph.save(), trie: trie.save(), ...forests };
  }

  /** Those of `edges` that the graph has, or those that it lacks. */
  private select(edges: Edges, present: boolean): Edges {
    const { graph } = this;
    if (graph.edgeCount === 0) return present ? NO_EDGES : edges;
    const selected = new IntList();
    for (let at = 0; at < edges.length; at += 2) {
      const a = graph.rankOf(edges[at]);
      const b = graph.rankOf(edges[at + 1]);
      if ((a >= 0 && b >= 0 && graph.adjacent(a, b)) !== present) continue;
      selected.push(edges[at]);
      selected.push(edges[at + 1]);
    }
    return selected.view();
  }

  /** How many entries can be dealt with, at this cost each, before a fresh build would have been cheaper. */
  private affordable(cost: number): number {
    return (this.tuning.patience * this.trie.entries) / cost;
  }

  /** Changes nothing, and returns undefined, if a fresh build is cheaper. */
  private insertInPlace(added: Edges): Growth | undefined {
    if (added.length / 2 > this.tuning.patience * this.graph.edgeCount) return undefined;
    const changed = this.addRanked(added);
    let growth: Growth | undefined;
    try {
      this.recycle();
      const maxSteps = this.affordable(1 / SEARCH_PER_ENTRY);
      growth = growCliques(this.graph, this.trie, { ...this.tuning, maxSteps }, changed);
      return growth;
    } finally {
      if (!growth) this.graph.remove(changed);
    }
  }

  /** The splay trees take a small insertion, if they are in use. */
  private absorb(growth: Growth): void {
    const { trie, state } = this;
    const isSmall = growth.born.length * INSERTION_COST <= this.tuning.patience * trie.count;
    if (!isSmall) this.diagrams = 0;
    if (isSmall && state instanceof Forests) state.absorb(growth, trie.size);
    else this.pack().absorb(growth, trie);
  }

  /** Changes nothing, and returns undefined, if a fresh build is cheaper. */
  private removeInPlace(changed: ChangedEdges, coming: Edges): Enclosing | undefined {
    const { graph, trie, tuning } = this;
    // The limit allows for packed tours. Unpacked, they take as much memory again.
    if (2 * trie.entries > tuning.patience * tuning.maxEntries) return undefined;
    // Each removed edge breaks two entries at the least.
    if (changed.arcs.length / 2 > this.affordable(REMOVAL_COST)) return undefined;
    const tips = new Survey(graph, 1, changed).list(this.affordable(REMOVAL_COST));
    if (!tips) return undefined;
    const { forests } = this;
    this.recycle();
    const room = Math.min(this.affordable(PART_COST), tuning.maxEntries - trie.entries);
    const wreck = breakCliques(graph, this.trie, changed, tips, room);
    if (!wreck) return undefined;
    const mended = mendForests(graph, this.trie, forests, wreck, this.affordable(1 / SEARCH_PER_ENTRY));
    for (const clique of wreck.broken) this.trie.remove(clique);
    const remnant = mended ? unchanged : enclosingIn(this.replaceGraph(graph.pairs(), coming), this);
    return (clique) => wreck.remnants.get(remnant(clique)) ?? remnant(clique);
  }

  private recycle(): void {
    if (this.trie.isUntidy) this.trie = this.trie.rebuilt();
    if (this.state instanceof Forests || this.state.isSettled) this.trie.recycle();
  }

  private pairsWithout(changed: ChangedEdges): Int32Array {
    this.graph.remove(changed);
    const pairs = this.graph.pairs();
    this.graph.add(changed);
    return pairs;
  }

  private changedEdges(edges: Edges): ChangedEdges {
    return new ChangedEdges(this.graph.admit(edges), this.graph.rankCount);
  }

  /** Adds edges to the graph alone, under a new ranking if that pays. Handles outlast it, so the forests do too. */
  private addRanked(added: Edges): ChangedEdges {
    const { graph, trie } = this;
    const changed = this.changedEdges(added);
    graph.add(changed);
    this.waste += graph.wasteAround(changed);
    if (this.waste <= RANKING_PER_ENTRY * trie.entries) return changed;
    this.waste = 0;
    this.graph = new Graph(rankByDegree(graph.pairs()), this.tuning.matrixRanks);
    this.trie = trie.rebuilt(ranksIn(this.graph, graph));
    return this.changedEdges(added);
  }
}
