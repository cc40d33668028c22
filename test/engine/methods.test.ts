import { describe, expect, it } from 'vitest';
import { NO_EDGES } from '../../lib/edges/edges.ts';
import { joinPieces, solvePiece } from '../../lib/engine/cones/pieces.ts';
import { coversOf } from '../../lib/engine/cover.ts';
import { loadSnapshot, saveSnapshot } from '../../lib/engine/snapshot.ts';
import { Tracker } from '../../lib/engine/tracker.ts';
import { LimitError, TooLarge } from '../../lib/errors.ts';
import { seeded } from '../support/random.ts';
import { SHAPES, twins, updatesOf } from './graphs.ts';
import { cliqueOn, edgesOf, listTree, multipartite, range } from './support.ts';

const RUNS = Number(process.env.DCPM_RUNS ?? 8);
// As text, which is far quicker to compare.
const plain = ({ tree, ids, events, diagram }) =>
  JSON.stringify({ tree: listTree(tree), ids: Array.from(ids), events, diagram });
const once = (edges, choices) => new Tracker(choices).advance(edges, NO_EDGES);

function randomGraph(vertices, percent) {
  const draw = seeded(vertices);
  return edgesOf(cliqueOn(range(0, vertices)).filter(() => draw(100) < percent));
}

/** `choicesAt` gives each step's choices, and the tracker is stored and loaded before each. */
function follow(updates, choicesAt, methods = []) {
  let tracker = new Tracker(choicesAt(0));
  return updates.map(({ added, removed }, step) => {
    tracker = loadSnapshot(Buffer.concat(saveSnapshot(tracker)), 'snapshot', choicesAt(step));
    const result = plain(tracker.advance(added, removed));
    methods.push(tracker.method);
    return result;
  });
}

/** The slices go first, and the rest backwards. */
function inPieces(tracker, { added, removed }, steps) {
  const { job, pieces } = tracker.divide(added, removed, steps);
  const results = [];
  const spent = pieces.map(() => 0);
  let calls = 0;
  for (const at of [...pieces.keys()].sort((a, b) => !pieces[a].slice - !pieces[b].slice || b - a)) {
    const needed = pieces[at].needs?.map((index) => results[index]);
    for (let done = false; !done; calls++) {
      const call = solvePiece(job, pieces[at], results[at], { steps, deadline: Infinity, needed });
      results[at] = call.result;
      spent[at] += call.steps;
      done = call.done;
    }
  }
  return { tracked: tracker.join(added, removed, joinPieces(results)), pieces, spent, calls };
}

describe.each(Object.keys(SHAPES))('on %s', (shape) => {
  it('the trie, cones, and a change between them give the same trees, ids, events and diagrams', () => {
    const methods = [];
    for (const seed of range(1, RUNS + 1)) {
      const updates = updatesOf(shape, seed, seed % 4 > 0);
      const maxOrder = [null, null, 3 + (seed % 5)][seed % 3];
      const expected = follow(updates, () => ({ method: 'trie', maxOrder }));
      expect(
        follow(updates, () => ({ method: 'cones', maxOrder })),
        `seed ${seed}`,
      ).toEqual(expected);
      const draw = seeded(seed);
      const limits = updates.map(() => (draw(2) ? 10 : 1e7));
      expect(
        follow(updates, (step) => ({ maxEntries: limits[step], maxOrder }), methods),
        `seed ${seed}`,
      ).toEqual(expected);
    }
    expect(String(methods)).toMatch(/trie,cones.*cones,trie|cones,trie.*trie,cones/);
  });

  it('a cut tree is the whole one up to the cut', () => {
    const [{ added }] = updatesOf(shape, 1, false);
    const whole = listTree(once(added, { method: 'trie' }).tree);
    const cut = whole.filter(({ k }) => k <= 4).map((row) => ({ ...row, birth: Math.min(row.birth, 4) }));
    expect(listTree(once(added, { method: 'cones', maxOrder: 4 }).tree)).toEqual(cut);
    const { covers } = coversOf(added);
    expect([...covers].flatMap(([k, cover]) => cover.map((members) => [k, [...members]]))).toEqual(
      whole.filter(({ k }) => k > 2).map(({ k, members }) => [k, members]),
    );
  });

  it('pieces, in any order, give what one call does', () => {
    const updates = updatesOf(shape, 3, true);
    const tracker = new Tracker();
    const results = updates.map((update) => plain(inPieces(tracker, update, 2000).tracked));
    expect(results).toEqual(follow(updates, () => ({ method: 'trie' })));
  });
});

it.each([3, 4, 5])('two communities of order %i with the same members come in the same order', (k) => {
  for (const seed of range(1, 5)) {
    const edges = twins(k, seed);
    // Without an edge of one, the ids tell which was which.
    const updates = [
      { added: edges, removed: NO_EDGES },
      { added: NO_EDGES, removed: edges.slice(0, 2 * 4 * k) },
    ];
    const [first, second] = listTree(once(edges, { method: 'cones' }).tree).filter((row) => row.k === k);
    expect(first.members).toEqual(second.members);
    expect(follow(updates, () => ({ method: 'cones' }))).toEqual(follow(updates, () => ({ method: 'trie' })));
  }
});

it('a complete graph of 30 parts of 3 is one community at each order', () => {
  const tracker = new Tracker();
  const { tree, diagram } = tracker.advance(edgesOf(multipartite(30, 3)), NO_EDGES);
  expect(listTree(tree).map(({ k, members }) => [k, members.length])).toEqual(
    range(2, 31).map((k) => [k, 90]),
  );
  expect(diagram).toEqual([{ birth: 30, death: 1, multiplicity: 1 }]);
  expect(tracker.method).toBe('cones');
});

describe('the limit on work', () => {
  const edges = randomGraph(150, 90);
  const limits = { method: 'cones', maxWork: 20_000_000 };
  const refusal = (choices) => {
    try {
      once(edges, { ...limits, ...choices });
    } catch (error) {
      return error;
    }
  };

  it('names the highest order that finishes, whatever the threads', () => {
    const error = refusal({ threads: 1 });
    expect(error).toBeInstanceOf(LimitError);
    expect(refusal({ threads: 3 }).message).toBe(error.message);
    const highest = Number(/--max-order (\d+)/.exec(error.message)[1]);
    expect(once(edges, { ...limits, maxOrder: highest }).tree.order.at(-1)).toBe(highest);
    expect(refusal({ maxOrder: highest + 1 }).message).toBe(error.message);
  });

  it('comes at the deadline too', () => {
    expect(refusal({ deadline: 1 }).message).toMatch(/the time that the function has.*--max-order 2/);
  });

  it('leaves to others what is past its share, and pieces then carry on across calls', () => {
    const tracker = new Tracker({ ...limits, maxOrder: 7, share: 100_000 });
    expect(() => tracker.advance(edges, NO_EDGES)).toThrow(TooLarge);
    const { tracked, pieces, calls } = inPieces(tracker, { added: edges, removed: NO_EDGES }, 100_000);
    expect(plain(tracked)).toBe(plain(once(edges, { method: 'cones', maxOrder: 7 })));
    expect(calls).toBeGreaterThan(pieces.length);
    expect(() => new Tracker(limits).join(edges, NO_EDGES, [])).toThrow(/--max-order 2/);
  });

  it('divides a dear order by vertex, which leaves its sweep little to do', () => {
    const choices = { method: 'cones', maxOrder: 9 };
    const { tracked, pieces, spent } = inPieces(
      new Tracker(choices),
      { added: edges, removed: NO_EDGES },
      10_000_000,
    );
    expect(plain(tracked)).toBe(plain(once(edges, choices)));
    const ahead = pieces.at(-1).needs.reduce((sum, index) => sum + spent[index], 0);
    expect(spent.at(-1)).toBeLessThan(ahead / 4);
  });

  it('lets a large trie take a graph that cones cannot finish', () => {
    const tracker = new Tracker({ maxWork: 1000 });
    const dense = edgesOf(multipartite(10, 3));
    expect(tracker.advance(dense, NO_EDGES).diagram).toEqual([{ birth: 10, death: 1, multiplicity: 1 }]);
    expect(tracker.method).toBe('trie');
    const unhurried = new Tracker();
    unhurried.advance(dense, NO_EDGES);
    expect(unhurried.method).toBe('cones');
  });
});

// With several threads, how many orders are told depends on how they are scheduled.
it.each([
  [1, 2],
  [3, 0],
])('%i threads give what the trie does, and the orders are told in turn', (threads, least) => {
  const edges = randomGraph(700, 12);
  const told = [];
  const solved = once(edges, { method: 'cones', threads, onOrder: (order) => told.push(order) });
  expect(plain(solved)).toBe(plain(once(edges, { method: 'trie' })));
  expect(told.length).toBeGreaterThanOrEqual(least);
  expect(told).toEqual([...new Set(told)].sort((a, b) => a - b));
});
