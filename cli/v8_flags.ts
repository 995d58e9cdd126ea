/**
 * The argument of `deno run` that keeps a long-running process small: by default V8 lets garbage
 * grow to several times the live heap. It stands in a text file so that deno.json, the Dockerfile
 * and bin/editwire.js can read it too.
 */
export const V8_FLAGS: string = Deno.readTextFileSync(
  new URL("v8_flags.txt", import.meta.url),
).trim();

/**
 * A tagger that catches up makes so much garbage that collecting it would take a third of its time.
 * It gets more room, for about 100 MB. Of a flag that is given twice, the last counts.
 */
export const TAGGER_V8_FLAGS =
  `${V8_FLAGS},--max-semi-space-size=16,--heap-growing-percent=150`;
