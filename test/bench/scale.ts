import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { dcpm, figure, printTable, typical } from './measure.ts';
import { coldSteps, writeStream } from './sparse.ts';

const PERIODS = 5;

/** `dcpm run` on five equal periods, and then one more of 2% with each step in a process of its own. */
function measure(scratch, total, runs) {
  const files = writeStream(scratch, total, [...Array(PERIODS).fill(total / PERIODS), total / 50]);
  const store = join(scratch, `store-${total}`);
  const run = typical(runs, () => {
    rmSync(store, { recursive: true, force: true });
    return dcpm(['run', ...files.slice(0, PERIODS), '--gate', 'always', '--store', store]);
  });
  const parts = [run, ...coldSteps(store, files.at(-1))];
  for (const path of [store, ...files]) rmSync(path, { recursive: true });
  const all = parts.reduce((sum, { seconds }) => sum + seconds, 0);
  return [total, ...parts.flatMap(({ seconds, megabytes }) => [seconds, megabytes]), all];
}

function compare(small, large) {
  const names = ['`dcpm run`', 'Bound', 'Update', 'Commit'];
  printTable(
    'A sparse stream with hubs and planted groups',
    ['Edges', ...names.flatMap((name) => [`${name}, s`, 'MB']), 'In all, s'],
    [small.map(figure), large.map(figure), large.map((value, at) => `${(value / small[at]).toFixed(1)}×`)],
  );
}

export const scale = ({ scratch }) => compare(measure(scratch, 500_000, 3), measure(scratch, 5_000_000, 3));

/** Needs about 8 GB of memory and 10 GB of disk, so it runs only when named. */
export const huge = ({ scratch }) => compare(measure(scratch, 5_000_000, 3), measure(scratch, 50_000_000, 1));
