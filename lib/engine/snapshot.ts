import { type Format, sealInParts, unsealInPlace } from '../common/envelope.ts';
import type { Choices } from './method.ts';
import { type SavedTracker, Tracker } from './tracker.ts';

const SNAPSHOT: Format = { name: 'snapshot', version: 2 };

/**
 * The graph and the community ids, with the clique trie and the Euler tours, or else the communities that cones found.
 * The next update may write over the parts.
 */
export function saveSnapshot(tracker: Tracker): Uint8Array[] {
  return sealInParts(SNAPSHOT, tracker.save());
}

/** It takes the bytes over. `place` names the snapshot in errors. */
export function loadSnapshot(bytes: Uint8Array, place: string, choices: Choices = {}): Tracker {
  return new Tracker(choices, unsealInPlace<SavedTracker>(SNAPSHOT, bytes, place));
}
