import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { allOf, withFile } from "../../testing/user_files.ts";
import { splitLines } from "./lines.ts";
import { readText } from "./text.ts";

const textOf = (content, options) =>
  withFile(
    content,
    async (path) => (await allOf(readText(path, options))).join(""),
  );
const linesOf = (content) =>
  withFile(content, (path) => allOf(splitLines(readText(path))));
const latin1 = (text) => Buffer.from(text, "latin1");
const NUMBERED = Array.from({ length: 60_000 }, (_, i) => `row ${i * i}`);

Deno.test("A missing file, a folder and an empty file are each named", async () => {
  await assert.rejects(
    allOf(readText("no-such.csv")),
    /no-such.csv: there is no such file/,
  );
  await assert.rejects(allOf(readText(".")), /it is a folder/);
  await assert.rejects(textOf(""), /it is empty/);
  await assert.rejects(textOf(gzipSync("")), /it is empty/);
});

Deno.test("Archives, workbooks and binary data are refused by kind", async () => {
  await assert.rejects(textOf("PK\x03\x04rest"), /zip archive or an .xlsx/);
  await assert.rejects(textOf("BZh91AY&SY"), /bzip2/);
  await assert.rejects(
    textOf(Uint8Array.from({ length: 999 }, (_, i) => i * 7)),
    /binary data/,
  );
});

Deno.test("Joined gzip members are one text, and progress counts stored bytes", async () => {
  const file = Buffer.concat([gzipSync("one\n"), gzipSync("two\n")]);
  const seen = [];
  assert.equal(
    await textOf(file, { onProgress: (...p) => seen.push(p) }),
    "one\ntwo\n",
  );
  assert.deepEqual(seen.at(-1), [file.length, file.length]);
});

Deno.test("Cut gzip gives its whole lines, then names the cut", async () => {
  const packed = gzipSync(NUMBERED.join("\n"));
  const lines = await linesOf(packed.subarray(0, packed.length / 2));
  assert.equal(lines.pop().problem, "the gzip data is cut short");
  assert.ok(lines.length > 25_000);
  assert.deepEqual(lines.map((l) => l.text), NUMBERED.slice(0, lines.length));
});

Deno.test("Gzip with a wrong checksum is named as corrupt", async () => {
  const packed = gzipSync(NUMBERED.join("\n"));
  packed[packed.length - 6] ^= 1;
  assert.match((await linesOf(packed)).at(-1).problem, /gzip data is corrupt/);
});

Deno.test("Padding after gzip data costs no line", async () => {
  const file = Buffer.concat([gzipSync("one\ntwo\n"), Buffer.alloc(100_000)]);
  assert.equal(await textOf(file), "one\ntwo\n");
});

Deno.test("Any text survives UTF-8 and UTF-16, marked or not, plain or gzipped", async () => {
  const encoders = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(text, "utf16le"),
    (text) => Buffer.from(text, "utf16le").swap16(),
  ];
  await fc.assert(
    fc.asyncProperty(
      fc.string({ unit: "grapheme", minLength: 1 }),
      fc.constantFrom(...encoders),
      fc.constantFrom("", "\ufeff"),
      fc.constantFrom((bytes) => bytes, gzipSync),
      fc.constantFrom(1, 4000),
      async (word, encode, mark, pack, times) => {
        const text = `wiki,title,timestamp,user,${word}`.repeat(times);
        assert.equal(await textOf(pack(encode(mark + text))), text);
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

Deno.test("A legacy byte is read rightly however late it first appears, with a warning", async () => {
  const text = `${NUMBERED.join("\n")}\nSão Paulo,Zürich`;
  const warnings = [];
  assert.equal(
    await textOf(latin1(text), { onWarning: (w) => warnings.push(w) }),
    text,
  );
  assert.match(warnings.join(), /read as windows-1252/);
});

Deno.test("A broken byte leaves the rest of a UTF-8 file intact, with a warning", async () => {
  const warnings = [];
  const file = Buffer.concat([latin1("a\xff,"), Buffer.from("Zürich,東京")]);
  assert.equal(
    await textOf(file, { onWarning: (w) => warnings.push(w) }),
    "a\ufffd,Zürich,東京",
  );
  assert.match(warnings.join(), /not UTF-8/);
});

Deno.test("A Cyrillic code page is recognised, and a stated encoding is obeyed", async () => {
  const text =
    "ruwiki,Землетрясение на Камчатке\nruwiki,Президентские выборы в России";
  const file = Uint8Array.from(
    text,
    (c) => c < "А" ? c.charCodeAt(0) : c.charCodeAt(0) - 0x350,
  );
  assert.equal(await textOf(file), text);
  assert.equal(
    await textOf(latin1("\xa3\xf3d\x9f"), { encoding: "cp1250" }),
    "Łódź",
  );
  await assert.rejects(
    textOf("a", { encoding: "klingon" }),
    /Unknown encoding "klingon"/,
  );
});

Deno.test("A word or two is enough to tell these code pages apart, and the warning shows the outcome", async () => {
  for (
    const [words, hex] of [
      ["대한민국 서울", "b4ebc7d1b9ceb1b920bcadbfef"],
      ["부산", "bacebbea"],
      ["北京地铁", "b1b1bea9b5d8ccfa"],
      ["格陵兰,科技", "b8f1c1eac0bc2cbfc6bcbc"],
      ["地震", "b5d8d5f0"],
      ["东北大学", "b6abb1b1b4f3d1a7"],
      ["Wrocław", "57726f63b36177"],
      ["Eskişehir Bağları", "45736b69fe65686972204261f06c6172fd"],
      ["Ísafjörður við Þórsá", "cd7361666af672f07572207669f020def37273e1"],
    ]
  ) {
    const warnings = [];
    const onWarning = (warning) => warnings.push(warning);
    assert.equal(await textOf(Buffer.from(hex, "hex"), { onWarning }), words);
    assert.ok(warnings[0].includes(`"${words.split(",")[0]}"`), warnings[0]);
  }
});

Deno.test("An XML declaration names the code page, unless the bytes or the user say otherwise", async () => {
  const xml = (name, word) =>
    `<?xml version="1.0" encoding='${name}'?><a>${word}</a>`;
  for (
    const [name, encode, given, expected, options] of [
      ["ISO-8859-7", latin1, "\xd9", "Ω", { onWarning: assert.fail }],
      ["ISO-8859-7", latin1, "\xd9", "Ω", { assumesUtf8: true }],
      ["ISO-8859-7", latin1, "\xd9", "Щ", { encoding: "windows-1251" }],
      ["ISO-8859-1", Buffer.from, "Zürich", "Zürich"],
      ["UTF-8", latin1, "Zürich", "Zürich"],
      ["klingon", latin1, "Zürich", "Zürich"],
    ]
  ) {
    assert.equal(
      await textOf(encode(xml(name, given)), options),
      xml(name, expected),
    );
  }
});
