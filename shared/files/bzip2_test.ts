import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { inPieces, withFile } from "../../testing/user_files.ts";
import { readBytes } from "./bytes.ts";
import { bunzip2 } from "./bzip2.ts";

const packed = (base64) => Buffer.from(base64, "base64");
const ONE = packed("QlpoMTFBWSZTWXgTwIIAAAHBAAAQAgGgACGaaDNNDLxdyRThQkHgTwII");
const EMPTY = packed("QlpoMRdyRThQkAAAAAA=");
// Three blocks, with runs of equal bytes.
const LONG_TEXT = `Latgola ${"=".repeat(300)} ā\n`.repeat(12_000);
const LONG = packed(
  "QlpoMTFBWSZTWfQiXkIAaoLdxIAQQCAAAgAEIISEACAABAAACDAAuAgGgAgGgAKVQNDIyBUMQKhyBUOgCofAVDECob0Ekt8AVD2BUPIFQ1AqGoFQ1AqGYFQ+AqGQKhmBUPzFBWSZTWU6QHWkARwNdxIAQQCAAAgAEIISEACAABAAACDAAuAgGgAgGgAKVQGmQ1AqHYFQ5gVDogVD4CoeYAqHAEksQKhkCoZgVD2BUPQKhgCoagVD6BUMwKhkCofmKCskyms/Pto0QAwUy7iQAggEAABAAIQQkIAEAACAAAEGABcBANABANAAmqoGjTR6CRYBIuQSLqgSL4EiwCRboVSrEEiyCReQSLUEi0CRc6gkXsEi+BIsgkWQSL8XckU4UJC0X5J7",
);

const textOf = async (chunks) =>
  Buffer.concat(await Array.fromAsync(chunks)).toString();

for (
  const [way, programs] of [["an installed program", undefined], [
    "no program",
    ["no-such-bzip2"],
  ]]
) {
  const unpack = (...parts) =>
    textOf(bunzip2("a.bz2", inPieces(Buffer.concat(parts)), programs));

  Deno.test(`With ${way}, every stream of a multistream file is read`, async () => {
    assert.equal(
      await unpack(ONE, EMPTY, LONG, ONE, EMPTY),
      `one\n${LONG_TEXT}one\n`,
    );
  });

  Deno.test(`With ${way}, cut and corrupt bzip2 is named`, async () => {
    await assert.rejects(
      unpack(LONG.subarray(0, -30)),
      /a.bz2: the bzip2 data is cut short/,
    );
    const changed = Buffer.from(LONG);
    changed[11] ^= 1;
    await assert.rejects(unpack(changed), /a.bz2: the bzip2 data is corrupt/);
  });
}

Deno.test("With no program, a reader gets the first block before the rest is unpacked", async () => {
  // Unpacked all at once, this would be 7 GB.
  const file = Buffer.concat(Array(2000).fill(LONG));
  const chunks = bunzip2("a.bz2", inPieces(file), []);
  const { value } = await chunks.next();
  await chunks.return();
  assert.ok(LONG_TEXT.startsWith(Buffer.from(value).toString("utf8", 0, 99)));
});

Deno.test("A stream with a damaged header is not taken for the end of the file", async () => {
  const file = Buffer.concat([ONE, ONE.subarray(1)]);
  for (const programs of [["bzip2"], []]) {
    await assert.rejects(
      textOf(bunzip2("a.bz2", inPieces(file), programs)),
      /corrupt/,
    );
  }
});

Deno.test("A reader that stops early ends, with nothing left open", async () => {
  await withFile(Buffer.concat(Array(2000).fill(LONG)), async (path) => {
    for await (const chunk of readBytes(path)) {
      assert.ok(
        LONG_TEXT.startsWith(Buffer.from(chunk).toString("utf8", 0, 99)),
      );
      break;
    }
  });
});
