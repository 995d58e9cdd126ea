import assert from "node:assert/strict";
import { realFile, testWithRealData } from "../../testing/real_data.ts";
import { withFile } from "../../testing/user_files.ts";
import { readPriceFile } from "./read_file.ts";

const read = (text, options = {}) =>
  withFile(text, (path) => readPriceFile(path, options));

/** Each series as `symbol: day=close …`. */
async function closes(text, options = {}) {
  const { series } = await read(text, options);
  return series.map(({ symbol, bars }) =>
    `${symbol ?? ""}: ${
      bars.map(({ day, close }) => `${day}=${close}`).join(" ")
    }`
  );
}

const SAME_TWO_DAYS = {
  "titles and a footer":
    "Prices\nFrom,2024-03-01\n\nDate,Open,Close\n2024-03-12,1,1234.5\n2024-03-13,1,1240\n,,\nTotal,2,2474.5\nSource: us",
  "French, newest first":
    "Date;Ouv.;Dernier;Var. %\n13/03/2024;1;1\u202f240,00;0,4%\n12/03/2024;1;1\u00a0234,50;-1,0%",
  "Swiss apostrophes":
    "Datum;Schlusskurs (CHF)\n12.03.24;1'234.50\n13.03.24;1'240.00",
  "Turkish":
    'Tarih,Şimdi,Açılış\n13.03.2024,"1.240,00","1,0"\n12.03.2024,"1.234,50","1,0"',
  "Russian":
    "Дата\tОткр.\tЦена\n12 марта 2024 г.\t1\t1 234,5\n13 марта 2024 г.\t1\t1 240",
  "Dutch weekdays":
    "Datum;Slot\ndinsdag 12 maart 2024;1234,5\nwoensdag 13 maart 2024;1240",
  "Japanese": "日付,始値,終値\n2024年3月12日,1,1234.5\n2024年3月13日,1,1240",
  "Korean":
    "날짜,종가,시가\n2024년 03월 12일,1234.5,1\n2024년 03월 13일,1240,1",
  "Taiwanese years": "日期,開盤價,收盤價\n113/03/12,1,1234.5\n113/03/13,1,1240",
  "a previous close beside the close":
    "Date ,Prev Close,Last,Close \n12-Mar-2024,1,2,1234.5\n13-Mar-2024,1,2,1240",
  "month names and currency":
    'Date,Close*,Adj Close**\n"Mar 12, 2024","$1,234.50",1\n"Mar 13, 2024","$1,240.00",1',
  "two-digit years first": "date,close\n24-03-12,1234.5\n24-03-13,1240",
  "compact dates with an empty time":
    "<PER>,<DATE>,<TIME>,<CLOSE>\nD,20240312,000000,1234.5\nD,20240313,000000,1240",
  "spreadsheet day numbers": "Date,Close\n45363,1234.5\n45364,1240",
  "Unix milliseconds":
    "timestamp,close\n1710201600000,1234.5\n1710288000000,1240",
  "local midnights":
    "Date,Close\n2024-03-12 00:00:00+09:00,1234.5\n2024-03-13 00:00:00+09:00,1240",
  "no header":
    "2024.03.12,00:00,1230,1250,1220,1234.5,7\n2024.03.13,00:00,1235,1255,1225,1240,8",
  "R's row names":
    '"Date" "Open" "Close"\n"1" 2024-03-12 1 1234.5\n"2" 2024-03-13 1 1240',
  "year, month and day apart":
    "Year,Month,Day,Close\n2024,3,12,1234.5\n2024,3,13,1240",
  "two files joined":
    "Date,Open,Close\n2024-03-12,1,1234.5\nDate,Close,Open\n2024-03-13,1240,1",
  "a last row cut short":
    "Date,Close,Volume\n2024-03-12,1234.5,1\n2024-03-13,1240,1\n2024-03-14,12",
  "JSON records":
    '{"values":[{"datetime":"2024-03-13","close":"1240"},{"datetime":"2024-03-12","close":1234.5}]}',
};

for (const [form, text] of Object.entries(SAME_TWO_DAYS)) {
  Deno.test(`a price file with ${form} reads like a clean one`, async () => {
    assert.deepEqual(await closes(text), [
      ": 2024-03-12=1234.5 2024-03-13=1240",
    ]);
  });
}

Deno.test("a header in a legacy code page is read without being named", async () => {
  const bytes = (...parts) =>
    Uint8Array.from(
      parts.flatMap((part) =>
        typeof part === "string" ? [...new TextEncoder().encode(part)] : part
      ),
    );
  const closeIn = {
    "windows-1250": ["Zamkni", [0xea], "cie"],
    "windows-1254": ["Kapan", [0xfd, 0xfe]],
    "windows-1251": [[0xd6, 0xe5, 0xed, 0xe0]],
    shift_jis: [[0x8f, 0x49, 0x92, 0x6c]],
    gbk: [[0xca, 0xd5, 0xc5, 0xcc]],
    big5: [[0xa6, 0xac, 0xbd, 0x4c]],
    "euc-kr": [[0xc1, 0xbe, 0xb0, 0xa1]],
  };
  for (const [encoding, heading] of Object.entries(closeIn)) {
    const file = bytes("Date,Open,", ...heading, "\n2024-03-12,1,2\n");
    assert.deepEqual(await closes(file), [": 2024-03-12=2"], encoding);
  }
});

Deno.test("several symbols may be long, wide, or under two header rows", async () => {
  for (
    const text of [
      "Ticker,Date,Close\nA,2024-03-12,1\nB,2024-03-12,2\nA,2024-03-13,3",
      "Date,A,B\n2024-03-12,1,2\n2024-03-13,3,",
      "Date,A.Open,A.Close,B.Open,B.Close\n2024-03-12,9,1,9,2\n2024-03-13,9,3,NA,NA",
      "Price,Close,Close,Open,Open\nTicker,A,B,A,B\nDate,,,,\n2024-03-12,1,2,9,9\n2024-03-13,3,,9,",
      ",A,A,B,B\n,Open,Close,Open,Close\n2024-03-12,9,1,9,2\n2024-03-13,9,3,,",
    ]
  ) {
    assert.deepEqual(await closes(text), [
      "A: 2024-03-12=1 2024-03-13=3",
      "B: 2024-03-12=2",
    ], text);
    assert.deepEqual(await closes(text, { symbol: "B" }), ["B: 2024-03-12=2"]);
    await assert.rejects(read(text, { symbol: "C" }), /holds 2 series/);
  }
});

Deno.test("a symbol spelled another way in one row is the same series", async () => {
  assert.deepEqual(
    await closes(
      "Symbol,Date,Close\nAB,2024-03-12,1\nab,2024-03-13,2\nＡＢ,2024-03-14,3",
    ),
    ["AB: 2024-03-12=1 2024-03-13=2 2024-03-14=3"],
  );
});

Deno.test("an ambiguous file is refused with the flag that settles it", async () => {
  const dates = "Date,Close\n01/02/2024,5\n01/03/2024,6";
  await assert.rejects(read(dates), /line 2.*01\/02\/2024.*--date-order/);
  assert.deepEqual(await closes(dates, { dateOrder: "mdy" }), [
    ": 2024-01-02=5 2024-01-03=6",
  ]);
  await assert.rejects(
    read("Date,Close\n13/02/2024,5\n02/14/2024,6"),
    /mixes date orders/,
  );

  const marks = "Date;Close\n2024-03-12;114.984";
  await assert.rejects(read(marks), /line 2.*114\.984.*--decimal/);
  assert.deepEqual(await closes(marks, { decimal: "," }), [
    ": 2024-03-12=114984",
  ]);

  const unknown =
    "Siku,Kufungua,Juu,Chini,Kufunga\n2024-03-12,101,103,100,102\n2024-03-13,102,104,101,103";
  await assert.rejects(read(unknown), /--column/);
  assert.deepEqual(await closes(unknown, { column: "kufunga" }), [
    ": 2024-03-12=102 2024-03-13=103",
  ]);

  const unnamed =
    "Date,Who,Close\n2024-03-12,A,1\n2024-03-12,B,2\n2024-03-13,A,3\n2024-03-13,B,4";
  await assert.rejects(read(unnamed), /repeat a date/);
});

Deno.test("under unknown headings, the close is the price that the next bar opens near", async () => {
  const close = (day) => 100 + day * 7 % 5;
  const rows = Array.from(
    { length: 25 },
    (_, i) =>
      `2024-03-${30 - i < 10 ? "0" : ""}${30 - i},${close(30 - i)},${
        close(29 - i) + 0.1
      },106,99`,
  );
  const warnings = [];
  const { series } = await read(
    ["Siku,Kufunga,Kufungua,Juu,Chini", ...rows].join("\n"),
    { onWarning: (w) => warnings.push(w) },
  );
  assert.deepEqual(series.map(({ bars }) => [bars[0].open, bars[0].close]), [[
    100.1,
    102,
  ]]);
  assert.match(warnings.join(), /it is column 2/);
});

Deno.test("each skipped row has its line and reason", async () => {
  const { series, skipped } = await read(
    "Date,Close\n2024-03-11,null\n2024-03-12,-37.6\n2024-02-30,1\n2024-03-13,1,240\n2024-03-14,shut\n2024-03-15,0",
  );
  assert.deepEqual([series[0].bars[0].close, series[0].skipped], [-37.6, 5]);
  assert.deepEqual(skipped.map(({ line, problem }) => `${line} ${problem}`), [
    "2 it has no close",
    '4 "2024-02-30" is no date',
    "5 it has 3 cells where the header has 2",
    '6 the close "shut" is no number',
    "7 it has no close",
  ]);
});

Deno.test("minute bars without a zone are on the exchange's clock, or in UTC with a warning", async () => {
  const text = "Date,Time,Close\n2024-03-12,09:30,1\n2024-03-12,09:31,2";
  const warnings = [];
  const first = async (options) =>
    (await read(text, options)).series[0].bars[0].ts;
  assert.deepEqual(
    await first({ timeZone: "America/New_York" }),
    new Date("2024-03-12T13:30Z"),
  );
  assert.deepEqual(
    await first({ onWarning: (w) => warnings.push(w) }),
    new Date("2024-03-12T09:30Z"),
  );
  assert.match(warnings.join(), /--time-zone/);
});

Deno.test("local midnights that were turned into UTC keep their trading day", async () => {
  assert.deepEqual(
    await closes("Date,Close\n2024-03-07T23:00:00Z,1\n2024-03-10T23:00:00Z,2"),
    [": 2024-03-08=1 2024-03-11=2"],
  );
});

const REAL = {
  "yahoo-dax.csv": [3804, "2022-12-30", 13923.59],
  "yahoo-nikkei225.csv": [3666, "2022-12-30", 26094.5],
  "yahoo-bovespa.csv": [6542, "2019-09-30", 104745],
  "yahoo-ta125.csv": [5501, "2019-09-26", 1532.52],
  "yahoo-nifty50-resaved.csv": [3005, "2020-04-29", 9553.35],
  "yfinance-3header-nasdaq100.csv": [10167, "2026-02-06", 25075.77],
  "yfinance-3header-spy-1m.csv": [1946, "2025-05-16", 590.34],
  "yfinance-history-dax.csv": [9280, "2024-09-10", 18265.92],
  "stooq-ftse100.csv": [3117, "2020-04-30", 5901.21],
  "stooq-hangseng.csv": [3038, "2020-04-29", 24643.59],
  "stooq-polish-sp500.csv": [2011, "2025-12-31", 6845.5],
  "investing-nifty50.csv": [3958, "2023-09-25", 19674.55],
  "investing-ftse100.csv": [4036, "2023-09-25", 7623.99],
  "investing-sp500.csv": [4024, "2023-09-25", 4337.44],
  "investing-portuguese-bovespa.csv": [4999, "2021-03-11", 114984],
  "nasdaqcom-aapl.csv": [2517, "2022-06-08", 147.96],
  "ariva-dax-semicolon.csv": [756, "2020-12-30", 13718.78],
  "fred-nikkei225-dot.csv": [1222, "2022-02-10", 27696.08],
  "fred-sp500-empty.csv": [2512, "2026-07-08", 7482.71],
  "long-four-symbols.csv": [1258, "2018-12-31", 157.74],
  "wide-five-indices.csv": [521, "2020-11-04", 3443.44],
  "intraday-sp500-1m.csv": [4532, "2026-02-09", 6964.82],
  "attention/price-btc-usd.csv": [2978, "2022-11-11", 16872.75],
  "yahoo-chart/aapl-1m-null.json": [390, "2024-10-03", 225.67],
  "yahoo-chart/tsla-30m-prepost.json": [30, "2021-11-22", 1156.49],
  "yahoo-chart/aapl-1d.json": [127, "2025-10-29", 269.7],
  "yahoo-chart/gs2c-de-1d-clock-change.json": [5, "2025-10-29", 19.95],
  "yahoo-chart/all-ax-1d-sydney.json": [64, "2022-01-13", 44.05],
};

testWithRealData(
  "vendors' files give their known rows and last close",
  async () => {
    const bars = async (name) =>
      (await readPriceFile(realFile(`markets/${name}`))).series[0].bars;
    for (const [name, expected] of Object.entries(REAL)) {
      const all = await bars(name);
      const { day, close } = all.at(-1);
      assert.deepEqual(
        [all.length, day, Number(close.toFixed(2))],
        expected,
        name,
      );
    }
    assert.equal(
      (await bars("yahoo-chart/all-ax-1d-sydney.json"))[0].day,
      "2021-10-13",
    );
    assert.deepEqual(await bars("yahoo-chart/aapl-1m-weekend-empty.json"), []);
    await assert.rejects(
      bars("yahoo-chart/error-not-found.json"),
      /No data found/,
    );
  },
);
