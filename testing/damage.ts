import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fc from "fast-check";
import { FileError } from "../shared/files/errors.ts";

const SCRAPS = [
  ...`"'\\,;\t\r\n <>&[]{}():-.0\0é`,
  ...["", "null", "1e999", "9".repeat(30), "{}", "[[", "<!--", "__proto__"],
].map((scrap) => Buffer.from(scrap));

/** The bytes of one of `samples` after a few cuts, swaps and insertions, and perhaps without their end. */
export function damaged(...samples) {
  const change = fc.record({
    at: fc.noBias(fc.nat()),
    lost: fc.nat(8),
    added: fc.oneof(
      fc.constantFrom(...SCRAPS),
      fc.uint8Array({ maxLength: 3 }),
    ),
  });
  return fc.tuple(
    fc.constantFrom(...samples),
    fc.array(change, { minLength: 1, maxLength: 4 }),
    fc.constantFrom(1, 1, 1, 0.9, 0.5),
  ).map(([sample, changes, share]) => {
    let bytes = Buffer.from(sample);
    for (const { at, lost, added } of changes) {
      const start = at % (bytes.length + 1);
      bytes = Buffer.concat([
        bytes.subarray(0, start),
        added,
        bytes.subarray(start + lost),
      ]);
    }
    return bytes.subarray(0, Math.ceil(bytes.length * share));
  });
}

/**
 * Checks that `read` ends for each damaged input, and throws nothing but a `FileError`.
 * `read` asserts what must hold of a result. Some inputs must be refused, or the damage is too mild.
 */
export async function survivesDamage(samples, read, numRuns = 200) {
  for (const sample of samples) await read(Buffer.from(sample));
  let refused = 0;
  await fc.assert(
    fc.asyncProperty(damaged(...samples), async (bytes) => {
      try {
        await read(bytes);
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        assert.doesNotMatch(error.reason, /undefined|\[object /);
        refused++;
      }
    }),
    { seed: 1, numRuns },
  );
  assert.ok(refused > 0);
}
