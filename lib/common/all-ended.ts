/** As `Promise.all`, but it fails only once all have ended, so that nothing is left under way. */
export async function allEnded<Value>(promises: readonly Promise<Value>[]): Promise<Value[]> {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}
