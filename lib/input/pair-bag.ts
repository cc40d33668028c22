import { type LabelledGraph, toEdges } from '../edges/edges.ts';
import { IntList } from '../edges/int-list.ts';
import { sumPairs } from '../edges/weighted-pairs.ts';
import { toWeight } from '../edges/weights.ts';
import { withUnknownWeights } from './canonical.ts';
import type { ToGraph } from './label-table.ts';

/** Below this many values, dropping repeats costs more than it saves. */
const COMPACT_FROM = 2 ** 20;

/** One distinct pair in two to this power is sampled. */
const SAMPLE_BITS = 6;

/** An estimate, from the pairs with certain hashes, at a small part of the cost of a sort. */
function areMostlyDistinct(pairs: Int32Array): boolean {
  const sample = new IntList();
  for (let at = 0; at < pairs.length; at += 2) {
    const hash = Math.imul(Math.imul(pairs[at], pairs[at + 1]) + (pairs[at] ^ pairs[at + 1]), 0x9e3779b1);
    if (hash >>> (32 - SAMPLE_BITS) !== 1) continue;
    sample.push(pairs[at]);
    sample.push(pairs[at + 1]);
  }
  return toEdges(sample.view()).length * 2 ** SAMPLE_BITS > 0.75 * pairs.length;
}

/** Gathers pairs and their weights. When it fills up with repeats it sums them, so its size follows the distinct pairs. */
export class PairBag {
  /** The place of the first row whose weight was no number. */
  unweighed: number | undefined;
  #values: Int32Array = new Int32Array(16);
  #length = 0;
  /** Of the first so many pairs. The others weigh 1, so a log needs room only for the counts of its distinct pairs. */
  #weights: Float64Array | undefined;
  readonly #compactFrom: number;

  /** One of `many` bags starts to drop repeats while it is still small. */
  constructor(many = false) {
    this.#compactFrom = many ? 256 : COMPACT_FROM;
  }

  add(source: number, target: number, weight = 1, place = 0): void {
    if (this.#length === this.#values.length) this.#makeRoom();
    if (weight !== 1 && source !== target) {
      const rounded = toWeight(weight);
      if (Number.isNaN(rounded)) this.unweighed ??= place;
      else this.#weighNext(rounded);
    }
    this.#values[this.#length++] = source;
    this.#values[this.#length++] = target;
  }

  #weighNext(weight: number): void {
    const next = this.#length / 2;
    if (!this.#weights || this.#weights.length <= next) {
      const known = this.#weights ?? [];
      this.#weights = new Float64Array(Math.min(this.#values.length / 2, 2 * next + 8)).fill(1, known.length);
      this.#weights.set(known);
    }
    this.#weights[next] = weight;
  }

  #makeRoom(): void {
    const compacts =
      this.#length >= COMPACT_FROM ? !areMostlyDistinct(this.#values) : this.#length >= this.#compactFrom;
    const summed = compacts ? sumPairs({ pairs: this.#values, weights: this.#weights }) : undefined;
    const kept = summed?.edges ?? this.#values;
    if (3 * kept.length > this.#values.length) this.#values = new Int32Array(4 * kept.length);
    this.#values.set(kept);
    this.#length = kept.length;
    if (!summed) return;
    this.#weights = summed.sums?.totals;
    // What a sum could not hold goes on as a pair of its own, so that only the last sum is rounded.
    for (const [edge, remainder] of summed.sums?.remainders ?? []) {
      this.#weighNext(remainder);
      this.#values[this.#length++] = kept[2 * edge];
      this.#values[this.#length++] = kept[2 * edge + 1];
    }
  }

  pairs(): Int32Array {
    return this.#values.subarray(0, this.#length);
  }

  /** The graph of the pairs. `where` names the file and the row at a place, in case a weight was no number. */
  graph(toGraph: ToGraph, where: (place: number) => string): LabelledGraph {
    const graph = toGraph(this.pairs(), this.#weights?.subarray(0, this.#length / 2));
    return this.unweighed === undefined
      ? graph
      : withUnknownWeights(graph, `${where(this.unweighed)} has a weight that is no number`);
  }
}
