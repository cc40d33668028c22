import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Parts } from '../common/parts.ts';
import { writeWhole } from './large-files.ts';

const ABANDONED_AFTER_MS = 86_400_000;
const MAX_BACKOFF_MS = 5;

export function unlessMissing<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'ENOENT' && code !== 'ENOTDIR') throw error;
  }
}

/** Makes the file's folder only if `action` misses it. */
function inFolder<Result>(path: string, action: () => Result): Result {
  const done = unlessMissing(() => ({ result: action() }));
  if (done) return done.result;
  fs.mkdirSync(dirname(path), { recursive: true });
  return action();
}

/** Closes the file once `use` has ended. */
export async function closing<Result>(file: number, use: (file: number) => Promise<Result>): Promise<Result> {
  try {
    return await use(file);
  } finally {
    fs.closeSync(file);
  }
}

function moveIfPresent(from: string, to: string): boolean {
  const moved = unlessMissing(() => {
    fs.renameSync(from, to);
    return true;
  });
  return moved ?? false;
}

/**
 * Replaces the files of one folder atomically and conditionally, among any number of processes, with no lock that
 * a killed process could leave behind.
 *
 *     tmp/ID  --enter-->  tmp/door/ID  --send all others back, check the condition, leave-->  target
 *
 * Of two writers in the door, the one that looks later sees the other and sends it back before checking. So the
 * other's write either came before that check, or finds nothing to move and starts again.
 */
export class FolderFiles {
  readonly #drafts: string;
  readonly #door: string;
  #tidied = false;

  constructor(root: string) {
    this.#drafts = join(root, 'tmp');
    this.#door = join(this.#drafts, 'door');
  }

  /** For a file that no writer has a condition on, and whose tag nobody takes. It needs no turn at the door. */
  async put(path: string, bytes: Parts): Promise<void> {
    const draft = join(this.#drafts, randomUUID());
    try {
      await closing(
        inFolder(draft, () => fs.openSync(draft, 'w')),
        (file) => writeWhole(file, bytes),
      );
      inFolder(path, () => fs.renameSync(draft, path));
    } catch (error) {
      fs.rmSync(draft, { force: true });
      throw error;
    }
  }

  /** Returns whether it wrote. With `flush`, the bytes are on the disk before the name is. */
  async replace(path: string, bytes: Uint8Array, holds: () => boolean, flush = false): Promise<boolean> {
    if (!fs.existsSync(this.#door)) fs.mkdirSync(this.#door, { recursive: true });
    this.#tidyOnce();
    const id = randomUUID();
    const [draft, entered] = [join(this.#drafts, id), join(this.#door, id)];
    let written = false;
    try {
      fs.writeFileSync(draft, bytes, { flush });
      // The kernel's clock ticks too coarsely to tell two quick writes apart, and inode numbers come round again.
      const now = (performance.timeOrigin + performance.now()) / 1000;
      fs.utimesSync(draft, now, now);
      for (;;) {
        if (!fs.existsSync(dirname(path))) fs.mkdirSync(dirname(path), { recursive: true });
        fs.renameSync(draft, entered);
        this.#sendBackAllBut(id);
        if (!holds()) return false;
        written = moveIfPresent(entered, path);
        if (written) return true;
        await sleep(Math.random() * MAX_BACKOFF_MS);
      }
    } finally {
      if (!written) for (const left of [entered, draft]) fs.rmSync(left, { force: true });
    }
  }

  #sendBackAllBut(id: string): void {
    for (const other of fs.readdirSync(this.#door)) {
      if (other !== id) moveIfPresent(join(this.#door, other), join(this.#drafts, other));
    }
  }

  /** Removes the drafts of killed processes. */
  #tidyOnce(): void {
    if (this.#tidied) return;
    this.#tidied = true;
    for (const name of fs.readdirSync(this.#drafts)) {
      const draft = join(this.#drafts, name);
      const stats = fs.statSync(draft, { throwIfNoEntry: false });
      if (stats?.isFile() && Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS)
        fs.rmSync(draft, { force: true });
    }
  }
}
