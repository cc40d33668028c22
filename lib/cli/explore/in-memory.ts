/** The run that explore makes: the usual pipeline, on a store that ends with the process. */
import type { LabelledGraph } from '../../edges/edges.ts';
import { tidyLabel } from '../../input/label-table.ts';
import { decodePeriod, type PeriodFile } from '../../input/period-file.ts';
import { saveAttributes } from '../../pipeline/attributes.ts';
import type { Context } from '../../pipeline/context.ts';
import { drain } from '../../pipeline/drain.ts';
import { openResults } from '../../pipeline/results.ts';
import { readAttributes } from '../../results/read-attributes.ts';
import type { NetworkResults } from '../../results/rows.ts';
import { memoryStorage } from '../../storage/memory.ts';
import type { Call } from '../call.ts';
import { sourceOf } from '../files.ts';
import { noteSummary } from '../notes.ts';
import { openStore } from '../place-store.ts';

/** With this machine's limits, as `run` has them. */
export function memoryContext(call: Call): Context {
  return { ...openStore(call).context, storage: memoryStorage() };
}

/** The periods' graphs as the pipeline will read them. */
export function graphsOf({ flags }: Call, periods: readonly PeriodFile[]): LabelledGraph[] {
  return periods.map(({ name, bytes }) => decodePeriod(bytes, name, flags.foldCase));
}

export async function addAttributes(call: Call, context: Context, graphs: LabelledGraph[]): Promise<void> {
  const { attributes: path, foldCase = false, network } = call.flags;
  if (path === undefined) return;
  const vertices = new Set(graphs.flatMap(({ labels }) => labels));
  const isVertex = (label: string): boolean => vertices.has(tidyLabel(label, foldCase));
  const { attributes, summary } = await readAttributes(await sourceOf(path), { isVertex });
  noteSummary(call.terminal, summary);
  if (![...attributes.values.keys()].some(isVertex))
    call.terminal.warn(
      `${path} describes no vertex of this network. Its first column must hold their labels.`,
    );
  await saveAttributes(context, network, attributes);
}

export async function computeTrees({ terminal, flags }: Call, context: Context): Promise<NetworkResults> {
  let [done, total, period] = [-1, 0, ''];
  const onOrder = (order: number): void => terminal.progress(done, total, `${period}, order ${order}`);
  await drain({ ...context, onOrder }, flags.network, (progress) => {
    if (progress.kind !== 'started') return;
    [total, period] = [++done + progress.waiting, progress.period ?? ''];
    terminal.progress(done, total, period);
  });
  return openResults(context, flags.network);
}
