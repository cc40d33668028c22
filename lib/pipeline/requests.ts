/** What a user asks of a network. Each is one write, which the next worker acts on. */
import { createHash } from 'node:crypto';
import { InputError } from '../errors.ts';
import type { PeriodFile } from '../input/period-file.ts';
import type { Layout } from '../input/types.ts';
import type { Context } from './context.ts';
import { movingAverageOf } from './gate.ts';
import { requireNetwork } from './networks.ts';
import { checkWeightsKnown } from './periods/weightless.ts';
import { highestSequence } from './state/cleanup.ts';
import { advanced, changeHead, type Head, newHead, readHead, withHead } from './state/head.ts';
import { listInbox } from './state/inbox.ts';
import { loadJournal } from './state/journal.ts';
import { checkNetworkName, inboxKey, keptKey, networkOfKey, newAttempt } from './state/keys.ts';
import { checkHistoryHolds, type SettingChanges, type Settings, withChanges } from './state/settings.ts';

async function changedSettings(
  context: Context,
  network: string,
  head: Head,
  changes: SettingChanges,
): Promise<Settings> {
  const settings = withChanges(head.settings, changes);
  await checkWeightsKnown(context, network, head.settings, settings);
  if (head.index !== null) checkHistoryHolds(network, head.settings, settings);
  return settings;
}

/** What the network's settings would be after `configure`, and the layout of its files. Writes nothing. */
export async function settingsFor(
  context: Context,
  network: string,
  changes: SettingChanges,
): Promise<{ settings: Settings; layout: Layout | undefined }> {
  checkNetworkName(network);
  const head = await readHead(context, network);
  return {
    settings: await changedSettings(context, network, head, changes),
    layout: head.layout ?? undefined,
  };
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Creates the network, or changes its settings for the periods to come. */
export async function configure(
  context: Context,
  network: string,
  changes: SettingChanges,
  layout?: Layout,
): Promise<void> {
  checkNetworkName(network);
  const change = async (stored: Head): Promise<Head> => {
    const head = layout && !isSame(layout, stored.layout) ? { ...stored, layout } : stored;
    const settings = await changedSettings(context, network, head, changes);
    if (isSame(settings, head.settings) && !head.removed) return head;
    const movingAverage = movingAverageOf(await loadJournal(context, head), settings);
    return { ...advanced(head, newAttempt()), settings, movingAverage, failure: null };
  };
  await withHead(context, network, () => changeHead(context, network, change));
}

/** Puts a period in the inbox, and returns false if it was there already. A file that it replaces is kept. */
export async function submit(
  context: Context,
  network: string,
  { name, bytes }: PeriodFile,
): Promise<boolean> {
  checkNetworkName(network);
  const { objects } = context.storage;
  const key = inboxKey(network, name);
  if (networkOfKey(key) !== network) {
    throw new InputError(`${key} cannot name a period: a folder called .dcpm is ignored. Use another name.`);
  }
  const before = await objects.read(key);
  if (before && Buffer.compare(before, bytes) === 0) return false;
  // Bound keeps what it takes, but it may not have come to this one.
  if (before)
    await objects.write(keptKey(network, name, createHash('sha256').update(before).digest('hex')), before);
  await objects.write(key, bytes);
  return true;
}

/** Asks for the tree to be brought up to date after the waiting files, and lifts a stop. */
export async function requestRefresh(context: Context, network: string): Promise<void> {
  await requireNetwork(context, network);
  await changeHead(context, network, (head) => ({ ...head, refresh: newAttempt(), failure: null }));
}

/**
 * Starts a new generation, in which every file of the inbox is waiting again. It reads no stored object, so damage
 * is no obstacle. If the ledger's item itself is damaged, the settings start from the defaults.
 */
export async function requestRebuild(
  context: Context,
  network: string,
  changes: SettingChanges = {},
): Promise<{ settingsLost: boolean }> {
  await requireNetwork(context, network);
  const attempt = newAttempt();
  // A network with no files left may be cut in another way.
  const isEmpty = (await listInbox(context, network)).length === 0;
  let settingsLost = false;
  const restart = async (head: Head): Promise<Head> => {
    if (head.attempts.includes(attempt)) return head;
    const { sequence, attempts } = advanced(head, attempt);
    const { cut: _, ...uncut } = head.settings;
    const settings = withChanges(isEmpty ? uncut : head.settings, changes);
    await checkWeightsKnown(context, network, head.settings, settings);
    return {
      ...newHead(context),
      generation: head.generation + 1,
      sequence,
      attempts,
      settings,
      unpublished: { sequence, kind: 'clear', step: head.unpublished?.step ?? null },
    };
  };
  await changeHead(context, network, restart, async () => {
    settingsLost = true;
    return { ...newHead(context), sequence: await highestSequence(context, network) };
  });
  return { settingsLost };
}
