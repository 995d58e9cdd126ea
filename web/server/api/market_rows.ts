import { z } from "zod";
import { STEPS } from "../../../signals/markets/timeline.ts";
import { day, flag, real, row, text, time, whole } from "./fields.ts";

export const moveRow = row("MarketMove", {
  symbol: text,
  name: text,
  kind: z.enum(["index", "commodity", "crypto", "share"]),
  country_code: text.nullable(),
  topic: text.nullable(),
  wiki: text.nullable(),
  title: text.nullable(),
  currency: text.nullable(),
  time_zone: text,
  opens_at: text,
  closes_at: text,
  tracked: flag,
  benchmark: flag,
  day: day.nullable(),
  priced_at: time.nullable(),
  price: real.nullable(),
  change: real.nullable().describe("As a fraction: 0.01 is a rise of 1%"),
  stale: flag,
  shares_change: real.nullable(),
  shares: whole,
  feed_state: text,
  feed_detail: text.nullable(),
  checked_at: time.nullable(),
  daily_at: time.nullable(),
  twelve_data_symbol: text.nullable(),
  benchmark_chosen: flag,
  stands_in_for: text.nullable().describe("The index whose place it takes"),
  real_moves: z.array(day).describe("Dates of jumps that were declared real"),
  named_at: time.nullable(),
  retry_at: time.nullable(),
  doubt: text.nullable().describe("Why the latest price or move is doubted"),
  period_change: real.nullable().describe(
    "With from: the move from the last close before the period to its last",
  ),
});

export const barRow = row("Bar", {
  symbol: text,
  ts: time,
  day,
  interval: z.enum(["1d", "1m"]),
  open: real.nullable(),
  high: real.nullable(),
  low: real.nullable(),
  close: real,
  adj_close: real.nullable(),
  volume: real.nullable(),
});

const target = z.enum(["return", "volatility", "edits"]);

const estimate = {
  target,
  lag: whole.describe("In steps. Positive means that attention came first"),
  n: whole,
  r: real,
  r_low: real,
  r_high: real,
};

const lagTest = { ...estimate, z: real, p_alone: real, p: real };

export const findingRow = row("Finding", {
  series: text,
  n: whole,
  target: target.nullable(),
  lag: whole.nullable(),
  r: real.nullable(),
  r_low: real.nullable(),
  r_high: real.nullable(),
  p: real.nullable(),
  q: real.nullable(),
  verdict: z.enum(["leads", "coincides", "follows", "none", "too-little-data"]),
  step: z.enum(STEPS),
  country_code: text.nullable(),
  topic: text.nullable(),
  symbol: text.nullable(),
  article: text.nullable().describe("Tested in place of the country and topic"),
  sentence: text,
  warnings: z.array(text).describe("What was doubted or left out"),
  profile: z.array(z.object(lagTest)),
});

export const lagRow = row("LagTest", { series: text, ...lagTest });

export const rollingRow = row("RollingPoint", {
  series: text,
  time: text,
  ...estimate,
});

export const effectRow = row("EventEffect", {
  target: text,
  from_day: whole,
  to_day: whole,
  events: whole,
  around_alerts: real,
  ordinary: real,
  difference: real,
  low: real,
  high: real,
});
