import { MOST_PARTS } from '../../results/member-parts.ts';
import { emptyFile, type Origin, periodsFile, treeFiles } from '../../results/table-files.ts';
import { LATEST_TABLES, TABLE_NAMES, type TableName, TREE_TABLES } from '../../results/tables.ts';
import { publishAttributes } from '../attributes.ts';
import type { Context } from '../context.ts';
import { changeHead, type Head, readHead, withHead } from '../state/head.ts';
import { loadJournal, type TakenPeriod } from '../state/journal.ts';
import { firstStepInFile, tableKey, tablePrefix } from '../state/keys.ts';
import { recall, remember } from '../state/stored.ts';
import { partKey, wholeKey } from '../state/table-keys.ts';
import { loadTree } from '../state/tree.ts';

const WRITES_AT_ONCE = 32;

/** It divides the steps in a file of `periods`, so that the steps that lag are all in one. */
const MOST_BEHIND = 10;
const LAGGING = 'lagging publication';

interface TableFile {
  key: string;
  bytes: Uint8Array;
}

const isOwed = (head: Head, { sequence }: Origin): boolean => head.unpublished?.sequence === sequence;

/**
 * Takes each file's tag, then checks that the publication is still owed, then writes only over that tag. Whoever
 * publishes later rewrites the file with other bytes, so a worker that stalls after its check writes nothing.
 */
async function writeFenced(context: Context, origin: Origin, files: TableFile[]): Promise<void> {
  const { objects } = context.storage;
  for (const left = [...files]; left.length > 0; ) {
    const batch = left.splice(0, WRITES_AT_ONCE);
    const found = await Promise.all(batch.map(({ key }) => objects.stat(key)));
    if (!isOwed(await readHead(context, origin.network), origin)) return;
    const written = await Promise.all(
      batch.map(({ key, bytes }, at) => objects.writeIf(key, bytes, found[at]?.tag)),
    );
    left.push(...batch.filter((_, at) => !written[at]));
  }
}

/** The files of `periods` from that of step `from` on. */
function periodFiles(origin: Origin, periods: TakenPeriod[], from: number): TableFile[] {
  const files: TableFile[] = [];
  for (let end = periods.length; end > from; end = firstStepInFile(end - 1)) {
    const rows = periods.slice(firstStepInFile(end - 1), end).map(({ row }) => row);
    files.push({ key: tableKey(origin.network, 'periods', end - 1), bytes: periodsFile(origin, rows) });
  }
  return files;
}

async function hasLatest({ storage }: Context, network: string): Promise<boolean> {
  const found = await Promise.all(
    LATEST_TABLES.map((table) => storage.objects.stat(wholeKey(network, table))),
  );
  return found.every(Boolean);
}

/**
 * The tree goes first, so that a row of `periods` never joins to a tree that is not there. A network of version 1
 * has no latest tables, and the saved queries know that by its `periods`. So those are all rewritten before it gets any.
 * Returns whether all is written.
 */
async function publishRows(
  context: Context,
  origin: Origin,
  head: Head,
  step: number,
  mayLag: boolean,
): Promise<boolean> {
  const { network } = origin;
  const lags = mayLag && context.memory !== undefined && (step + 1) % MOST_BEHIND !== 0;
  if (lags && recall(context, LAGGING, String(origin.sequence))) return false;
  const { periods } = await loadJournal(context, head);
  const { row, tree } = periods[step];
  const isFirst = !(await hasLatest(context, network));
  const isDue = row.updated || isFirst || (head.unpublished?.behind && !lags);
  const files = isDue ? treeFiles(origin, await loadTree(context, tree)) : undefined;
  if (files && row.updated) {
    const parts = TREE_TABLES.flatMap((table) =>
      files.ofStep[table].map((bytes, part) => ({ key: partKey(network, table, step, part), bytes })),
    );
    await writeFenced(context, origin, parts);
  }
  if (lags && !isFirst) {
    remember(context, LAGGING, String(origin.sequence), true);
    return false;
  }
  await writeFenced(context, origin, periodFiles(origin, periods, isFirst ? 0 : step));
  if (!files) return true;
  const latest = files.latest();
  await writeFenced(
    context,
    origin,
    LATEST_TABLES.map((table) => ({ key: wholeKey(network, table), bytes: latest[table] })),
  );
  return true;
}

/** The files of `table` that a publication of `step` may write. */
function keysOfStep(network: string, table: TableName, step: number): string[] {
  if (LATEST_TABLES.some((latest) => latest === table)) return [wholeKey(network, table)];
  const length = table === 'members' ? MOST_PARTS : 1;
  return Array.from({ length }, (_, part) => partKey(network, table, step, part));
}

/**
 * Files are emptied and not removed: a stalled worker could create a removed file again, and a stalled removal
 * could take a new one. The files of `step` may be on their way, so they are written even if absent.
 */
async function clearRows(context: Context, origin: Origin, step: number | null): Promise<void> {
  for (const table of [...LATEST_TABLES, ...TABLE_NAMES]) {
    const listed = await context.storage.objects.list(tablePrefix(origin.network, table));
    const keys = new Set([
      ...listed.map(({ key }) => key).filter((key) => key.endsWith('.parquet')),
      ...(step === null ? [] : keysOfStep(origin.network, table, step)),
    ]);
    if (keys.size === 0) continue;
    const bytes = emptyFile(origin, table);
    await writeFenced(
      context,
      origin,
      Array.from(keys, (key) => ({ key, bytes })),
    );
  }
}

/**
 * Brings the tables up to the last commit. Safe to repeat, and to run beside any other worker. With `mayLag`, a process
 * that runs all the steps leaves `periods` and the latest tables owed, for the next commit to take over.
 */
export function publish(context: Context, network: string, mayLag: boolean = false): Promise<void> {
  return withHead(context, network, async (head) => {
    if (head.unpublished === null) return;
    const { sequence, kind, step } = head.unpublished;
    const origin = { network, sequence };
    if (kind === 'rows' && step !== null) {
      if (!(await publishRows(context, origin, head, step, mayLag))) return;
    } else {
      await clearRows(context, origin, step);
      // A new network, or a rebuilt one, may fold the case of labels differently.
      await publishAttributes(context, network);
    }
    await changeHead(context, network, (now) => (isOwed(now, origin) ? { ...now, unpublished: null } : now));
  });
}
