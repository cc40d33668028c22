/** Bytes, whole or as parts that follow each other. A large array can then be written from where it lies. */
export type Parts = Uint8Array | readonly Uint8Array[];

export const listParts = (parts: Parts): readonly Uint8Array[] =>
  parts instanceof Uint8Array ? [parts] : parts;

export const joinParts = (parts: Parts): Uint8Array =>
  parts instanceof Uint8Array ? parts : Buffer.concat(parts);
