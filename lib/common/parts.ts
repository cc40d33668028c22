/** Bytes, whole or as parts that follow each other. A large array can then be written from where it lies. */
export type Parts = Uint8Array | readonly Uint8Array[];

export const listParts = (parts: Parts): readonly Uint8Array[] =>
  parts instanceof Uint8Array ? [parts] : parts;

export const lengthOf = (parts: Parts): number =>
  listParts(parts).reduce((sum, part) => sum + part.length, 0);

export const joinParts = (parts: Parts): Uint8Array =>
  parts instanceof Uint8Array ? parts : Buffer.concat(parts);

/** The same bytes, as views of at most `most` each. */
export function* cutParts(parts: Parts, most: number): Iterable<Uint8Array> {
  for (const part of listParts(parts)) {
    for (let from = 0; from < part.length; from += most) yield part.subarray(from, from + most);
  }
}
