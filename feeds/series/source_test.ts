import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { strToU8, zipSync } from "fflate";
import { writeParquet } from "../../shared/files/parquet.ts";
import { withFile } from "../../testing/user_files.ts";
import { readAttentionFile } from "../attention/read_file.ts";
import { readPriceFile } from "../prices/read_file.ts";

const RELATION =
  "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** A workbook of sheets by name. In the first column a number is shown as a date. */
function workbook(sheets, more = {}) {
  const cell = (value, place) =>
    typeof value === "string"
      ? `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`
      : `<c r="${place}" s="${place[0] === "A" ? 1 : 0}"><v>${value}</v></c>`;
  const each = (list, write) =>
    list.map((one, i) => write(one, i + 1)).join("");
  const names = Object.keys(sheets);
  const files = {
    "[Content_Types].xml": "<Types/>",
    "xl/workbook.xml": `<workbook xmlns:r="${RELATION}"><sheets>${
      each(names, (name, n) =>
        `<sheet name="${name}" sheetId="${n}" r:id="s${n}"/>`)
    }</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${
      each(names, (_, n) =>
        `<Relationship Id="s${n}" Type="${RELATION}/worksheet" Target="s${n}.xml"/>`)
    }<Relationship Id="f" Type="${RELATION}/styles" Target="styles.xml"/></Relationships>`,
    "xl/styles.xml":
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(names.map((name, i) => [
      `xl/s${i + 1}.xml`,
      `<worksheet><sheetData>${
        each(sheets[name], (row, r) =>
          `<row r="${r}">${
            each(row, (value, c) =>
              cell(value, "ABCD"[c - 1] + r))
          }</row>`)
      }</sheetData></worksheet>`,
    ])),
    ...more,
  };
  return zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, xml]) => [name, strToU8(xml)]),
    ),
    { level: 1 },
  );
}

const table = (
  first,
) => [["Date", "Close"], [45363, first], [45364, 1.25], [45365, 1.375]];
const EXPECTED = ["2024-03-12 1.125", "2024-03-13 1.25", "2024-03-14 1.375"];

async function closes(bytes, options) {
  const { series } = await withFile(
    bytes,
    (path) => readPriceFile(path, options),
  );
  return series[0].bars.map(({ day, close }) => `${day} ${close}`);
}

Deno.test("a workbook gives its first table of dates, or the sheet that is named", async () => {
  const bytes = workbook({
    Notes: [["Prices, as of"], [45400, 3]],
    Acme: [["Acme, daily"], [], ...table(1.125)],
    Other: table(7),
  });
  const warnings = [];
  assert.deepEqual(
    await closes(bytes, { onWarning: (w) => warnings.push(w) }),
    EXPECTED,
  );
  assert.match(warnings.join(), /only the sheet "Acme".*--sheet for "Other"/);
  assert.equal((await closes(bytes, { sheet: "other" }))[0], "2024-03-12 7");
  await assert.rejects(closes(bytes, { sheet: "x" }), /no sheet called "x"/);
});

Deno.test("a workbook that is damaged, or far larger than it looks, is refused", async () => {
  const sound = workbook({ Acme: table(1) });
  await assert.rejects(closes(sound.slice(0, 600)), /cut short/);
  const claiming = (size) => {
    const zip = Buffer.from(
      workbook({ Acme: [] }, { "xl/s1.xml": " ".repeat(2e6) }),
    );
    zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02") + 24);
    return zip;
  };
  await assert.rejects(closes(claiming(4e9)), /limit of 100 MB/);
  await assert.rejects(closes(claiming(10)), /damaged \(wrong checksum/);
  const corner =
    '<worksheet><sheetData><row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData></worksheet>';
  await assert.rejects(
    closes(workbook({ Acme: [] }, { "xl/s1.xml": corner })),
    /20 million cells/,
  );
});

Deno.test("Parquet is read with pandas's index and headings", async () => {
  const rows = EXPECTED.map((row, i) => ({
    "('Close', 'ACME')": Number(row.slice(11)),
    "Date": row.slice(0, 10),
    "__index_level_0__": 7 * i,
  }));
  const bytes = writeParquet(rows, {
    "('Close', 'ACME')": "number",
    "Date": "date",
    "__index_level_0__": "integer",
  });
  assert.deepEqual(await closes(bytes), EXPECTED);
  const series = await withFile(bytes, (path) => readAttentionFile(path));
  assert.deepEqual(series.map(({ name }) => name), ["ACME.Close"]);
});

Deno.test("a midnight that Parquet keeps in UTC is on its own zone's date", async () => {
  const rows = [11, 12, 13].map((day, i) => ({
    Date: `2024-03-${day}T11:00Z`,
    Close: 1.125 + i / 8,
  }));
  const columns = [{
    field_name: "Date",
    metadata: { timezone: "Pacific/Auckland" },
  }];
  const bytes = writeParquet(rows, { Date: "time", Close: "number" }, {
    pandas: JSON.stringify({ columns }),
  });
  assert.deepEqual(await closes(bytes), EXPECTED);
});

Deno.test("row numbers and timestamps are never a series or a name, and <1 is a value", async () => {
  const others = {
    "": (i) => i,
    "index": (i) => 3 * i,
    "line": (i) => i + 1,
    "timestamp": (_, time) => time / 1000,
    "stamp": (_, time) =>
      new Date(time).toISOString().replace(/\D/g, "").slice(0, 10),
    "fetched": (i) => new Date(1.7e12 + i * 1000).toISOString(),
    "year": () => 2021,
  };
  for (const [heading, cellAt] of Object.entries(others)) {
    const rows = Array.from({ length: 60 }, (_, i) => {
      const time = Date.UTC(2021, 0, 1 + i % 30);
      const day = new Date(time).toISOString().slice(0, 10);
      return [cellAt(i, time), i < 30 ? "A" : "B", day, i % 7 || "<1"];
    });
    const text = [[heading, "article", "date", "views"], ...rows].join("\n");
    const series = await withFile(text, (path) => readAttentionFile(path));
    assert.deepEqual(
      series.map(({ name, points }) => [name, points.length, points[0].value]),
      [["A", 30, 0.5], ["B", 30, 2]],
      heading,
    );
  }
});

Deno.test("a refusal names times that were rounded, and days without a year", async () => {
  await assert.rejects(
    closes("timestamp,close\n1.36719E+12,135.3\n1.36728E+12,141.9"),
    /line 2: its times were rounded to 1.36719E\+12/,
  );
  await assert.rejects(
    closes("Date,Close\nJan-11,1\nJan-12,2\nJan-13,3"),
    /have no year/,
  );
});
