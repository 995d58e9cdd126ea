import assert from "node:assert/strict";
import { readAttentionFile } from "../../feeds/attention/read_file.ts";
import { readPriceFile } from "../../feeds/prices/read_file.ts";
import { DAY, HOUR, isoDay } from "../../shared/time/time.ts";
import { normal, seeded } from "../../simulator/demo/random.ts";
import { madeUpPrices } from "../../testing/attention_series.ts";
import { aDay } from "../../testing/bars.ts";
import { dailyBars } from "../../testing/market_history.ts";
import { withFile } from "../../testing/user_files.ts";
import { findBreaks } from "./attention_breaks.ts";
import { examine, judge } from "./findings.ts";
import { pairGiven } from "./given_series.ts";
import { periodAt } from "./long_steps.ts";

const PRICES = madeUpPrices("steps", 2600);
const DAILY = dailyBars(PRICES);

/** Each week from Sunday, or each month, with its last close and attention that follows its own return. */
function periodsBy(step) {
  const random = seeded(step);
  const spanOf = (time) => periodAt(time, { step, firstWeekday: 0 });
  const groups = [...Map.groupBy(PRICES, ({ time }) => spanOf(time).from)];
  return groups.map(([from, prices], i) => {
    const { close } = prices.at(-1);
    const change = Math.log(close / (groups[i - 1]?.[1].at(-1).close ?? close));
    const value = Math.round(50 * Math.exp(4 * change + normal(random) / 12));
    return { ...spanOf(from), close, value };
  });
}

const [WEEKS, MONTHS] = [periodsBy("week"), periodsBy("month")];

async function verdict(heading, periods, dateOf, bars, options) {
  const rows = periods.map((one) => `${dateOf(one)},${one.value}`);
  const series = await withFile(
    [`${heading},acme`, ...rows].join("\n"),
    (path) => readAttentionFile(path),
  );
  const [{ verdict, step, warnings }] = judge(
    pairGiven(series, { name: "Acme", bars }, options).map(examine),
  );
  return [`${verdict} ${step}`, ...warnings].join(": ");
}

const daysIn = (days) => ({ from }) => isoDay(from + days * DAY);
const barsOf = (periods, dateOf, fields) =>
  periods.map((one) => aDay(dateOf(one), one.close, fields));

Deno.test("weeks are understood whether their dates name the start or the end", async () => {
  const isoWeek = ({ from }) => {
    const thursday = new Date(from + 4 * DAY);
    const year = thursday.getUTCFullYear();
    const week = Math.floor((thursday - Date.UTC(year, 0)) / (7 * DAY)) + 1;
    return `${year}-W${String(week).padStart(2, "0")}`;
  };
  for (
    const [heading, dateOf, result, options] of [
      ["Week", daysIn(0), /^coincides week: .*Sunday is read as the start/],
      ["Date", daysIn(6), /^coincides week: .*Saturday is read as the end/],
      ["To", daysIn(7), /^coincides week$/],
      ["Week ending", daysIn(7), /^coincides week$/],
      ["Date", daysIn(7), /^coincides week$/, { attentionDates: "end" }],
      [
        "Week",
        (week) => `${daysIn(0)(week)} - ${daysIn(6)(week)}`,
        /^coincides week$/,
      ],
      ["Week", isoWeek, /^coincides week$/],
    ]
  ) assert.match(await verdict(heading, WEEKS, dateOf, DAILY, options), result);

  for (
    const [days, fields] of [[5], [1], [7], [7, { open: 1 }], [1, { open: 1 }]]
  ) {
    const bars = barsOf(WEEKS, daysIn(days), fields);
    assert.match(
      await verdict("Week", WEEKS, daysIn(0), bars),
      /^coincides week/,
    );
  }
});

Deno.test("Sundays begin Investing.com's weeks, and end those of stooq and pandas", async () => {
  for (
    const [header, days] of [
      ["Date,Price,Open,High,Low", 0],
      ["Date,Open,High,Low,Close", 7],
    ]
  ) {
    const rows = WEEKS.map((week) =>
      [daysIn(days)(week), ...Array(4).fill(week.close.toFixed(2))].join()
    );
    const { series: [{ bars, dating }] } = await withFile(
      [header, ...rows].join("\n"),
      (path) => readPriceFile(path),
    );
    assert.match(
      await verdict("Week", WEEKS, daysIn(0), bars, { priceDates: dating }),
      /^coincides week/,
    );
  }
});

Deno.test("weeks and months that begin at midnight in Tokyo keep their dates when written in UTC", async () => {
  for (
    const starts of [
      WEEKS.map(({ from }) => from + DAY),
      MONTHS.map(({ from }) => from),
    ]
  ) {
    const rows = starts.map((time) =>
      `${new Date(time - 9 * HOUR).toISOString()},5`
    );
    const { series: [{ bars }] } = await withFile(
      ["Date,Close", ...rows].join("\n"),
      (path) => readPriceFile(path),
    );
    assert.deepEqual(bars.map(({ ts }) => +ts), starts);
  }
});

Deno.test("weekly or monthly values copied to each day are tested by their own step", async () => {
  for (const [step, periods] of [["week", WEEKS], ["month", MONTHS]]) {
    const days = periods.flatMap((one, i) =>
      Array.from({ length: (one.to - one.from) / DAY }, (_, day) => ({
        from: one.from + day * DAY,
        value: one.value,
        // A close is copied forward from the period's last day.
        close: one.from + (day + 1) * DAY === one.to
          ? one.close
          : (periods[i - 1] ?? one).close,
      }))
    );
    assert.match(
      await verdict("Day", days, daysIn(0), DAILY),
      new RegExp(`^coincides ${step}: acme .* changes once a ${step}`),
    );
    assert.match(
      await verdict("Date", periods, daysIn(0), barsOf(days, daysIn(0))),
      new RegExp(`^coincides ${step}: the prices .* change once a ${step}`),
    );
  }
});

Deno.test("months are understood in each spelling", async () => {
  const lastDay = ({ to }) => isoDay(to - DAY);
  const named = ({ from }) => new Date(from).toUTCString().slice(8, 16);
  const spellings = [
    ({ from }) => isoDay(from).slice(0, 7),
    daysIn(0),
    lastDay,
    named,
    ({ from }) => isoDay(from).replace(/(\d+)-(\d+)-01/, "$2/01/$1"),
    ({ from }) => isoDay(from).replace(/(\d+)-(\d+)-01/, "01/$2/$1"),
    (month) => named(month).replace(" 20", "-"),
  ];
  const past = MONTHS.slice(0, 70);
  for (const dateOf of spellings) {
    assert.equal(
      await verdict("Month", past, dateOf, DAILY),
      "coincides month",
    );
  }
  for (const dateOf of [daysIn(0), lastDay]) {
    const bars = barsOf(MONTHS, dateOf);
    assert.equal(
      await verdict("Month", MONTHS, spellings[0], bars),
      "coincides month",
    );
  }
  const closedBefore = barsOf(MONTHS, ({ to }) => isoDay(to));
  assert.equal(
    await verdict("Month", MONTHS, lastDay, closedBefore, {
      priceDates: "end",
    }),
    "coincides month",
  );
});

Deno.test("a coarser step may be asked for, and a finer one is refused", async () => {
  const days = WEEKS.flatMap(({ from, value }) =>
    [0, 1, 2, 3, 4, 5, 6].map((day) => ({
      from: from + day * DAY,
      value: value + day % 2,
    }))
  );
  assert.equal(
    await verdict("Day", days, daysIn(0), DAILY, { step: "week" }),
    "coincides week",
  );
  assert.equal(
    await verdict("Day", days, daysIn(0), barsOf(MONTHS, daysIn(0))),
    "coincides month",
  );
  await assert.rejects(
    verdict("Week", WEEKS, daysIn(0), DAILY, { step: "day" }),
    /these allow --step week/,
  );
  await assert.rejects(
    verdict("Date", MONTHS.filter((_, i) => i % 3 === 0), daysIn(0), DAILY),
    /9\d days apart/,
  );
});

Deno.test("a collapse or late start is found, and a burst or a rise to fame is none", () => {
  const random = seeded("breaks");
  const breaksOf = (levelAt) =>
    findBreaks(
      Array.from({ length: 400 }, (_, i) =>
        Math.round(levelAt(i) * Math.exp(normal(random) / 6))),
      14,
    ).map(({ kind, from, to }) =>
      `${kind} ${from} ${to}`
    );
  assert.deepEqual(breaksOf((i) => i < 250 ? 900 : 90), ["collapse 250 400"]);
  assert.deepEqual(breaksOf((i) => i < 100 ? 3 : 900), ["start 0 100"]);
  assert.deepEqual(breaksOf((i) => i < 100 ? 0 : 12), ["start 0 100"]);
  assert.deepEqual(breaksOf((i) => i < 200 || i >= 260 ? 900 : 0), [
    "collapse 200 260",
  ]);
  assert.deepEqual(breaksOf((i) => i >= 200 && i < 290 ? 9000 : 100), []);
  assert.deepEqual(breaksOf((i) => i < 200 ? 100 : 800), []);
  assert.deepEqual(breaksOf((i) => 9000 * 0.985 ** i), []);
  assert.deepEqual(breaksOf((i) => i < 200 ? 2 : 0), []);
});
