import { InputError } from '../../errors.ts';
import { checkReadOptions } from '../../input/options.ts';
import type { PeriodFile } from '../../input/period-file.ts';
import type { CutOptions, Source } from '../../input/types.ts';
import type { Context } from '../../pipeline/context.ts';
import { configure, settingsFor, submit } from '../../pipeline/requests.ts';
import { openResults } from '../../pipeline/results.ts';
import type { Settings } from '../../pipeline/state/settings.ts';
import type { Call } from '../call.ts';
import type { Flags } from '../flags/common.ts';
import { readFiles } from '../intake.ts';
import { workAndPrint } from '../period-table.ts';
import { openPlace } from '../place.ts';
import { asFlags, changesOf, gateFlags } from '../settings.ts';
import { counted } from '../text.ts';

type Intake = Awaited<ReturnType<typeof readFiles>>;

/** A network is cut in one way for good: under another, the same rows would come again as other periods. */
async function lastingCut(flags: Flags, { cut: stored, read }: Settings): Promise<Settings['cut']> {
  const { every, firstUntil, network, period } = flags;
  if (period !== undefined) return undefined;
  if (stored === undefined) return every === undefined ? undefined : { every, firstUntil };
  const { sameCut } = await import('../../input/time/cut.ts');
  const asked = { every: every ?? stored.every, firstUntil: firstUntil ?? stored.firstUntil };
  if (sameCut(asked, stored, read.dateOrder ?? flags.dateOrder)) return stored;
  throw new InputError(
    `Network "${network}" was cut with ${asFlags(stored).join(' ')}, and periods cut in another way would overlap ` +
      'its own. Leave the cut out to go on as before, or use another --network.',
  );
}

function noteStoredOptions({ terminal, flags }: Call, options: object): void {
  const inherited = Object.entries(options).filter(
    ([name, value]) => value !== undefined && !(name in flags),
  );
  if (inherited.length > 0)
    terminal.note(`Using the network's stored ${asFlags(Object.fromEntries(inherited)).join(' ')}`);
}

function noteGateChange({ terminal }: Call, before: Settings, after: Settings): void {
  const changed = gateFlags(after).filter((flag) => !gateFlags(before).includes(flag));
  if (changed.length === 0) return;
  terminal.note(
    `${changed.join(' ')} holds from the next period on. \`dcpm rebuild\` applies it to the earlier ones.`,
  );
}

/** One at a time and in order, because a stack may start on the first before the last is there. */
async function submitAll({ terminal, flags }: Call, context: Context, periods: PeriodFile[]): Promise<void> {
  let known = 0;
  for (const [at, period] of periods.entries()) {
    terminal.progress(at, periods.length, `storing ${period.name}`);
    if (!(await submit(context, flags.network, period))) known++;
  }
  if (known > 0)
    terminal.note(`Network "${flags.network}" already has ${counted(known, 'period')} of these, unchanged.`);
}

/** Reads the files as the flags and the network's settings say. It writes nothing. */
export async function readForRun(call: Call, context: Context, sources?: Source[]): Promise<Intake> {
  const { flags } = call;
  const { network, firstUntil, from, until } = flags;
  const { settings: before } = await settingsFor(context, network, {});
  const lasting = await lastingCut(flags, before);
  const { settings, layout } = await settingsFor(context, network, { ...changesOf(flags), cut: lasting });
  checkReadOptions(settings.read);
  const cut: CutOptions = { firstUntil, from, until, ...lasting };
  noteStoredOptions(call, { ...cut, ...settings.read });
  const options = { ...settings.read, needWeights: settings.minWeight !== null };
  return readFiles(call, context, { options, cut, layout }, sources);
}

/** Stores the flags' settings and the periods. Returns how many periods the network had taken before. */
export async function storeIntake(call: Call, context: Context, intake: Intake): Promise<number> {
  const { flags } = call;
  const { network } = flags;
  const { settings: before } = await settingsFor(context, network, {});
  const changes = { ...changesOf(flags), cut: await lastingCut(flags, before) };
  const { settings } = await settingsFor(context, network, changes);
  await configure(context, network, changes, intake.layout);
  const { length: taken } = (await openResults(context, network)).periods;
  if (taken > 0) noteGateChange(call, before, settings);
  // Emptied, so that the files are not held while the engine needs the memory.
  await submitAll(call, context, intake.periods.splice(0));
  return taken;
}

export async function run(call: Call): Promise<void> {
  const place = await openPlace(call);
  const intake = await readForRun(call, place.context);
  await workAndPrint(call, place, await storeIntake(call, place.context, intake));
}

export async function upload(call: Call): Promise<void> {
  if (call.flags.stack !== undefined) return run(call);
  throw new InputError(
    'upload needs --stack NAME (the default deployment is DynamicCpm). For a local store, use `dcpm run`.',
  );
}
