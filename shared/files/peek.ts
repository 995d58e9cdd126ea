/**
 * Reads from the start of a stream until the pieces' lengths add up to `size`.
 * Returns those pieces, and the whole stream from its start again, which
 * includes any pieces that the caller had already `taken`.
 */
export async function peek<T extends { length: number }>(
  source: AsyncGenerator<T>,
  size: number,
  taken: T[] = [],
): Promise<[head: T[], whole: AsyncGenerator<T>]> {
  const head = [...taken];
  let failure: { error: unknown } | undefined;
  try {
    for (let length = 0; length < size;) {
      const next = await source.next();
      if (next.done) break;
      head.push(next.value);
      length += next.value.length;
    }
  } catch (error) {
    if (head.length === 0) throw error;
    // A read error is thrown later, once the reader has had the pieces before it.
    failure = { error };
  }

  async function* whole(): AsyncGenerator<T> {
    try {
      yield* head;
      if (failure) throw failure.error;
      yield* source;
    } finally {
      await source.return(undefined);
    }
  }
  return [head, whole()];
}
