import { saveBars } from "../db/feeds/bars.ts";
import { DAY, HOUR, isoDay } from "../shared/time/time.ts";
import { marketTimeline } from "../signals/markets/timeline.ts";
import {
  madeUpAttention,
  madeUpPrices,
  standardised,
} from "./attention_series.ts";
import { aDay } from "./bars.ts";

export function dailyBars(prices) {
  return prices.map(({ time, close }) => aDay(isoDay(time), close));
}

export function storeCloses(sql, symbol, prices) {
  return saveBars(sql, symbol, dailyBars(prices));
}

function anAlert(time, index, title) {
  const at = (minutes) => new Date(time + minutes * 60_000);
  const page = {
    wiki: "enwiki",
    title,
    url: "https://en.wikipedia.org/wiki/Example",
  };
  return {
    id: `alert-${index}`,
    kind: "page",
    subject: title,
    title,
    country_codes: ["US"],
    topics: ["war"],
    started_at: at(0),
    detected_at: at(12),
    quiet_at: at(90),
    score: 20 - index,
    observed: 31,
    expected: 0.4,
    editors: 31,
    languages: 3,
    reason: "31 people edited in 25 minutes, where fewer than 1 was expected.",
    evidence: {
      step_minutes: 5,
      series: [0, 1, 3, 9, 12, 6].map((observed, i) => ({
        at: at(5 * i - 5),
        observed,
        expected: 0.1,
      })),
      pages: [page],
      diffs: [{ ...page, at: at(1), comment: `About ${title}`, bytes: 412 }],
    },
    pace: "sudden",
    story_id: `alert-${index}`,
    symbols: [],
    symbol_links: [],
    raised_seq: index,
    seq: index,
  };
}

/**
 * 300 trading days from 2021-01-04 of the S&P 500, ten alerts, and rollups in which US edits
 * on war lead returns by two days and other US edits are unrelated.
 */
export async function storeHistory(sql, { alertTitle = "Example" } = {}) {
  const prices = madeUpPrices("history", 300);
  await storeCloses(sql, "^GSPC", prices);
  const market = marketTimeline(prices, "day");
  const driver = standardised(market.returns.map((r) => r || 0));
  const rows = [["war", 0.6], ["all", 0], ["energy", 0]].flatMap(([topic, r]) =>
    madeUpAttention(topic, market, { driver, lag: 2, r })
      .map((edits, i) => ({
        hour: new Date(market.times[i] + 15 * HOUR),
        topic,
        edits,
      }))
  );
  await sql`
    insert into wm_hour
    select hour, 'US', topic, edits, edits, 0, 0, edits / 2
    from json_to_recordset(${
    JSON.stringify(rows)
  }::text::json) as r (hour timestamptz, topic text, edits int)
    union all
    select hour, '*', 'all', 20000, 20000, 0, 0, 5000
    from generate_series(${new Date(prices[0].time)}::timestamptz, ${new Date(
    prices.at(-1).time + DAY - 1,
  )}, '1 hour') hour`;
  await sql`
    insert into wm_day
    select hour::date, country_code, topic, sum(edits), sum(edits), 0, 0 from wm_hour group by 1, 2, 3`;
  const alerts = Array.from(
    { length: 10 },
    (_, i) => anAlert(market.times[20 + i * 27] + 14 * HOUR, i, alertTitle),
  );
  await sql`
    insert into wm_spike
    select * from json_populate_recordset(null::wm_spike, ${
    JSON.stringify(alerts)
  }::text::json)`;
}
