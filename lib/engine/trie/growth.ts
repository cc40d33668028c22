import { IntList } from '../../edges/int-list.ts';
import { cleared, scratch } from '../../edges/scratch.ts';
import { keepShape } from '../shapes.ts';
import { Links } from '../tours/links.ts';
import { CliqueList, type Cliques, entriesOf } from './clique-list.ts';
import type { TipLinks } from './tip-links.ts';
import { CliqueTrie } from './trie.ts';

/** What an insertion did to the maximal cliques. */
export interface Growth {
  /** The handles of the new ones. */
  born: Int32Array;
  /** In threes: an old clique that is no longer maximal, a new one around it, and the old one's size. */
  subsumed: Int32Array;
  /** With the old communities, these connect all that belongs together. Each starts at a new clique. */
  links: Links;
}

/**
 * Turns new tips and their links into maximal cliques and theirs. A tip that is linked at the level of its own size
 * lies within the other, and so does an old clique. Nothing changes before `commit`.
 */
export class Graft {
  /** The sum of the maximal cliques' sizes afterwards. */
  entries: number;
  private readonly trie: CliqueTrie;
  private readonly tips: Cliques;
  private readonly found: readonly TipLinks[];
  /** For each thread's old tips, an old clique around each, or -1 for a vertex that had no edges. */
  private readonly around: Int32Array[];
  /** One more than a new tip around each new tip, and around each old clique, or 0. */
  private readonly outer: Int32Array;
  private readonly heir: Int32Array;
  private readonly subsumed = new IntList();

  constructor(trie: CliqueTrie, tips: Cliques, found: readonly TipLinks[], around: Int32Array[]) {
    this.trie = trie;
    this.tips = tips;
    this.found = found;
    this.around = around;
    this.outer = cleared(scratch(tips.count));
    this.heir = cleared(scratch(trie.handleCount));
    this.entries = trie.entries + entriesOf(tips);
    for (const [thread, { links }] of found.entries()) this.findInner(links, around[thread]);
  }

  /** `nodes` has the trie's node for each tip. */
  commit(nodes: Int32Array): Growth {
    const { trie, heir, subsumed } = this;
    const born = this.attach(nodes);
    const handles = nodes;
    const heirs = new Links();
    for (let at = 0; at < subsumed.length; at++) {
      const old = subsumed.values[at];
      heirs.push(old, handles[heir[old] - 1], trie.size[old]);
      trie.remove(old, true);
    }
    // The first thread's links are renamed where they lie, and the others' follow them.
    const links = new Links(new Int32Array(this.found[0].links.buffer), 0);
    for (const [thread, part] of this.found.entries())
      this.rename(part.links, this.around[thread], handles, links);
    return { born, subsumed: heirs.view(), links };
  }

  private findInner(links: Int32Array, around: Int32Array): void {
    const { outer, heir } = this;
    const { start } = this.tips;
    const { size } = this.trie;
    for (let at = 0; at < links.length; at += 3) {
      const other = links[at + 1];
      const level = links[at + 2];
      if (other >= 0) {
        if (level !== start[other + 1] - start[other] || outer[other] !== 0) continue;
        outer[other] = links[at] + 1;
      } else {
        const old = around[~other];
        if (old < 0 || level !== size[old] || heir[old] !== 0) continue;
        heir[old] = links[at] + 1;
        this.subsumed.push(old);
      }
      this.entries -= level;
    }
  }

  /** Replaces each tip's node with the handle of a maximal clique around it, and returns the new handles. */
  private attach(nodes: Int32Array): Int32Array {
    const { trie, outer } = this;
    const { start, count } = this.tips;
    const born = new Int32Array(count);
    let bornCount = 0;
    for (let tip = 0; tip < count; tip++) {
      if (outer[tip] === 0)
        born[bornCount++] = nodes[tip] = trie.attach(nodes[tip], start[tip + 1] - start[tip]);
    }
    for (let tip = 0; tip < count; tip++) {
      let top = tip;
      while (outer[top] !== 0) top = outer[top] - 1;
      nodes[tip] = nodes[top];
    }
    return born.subarray(0, bornCount);
  }

  private rename(links: Int32Array, around: Int32Array, handles: Int32Array, renamed: Links): void {
    const { heir } = this;
    for (let old = 0; old < around.length; old++) {
      if (around[old] >= 0 && heir[around[old]] !== 0) around[old] = handles[heir[around[old]] - 1];
    }
    // With no branch, many handles are read at once.
    for (let at = 0; at < links.length; at += 3) {
      const other = links[at + 1];
      const isOld = other >> 31;
      links[at] = handles[links[at]];
      links[at + 1] = (other & isOld) | (handles[other & ~isOld] & ~isOld);
    }
    for (let at = 0; at < links.length; at += 3) {
      const clique = links[at];
      const other = links[at + 1];
      if (other < 0 && around[~other] < 0) around[~other] = clique;
      const partner = other < 0 ? around[~other] : other;
      if (partner !== clique) renamed.push(clique, partner, links[at + 2]);
    }
  }
}

keepShape(new Graft(new CliqueTrie(), new CliqueList(), [], []));
