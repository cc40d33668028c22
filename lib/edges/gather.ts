/**
 * Writes the values at `places` into `into`, which may be `places`, and returns it. A loop that does nothing else has
 * many reads under way at once, and takes a tenth of the time of one that waits for each.
 */
export function gather(values: Int32Array, places: Int32Array | Uint16Array, into: Int32Array): Int32Array {
  for (let at = 0; at < places.length; at++) into[at] = values[places[at]];
  return into;
}
