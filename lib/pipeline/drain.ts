import { setImmediate as breathe, setTimeout as sleep } from 'node:timers/promises';
import { LimitError } from '../errors.ts';
import type { PeriodRow } from '../results/rows.ts';
import type { Context } from './context.ts';
import { shouldUpdate } from './gate.ts';
import { asLocalOwner, hasEnded } from './local-owner.ts';
import type { Built, Job, Plan, SetAside } from './plan.ts';
import { acquire } from './steps/acquire.ts';
import { bound } from './steps/bound.ts';
import { commit } from './steps/commit.ts';
import { recordFailure, type StepFailure } from './steps/failure.ts';
import { publish } from './steps/publish.ts';
import { release } from './steps/release.ts';

const POLL_MS = 50;

type Progress =
  /** Another process is working on the network. */
  | { kind: 'waiting' }
  /** `waiting` counts this step's file. `period` is null where the step adds none. */
  | { kind: 'started'; period: string | null; updating: boolean; waiting: number }
  | {
      kind: 'committed';
      row: PeriodRow | null;
      refreshed: boolean;
      setAside: SetAside | null;
      summary: Plan['summary'];
    };

type Listener = (progress: Progress) => void;

/** Records the failure for `status`, and returns the error to throw. */
async function recorded(
  context: Context,
  job: Job,
  error: Error,
  at: Pick<StepFailure, 'step' | 'plan'>,
): Promise<Error> {
  // A store that just failed may fail again, and the first error is the one to show.
  if (at.step !== 'commit') await publish(context, job.network).catch(() => {});
  const failure = await recordFailure(context, job, { ...at, error: error.name, cause: error.message }).catch(
    () => null,
  );
  return failure && error instanceof LimitError ? new LimitError(failure.message) : error;
}

/** One round of the workflow. Returns false once nothing is waiting. */
async function takeStep(context: Context, job: Job, onProgress: Listener): Promise<boolean> {
  let at: Pick<StepFailure, 'step' | 'plan'> = { step: 'bound' };
  try {
    const plan = await bound(context, job);
    if (plan.idle) return false;
    const updating = shouldUpdate(plan, plan.period?.row.moving_average ?? 0);
    onProgress({ kind: 'started', period: plan.period?.row.period ?? null, updating, waiting: plan.waiting });
    let built: Built | undefined;
    if (updating) {
      at = { step: 'update', plan };
      built = await (await import('./steps/update.ts')).update(context, plan);
    }
    at = { step: 'commit', plan };
    const { outcome, row, setAside } = await commit(context, plan, built);
    if (outcome === 'committed' && (plan.file || row)) {
      onProgress({
        kind: 'committed',
        row,
        refreshed: plan.refresh !== null,
        setAside,
        summary: plan.summary,
      });
    }
    return true;
  } catch (error) {
    throw await recorded(context, job, error as Error, at);
  }
}

async function awaitLease(context: Context, job: Job, onProgress: Listener): Promise<void> {
  for (let tries = 0; !(await acquire(context, job, true)).acquired; tries++) {
    if (tries === 0) onProgress({ kind: 'waiting' });
    await sleep(POLL_MS);
  }
}

/** The workflow in one process: takes all that is waiting, with the state in memory between steps. */
export function drain(base: Context, network: string, onProgress: Listener = () => {}): Promise<void> {
  const context: Context = { ...base, hasEnded, memory: { objects: new Map() } };
  return asLocalOwner(async (owner) => {
    const job = { network, owner };
    do {
      await awaitLease(context, job, onProgress);
      // The folder store seldom yields, and signals and the terminal need a turn.
      while (await takeStep(context, job, onProgress)) await breathe();
    } while ((await release(context, job)).more);
  });
}
