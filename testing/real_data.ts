import { existsSync } from "node:fs";
import { join } from "node:path";

const DATA = join(import.meta.dirname, "..", "..", "shared", "data");

/** The path of a real sample, kept beside the checkout in `../shared/data`. */
export function realFile(path) {
  return join(DATA, path);
}

/** A test that reads the real samples, and is skipped when they are absent. */
export function testWithRealData(name, fn) {
  Deno.test({
    name: `${name} (reads ../shared/data)`,
    ignore: !existsSync(DATA),
    fn,
  });
}
