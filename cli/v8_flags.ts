/**
 * The argument of `deno run` that keeps a long-running process small: by default V8 lets garbage
 * grow to several times the live heap. It stands in a text file so that deno.json, the Dockerfile
 * and bin/editwire.js can read it too.
 */
export const V8_FLAGS: string = Deno.readTextFileSync(
  new URL("v8_flags.txt", import.meta.url),
).trim();
