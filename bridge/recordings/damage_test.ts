import assert from "node:assert/strict";
import fc from "fast-check";
import { filterEvent } from "../../shared/domain/edit.ts";
import { survivesDamage } from "../../testing/damage.ts";
import { dumpXml } from "../../testing/dumps.ts";
import { anEvent } from "../../testing/edits.ts";
import { allOf, withFile } from "../../testing/user_files.ts";
import { readRecording } from "./read.ts";
import { integerOf } from "./values.ts";

const read = (content, options) =>
  withFile(
    content,
    (path) => allOf(readRecording(path, { encoding: "utf-8", ...options })),
  );
const EVENT = JSON.stringify(anEvent({ metaId: "a" }));
const HEADER = "wiki,title,timestamp\n";
const ROW = "enwiki,A,2024-03-25T10:00:00Z\n";

Deno.test("A damaged recording of any format is refused, or gives events and numbered problems", async () => {
  const samples = [
    `${EVENT}\n${EVENT}\n`,
    JSON.stringify([JSON.parse(EVENT)], null, 1),
    `event: message\ndata: ${EVENT}\n\n`,
    `wiki;title;date;length\nenwiki;"A; b";25/03/2024 10:00;"{'old': 1, 'new': None}"\n`,
    dumpXml([{ id: 1, title: "A" }]),
  ];
  await survivesDamage(samples, async (bytes) => {
    // In UTF-16 no byte is broken, so that nothing is logged.
    const text = new Uint8Array(Uint16Array.from([0xfeff, ...bytes]).buffer);
    for (const { line, event, problem } of await read(text)) {
      assert.ok(line >= 1 && (problem || filterEvent(event)));
    }
  }, 400);
});

Deno.test("Any whole number reads back as any country groups it", () => {
  fc.assert(
    fc.property(
      fc.integer(),
      fc.constantFrom("en", "de", "fr", "sv"),
      (number, locale) =>
        assert.equal(integerOf(number.toLocaleString(locale)), number),
    ),
    { seed: 1 },
  );
});

Deno.test("Nesting of any depth costs no event", async () => {
  const deep = `${"[".repeat(200_000)}${"]".repeat(200_000)}`;
  const records = await read(
    `${EVENT}\n{"wiki":"enwiki","title":"B","timestamp":"2024-03-25","revid":1,"parentid":${deep}}\n`,
  );
  assert.deepEqual(records.map(({ event }) => event.title), ["Example", "B"]);
});

Deno.test("A file is refused once its header, first event or order of dates is past the limit", async () => {
  assert.equal(
    (await read(`${"title\n".repeat(99)}${HEADER}${ROW}`)).length,
    1,
  );
  await assert.rejects(
    read(`${"title\n".repeat(100)}${HEADER}${ROW}`),
    /no header line/,
  );
  await assert.rejects(
    read(`${HEADER}${"enwiki,A,never\n".repeat(10_000)}${ROW}`),
    /no edits were found \(line 2/,
  );
  await assert.rejects(
    read(`${HEADER}${"en,A,1/2/2024\n".repeat(60_000)}en,A,25/2/2024\n`),
    /line 2: .*--date-order/,
  );
});

Deno.test("A row of over 200 lines, or an event past the length limit, is a bad line", async () => {
  const spanning = async (lines) =>
    (await read(
      `${HEADER}enwiki,"A${"\n".repeat(lines - 1)}",2024-03-25\n${ROW}`,
    ))[0];
  assert.ok((await spanning(200)).event);
  assert.match((await spanning(201)).problem, /quote that is not closed/);
  const filler = `"${"x".repeat(1e6)}",`;
  for (
    const text of [
      `[\n{"a":[\n${`${filler}\n`.repeat(5)}0]},\n${EVENT}]`,
      `data: {"a":[\n${`data: ${filler}\n`.repeat(5)}\ndata: ${EVENT}\n`,
    ]
  ) {
    const [first, second] = await read(text);
    assert.match(first.problem, /limit of 4,000,000 characters/);
    assert.equal(second.event.title, "Example");
  }
});
