/** From the files on the command line to periods. Nothing here writes, so a bad file changes nothing. */
import { basename } from 'node:path';
import { compareNatural } from '../common/natural-order.ts';
import { InputError } from '../errors.ts';
import { NoTimesError } from '../input/messages.ts';
import { type PeriodFile, periodFileOf } from '../input/period-file.ts';
import { readGraph, readPeriods } from '../input/read.ts';
import { outOfTime } from '../input/time/dated-names.ts';
import type { CutOptions, Layout, ReadOptions, ReadSummary, Source } from '../input/types.ts';
import type { Context } from '../pipeline/context.ts';
import { listInbox } from '../pipeline/state/inbox.ts';
import { inboxKey, periodOf } from '../pipeline/state/keys.ts';
import type { Call } from './call.ts';
import { listSources, periodNames } from './files.ts';
import { noteSummary } from './notes.ts';
import { abridged, counted } from './text.ts';

/** How the network reads its files. */
export interface Reading {
  options: ReadOptions;
  cut: CutOptions;
  layout: Layout | undefined;
}

interface Intake {
  /** In natural order. As files they take far less memory than as graphs, and the collector has no labels to visit. */
  periods: PeriodFile[];
  layout: Layout | undefined;
}

/** After so many, the other files most likely share their fault. */
const MOST_REFUSALS = 5;
/** How the name of a period that was cut by time begins. */
const CUT_NAME = /^t?\d/;

/** The store holds labels as they were written and the pipeline folds them, so that a rebuild can undo it. */
const unfolded = ({ options }: Reading): ReadOptions => ({ ...options, foldCase: false });

function noteRead({ terminal }: Call, { options }: Reading, { description, warnings }: ReadSummary): void {
  const stillTrue = warnings.filter((warning) => !(options.foldCase && warning.includes('--fold-case')));
  noteSummary(terminal, { description, warnings: stillTrue });
}

function warnOfOrder({ terminal }: Call, periods: PeriodFile[]): void {
  const [first, second] = outOfTime(periods.map(({ name }) => name)) ?? [];
  if (first === undefined) return;
  terminal.warn(
    `periods are in the order of their names, so ${first} comes before ${second}. For the order of time, rename the ` +
      'files with the year first, as 2024-01 or 2024-01-31, or give each with such a --period, or cut them by their ' +
      "rows' times with --every. Run `dcpm remove --all` first, or use another --network.",
  );
}

async function readEach(call: Call, sources: Source[], reading: Reading): Promise<Intake> {
  const files = periodNames(sources.map(({ name }) => name)).map((name, at) => ({
    name,
    source: sources[at],
  }));
  const periods: PeriodFile[] = [];
  const refusals: string[] = [];
  let { layout } = reading;
  for (const [at, { name, source }] of files.sort((a, b) => compareNatural(a.name, b.name)).entries()) {
    call.terminal.progress(at, files.length, `reading ${source.name}`);
    try {
      const { graph, summary } = await readGraph(source, unfolded(reading), layout);
      noteRead(call, reading, summary);
      periods.push(periodFileOf({ name, graph }));
      layout = summary.layout;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (refusals.push(error.message) === MOST_REFUSALS) break;
    }
  }
  if (refusals.length > 0) throw new InputError(refusals.join('\n'));
  return { periods, layout };
}

/** Refuses to cut a file that the network took whole, which would add its rows a second time. */
function checkNotTakenWhole({ flags: { network } }: Call, sources: Source[], stored: string[]): void {
  for (const { name } of sources) {
    const period = periodOf(basename(name));
    // A file such as 2024-01.csv may share its name with a period that was cut from it.
    if (!stored.includes(period) || CUT_NAME.test(period)) continue;
    throw new InputError(
      `Network "${network}" already has ${name} as one period. To cut it, use another --network, ` +
        `or first run \`dcpm remove --period ${period}\`.`,
    );
  }
}

async function readCut(call: Call, context: Context, sources: Source[], reading: Reading): Promise<Intake> {
  const { cut, layout } = reading;
  const { network } = call.flags;
  const inbox = cut.every === undefined ? [] : await listInbox(context, network);
  const after = inbox.findLast(({ period }) => CUT_NAME.test(period))?.period;
  const stored = {
    names: inbox.filter(({ key, period }) => key === inboxKey(network, period)).map(({ period }) => period),
    read: (name: string): Promise<Uint8Array | undefined> =>
      context.storage.objects.read(inboxKey(network, name)),
  };
  call.terminal.progress(0, 1, `reading ${counted(sources.length, 'file')}`);
  const { periods, summary, joined } = await readPeriods(sources, cut, unfolded(reading), {
    layout,
    after,
    stored,
  });
  checkNotTakenWhole(call, sources, stored.names);
  noteRead(call, reading, summary);
  if (periods.length === 0)
    throw new InputError('No row falls into a period. Check the files, --from and --until.');
  if (joined.length > 0)
    call.terminal.note(`Joined with the rows that the network already has: ${abridged(joined, 5)}.`);
  return { periods: periods.map(periodFileOf), layout: summary.layout };
}

async function readSources(
  call: Call,
  context: Context,
  sources: Source[],
  reading: Reading,
): Promise<Intake> {
  if (Object.values(reading.cut).every((option) => option === undefined))
    return readEach(call, sources, reading);
  try {
    return await readCut(call, context, sources, reading);
  } catch (error) {
    const { every, firstUntil, from, until } = call.flags;
    const askedToCut = (every ?? firstUntil ?? from ?? until) !== undefined;
    if (askedToCut || sources.length > 1 || !(error instanceof NoTimesError)) throw error;
    call.terminal.note(`${sources[0].name} has no times, so it is one period.`);
    return readEach(call, sources, reading);
  }
}

/** `listed` are the files, for a caller that has them already. */
export async function readFiles(
  call: Call,
  context: Context,
  reading: Reading,
  listed?: Source[],
): Promise<Intake> {
  const sources = listed ?? (await listSources(call.args, call.terminal, reading.options));
  const { period: name } = call.flags;
  if (name !== undefined && sources.length > 1) {
    throw new InputError(`--period names one period, but there are ${sources.length} files.`);
  }
  try {
    const intake = await readSources(call, context, sources, reading);
    if (name !== undefined) intake.periods[0].name = name;
    if (reading.cut.every === undefined) warnOfOrder(call, intake.periods);
    return intake;
  } catch (error) {
    if (error instanceof InputError && sources.length > 1)
      error.message += `\nNone of the ${sources.length} files was taken.`;
    throw error;
  }
}
