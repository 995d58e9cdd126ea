import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { survivesDamage } from "../../testing/damage.ts";
import { inPieces, withFile } from "../../testing/user_files.ts";
import { readBytes } from "./bytes.ts";
import { bunzip2 } from "./bzip2.ts";
import { readWhole } from "./whole.ts";
import { unzip } from "./zip.ts";

const TEXT = Buffer.from(`${"Latgola ā\n".repeat(40)}${"=".repeat(300)}`);
const BZIP2 = Buffer.from(
  "QlpoMTFBWSZTWQ89nGoAAEBdxIAQQCAAAgAEIISEACAABAAACCAAUIBoAClUAMTAnYnRrne2qO/hPRMiZEyJ8JoTQmPxdyRThQkA89nGoA==",
  "base64",
);

const joined = async (chunks) => Buffer.concat(await Array.fromAsync(chunks));
const pieceSize = fc.integer({ min: 1, max: 200 });

Deno.test("Any bytes read back from a zip, wherever the stream is cut", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.uint8Array({ size: "large" }),
      fc.constantFrom(0, 6),
      pieceSize,
      async (bytes, level, size) => {
        const zip = zipSync({ "__MACOSX/._a": TEXT, a: bytes }, { level });
        assert.ok(
          (await joined(unzip("a", inPieces(zip, size)))).equals(bytes),
        );
      },
    ),
    { seed: 1, numRuns: 50 },
  );
});

Deno.test("Joined bzip2 streams read the same wherever they are cut", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 1, max: 3 }),
      pieceSize,
      async (streams, size) => {
        const times = (bytes) => Buffer.concat(Array(streams).fill(bytes));
        assert.deepEqual(
          await joined(bunzip2("a", inPieces(times(BZIP2), size), [])),
          times(TEXT),
        );
      },
    ),
    { seed: 1, numRuns: 20 },
  );
});

Deno.test("Damaged zip and bzip2 data is refused, and never gives other bytes", async () => {
  const mtime = new Date(2026, 0);
  for (
    const [packed, unpack] of [
      [zipSync({ a: TEXT }, { mtime }), (source) => unzip("a", source)],
      [BZIP2, (source) => bunzip2("a", source, [])],
    ]
  ) {
    await survivesDamage([packed], async (bytes) => {
      const content = await joined(unpack(inPieces(bytes, 64)));
      // `readBytes` refuses an archive of nothing as empty.
      if (content.length > 0) assert.deepEqual(content, TEXT);
    });
  }
});

Deno.test("A file that is held whole is refused at its limit, however much more there is", async () => {
  async function* endless() {
    for (const chunk = new Uint8Array(1e6);;) yield chunk;
  }
  await assert.rejects(
    joined(unzip("a.zip", endless())),
    /a.zip: .* limit of 100 MB/,
  );
  // Two layers of gzip hold 10 GB in a few kilobytes.
  const member = gzipSync(Buffer.alloc(1e6));
  await withFile(
    gzipSync(Buffer.concat(Array(10_000).fill(member))),
    (path) =>
      assert.rejects(
        readWhole(path, readBytes(path), 2e6, "split it"),
        /limit of 2 MB; split it/,
      ),
  );
});
