import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fc from "fast-check";
import { survivesDamage } from "../../testing/damage.ts";
import { periodOf, publishedPath } from "./names.ts";
import { RowReader } from "./rows.ts";

/** A daily file's reader once it has finished, and its rows as `[title, views]`. */
function read(content, size = 65_536) {
  const rows = [];
  const reader = new RowReader("a", { kind: "daily", start: 0 }, {
    add: (_wiki, views, line, start, end) =>
      rows.push([line.toString("utf8", start, end), views]),
  });
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += size) {
    reader.push(bytes.subarray(at, at + size));
  }
  reader.finish();
  return { reader, rows };
}

const row = (title, views = 1, wiki = "en") =>
  `${wiki}.wikipedia ${title} 7 desktop ${views} A${views}`;

Deno.test("any rows read back, with any line ending and wherever the stream is cut", () => {
  const title = fc.string({
    unit: fc.constantFrom(..."aé東😀_1\\"),
    minLength: 1,
  });
  fc.assert(
    fc.property(
      fc.array(fc.tuple(title, fc.nat())),
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.integer({ min: 1, max: 60 }),
      (rows, ending, size) =>
        assert.deepEqual(
          read(rows.map((one) => row(...one)).join(ending), size).rows,
          rows,
        ),
    ),
    { seed: 1 },
  );
});

Deno.test("any period reads back from the name that Wikimedia gives its file", () => {
  fc.assert(
    fc.property(
      fc.constantFrom("daily", "monthly", "hourly"),
      fc.tuple(fc.nat(200), fc.nat(30), fc.nat(23)),
      (kind, [month, day, hour]) => {
        const start = Date.UTC(
          2015,
          month,
          kind === "monthly" ? 1 : day + 1,
          kind === "hourly" ? hour : 0,
        );
        const period = { kind, start, agent: "user" };
        assert.deepEqual(periodOf(publishedPath(period), {}), period);
      },
    ),
    { seed: 1 },
  );
});

Deno.test("a damaged file is refused, or its totals are those of its rows", async () => {
  await survivesDamage(
    [`${row("Été", 12)}\n${row('"\\"A\\""')}\n`],
    (bytes) => {
      const { reader, rows } = read(bytes, 16);
      assert.deepEqual(
        [reader.rows, reader.views],
        [rows.length, rows.reduce((sum, [, views]) => sum + views, 0)],
      );
    },
  );
});

Deno.test("a line past the limit costs only itself, and too many wikis or bad lines are refused", () => {
  const { reader, rows } = read(`${row("x".repeat(1e6))}\n${row("A")}\n`);
  assert.deepEqual([reader.unreadable, rows], [1, [["A", 1]]]);
  const name = (n) =>
    [...n.toString(26)].map((d) => String.fromCharCode(97 + parseInt(d, 26)))
      .join("");
  const wikis = Array.from(
    { length: 5001 },
    (_, i) => row("A", 1, name(i + 700)),
  );
  assert.throws(() => read(wikis.join("\n")), /limit of 5000 wikis/);
  assert.throws(
    () => read(`${"junk\n".repeat(20_000)}${`${row("A")}\n`.repeat(30_000)}`),
    /not a daily page-view file/,
  );
});
