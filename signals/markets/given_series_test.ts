import assert from "node:assert/strict";
import { readAttentionFile } from "../../feeds/attention/read_file.ts";
import { DAY, isoDay } from "../../shared/time/time.ts";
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

  for (const [days, fields] of [[5], [1], [7], [0, { open: 1 }]]) {
    const bars = barsOf(WEEKS, daysIn(days), fields);
    assert.match(
      await verdict("Week", WEEKS, daysIn(0), bars),
      /^coincides week/,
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
});

Deno.test("a coarser step may be asked for, and a finer one is refused", async () => {
  const days = WEEKS.flatMap(({ from, value }) =>
    [0, 1, 2, 3, 4, 5, 6].map((day) => ({ from: from + day * DAY, value }))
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
  assert.deepEqual(breaksOf((i) => i < 200 || i >= 260 ? 900 : 0), [
    "collapse 200 260",
  ]);
  assert.deepEqual(breaksOf((i) => i >= 200 && i < 290 ? 9000 : 100), []);
  assert.deepEqual(breaksOf((i) => i < 200 ? 100 : 800), []);
  assert.deepEqual(breaksOf((i) => 9000 * 0.985 ** i), []);
  assert.deepEqual(breaksOf((i) => i < 200 ? 2 : 0), []);
});
