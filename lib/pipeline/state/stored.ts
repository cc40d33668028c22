import { allEnded } from '../../common/all-ended.ts';
import { type Format, sealInParts, unsealInPlace } from '../../common/envelope.ts';
import { StateError } from '../../errors.ts';
import type { Context } from '../context.ts';

/** Reads an object that the committed state points to. */
export async function readStored(context: Context, key: string): Promise<Uint8Array> {
  const bytes = await context.storage.objects.read(key);
  if (bytes) return bytes;
  throw new StateError(`${key} is missing. Restore it from a copy, or run \`dcpm rebuild\`.`);
}

export function remember(context: Context, kind: string, key: string, value: unknown): void {
  context.memory?.objects.set(kind, { key, value });
}

export function recall<Value>(context: Context, kind: string, key: string): Value | undefined {
  const known = context.memory?.objects.get(kind);
  return known?.key === key ? (known.value as Value) : undefined;
}

export async function load<Value>(context: Context, format: Format, key: string): Promise<Value> {
  const value =
    recall<Value>(context, format.name, key) ??
    unsealInPlace<Value>(format, await readStored(context, key), key);
  remember(context, format.name, key, value);
  return value;
}

export async function save(context: Context, format: Format, key: string, value: unknown): Promise<void> {
  await context.storage.objects.write(key, sealInParts(format, value));
  remember(context, format.name, key, value);
}

/** Does `work` beside a write that has begun, and waits for both, even if one fails. */
export async function whileWriting<Result>(
  writing: Promise<unknown>,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  const working = (async () => work())();
  await allEnded([writing, working]);
  return working;
}
