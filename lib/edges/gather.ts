/** So many values are gathered at a time, and are still in the cache when they are used. */
export const BLOCK = 1024;

/**
 * Fills `into` with the values at `places[from]` and on, as far as those go, and returns how many that was. A loop
 * that does nothing else has many reads under way at once, and takes a tenth of the time of one that waits for each.
 */
export function gather(
  values: Int32Array,
  places: Int32Array | Uint16Array,
  from: number,
  into: Int32Array,
): number {
  const length = Math.min(into.length, places.length - from);
  for (let at = 0; at < length; at++) into[at] = values[places[from + at]];
  return length;
}
