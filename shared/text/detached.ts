/** A copy of a substring. V8 keeps the whole of a text in memory for as long as any part of it is held. */
export function detached(part: string): string {
  return ` ${part}`.slice(1);
}
