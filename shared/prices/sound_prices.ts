import type { Bar, Market } from "../domain/markets.ts";
import { counted } from "../text/clean.ts";
import { DAY } from "../time/time.ts";
import { adjustedCloses } from "./adjustment.ts";
import { type Doubt, listDates, median, runsOf } from "./doubts.ts";
import { findHolidays, findShutDays } from "./shut_days.ts";
import { findSplits, splitName } from "./splits.ts";
import { unitErrors } from "./units.ts";

export interface SoundPrice {
  bar: Bar;
  /** On one scale from the first bar to the last, so that any two give a true move. */
  close: number;
  /** Whether the return into this bar is unfit for a test. */
  doubted: boolean;
}

export interface SoundPrices {
  /** Oldest first, without the bars of days on which the exchange was shut. */
  prices: SoundPrice[];
  doubts: Doubt[];
}

/** What is known of the market. A file may tell nothing. */
export type PriceContext = Partial<
  Pick<Market, "kind" | "time_zone" | "real_moves">
>;

function shutDoubt(shut: Set<string>, early: Set<string>): Doubt {
  const days = [...shut].sort();
  const weekdays = ["Saturday", "Sunday"].filter((_, i) =>
    days.some((day) => new Date(day).getUTCDay() === (i ? 0 : 6))
  );
  return {
    kind: "shut",
    days,
    message: `${counted(days.length, "bar")} dated on a ${
      weekdays.join(" or ")
    }, when the exchange is shut, ${days.length > 1 ? "are" : "is"} left out (${
      listDates(days.map((day) => [day]))
    })${
      early.size
        ? ". So are the weeks that then lack a Friday: their dates look a day early, as when they are written in UTC"
        : ""
    }`,
  };
}

function runDoubt(
  kind: Doubt["kind"],
  runs: string[][],
  message: (dates: string) => string,
): Doubt[] {
  return runs.length === 0
    ? []
    : [{ kind, days: runs.flat(), message: message(listDates(runs)) }];
}

/**
 * The closes that every test and every displayed move uses, from one series' bars of one
 * interval, oldest first. The bars themselves are never changed. Each correction is a `Doubt`.
 */
export function soundPrices(
  given: readonly Bar[],
  { kind = "share", time_zone, real_moves }: PriceContext = {},
): SoundPrices {
  const isMinutes = given[0]?.interval === "1m";
  const gaps = given.map(({ ts }, i) => +ts - +(given[i - 1]?.ts ?? NaN));
  const isDaily = !isMinutes && !(median(gaps) > 4 * DAY);
  // UTC is what a market has when nothing is known of its exchange.
  const zone = time_zone === "UTC" ? undefined : time_zone;
  const judged = isDaily && kind !== "crypto" ? given : [];
  const { shut, early } = findShutDays(judged, zone);
  const holidays = findHolidays(
    judged.filter(({ day }) => !shut.has(day)),
    zone,
  );
  const bars = given.filter(({ day }) => !shut.has(day) && !holidays.has(day));

  const adjusted = adjustedCloses(bars);
  const opensDay = (i: number) => bars[i]!.day !== bars[i - 1]?.day;
  const isReal = (i: number) =>
    opensDay(i) && !!real_moves?.includes(bars[i]!.day);
  const errors = unitErrors(adjusted, isReal);
  const closes = adjusted.map((close, i) => close / 10 ** errors[i]!);
  const splits = kind === "share" || kind === "index"
    ? findSplits(bars, closes, { isShare: kind === "share", isDaily })
      .filter(({ index }) => opensDay(index) && !isReal(index))
    : [];
  const ratios = new Map(splits.map(({ index, ratio }) => [index, ratio]));
  for (let i = bars.length - 1, later = 1; i >= 0; i--) {
    closes[i]! /= later;
    later *= ratios.get(i) ?? 1;
  }

  const lacksAdjusted = (i: number) => bars[i]!.adj_close === null;
  const isMostlyAdjusted =
    bars.filter((_, i) => lacksAdjusted(i)).length < bars.length / 2;
  const doubts: Doubt[] = [
    ...[1, 2, 3].flatMap((power) =>
      runDoubt(
        "unit",
        runsOf(bars, (i) => Math.abs(errors[i]!) === power),
        (dates) =>
          `closes are ${10 ** power} times off on ${dates}${
            power === 2 ? ", as when pence and pounds are mixed" : ""
          }; the jumps are not counted as moves`,
      )
    ),
    ...splits.map(({ index, ratio }): Doubt => ({
      kind: "split",
      days: [bars[index]!.day],
      message: `the jump on ${bars[index]!.day} looks like an unadjusted ${
        splitName(ratio)
      }, and is not counted as a move; if it was one, name its date with --real-move`,
    })),
    ...runDoubt(
      "adjustment",
      isMostlyAdjusted ? runsOf(bars, lacksAdjusted) : [],
      (dates) =>
        `the adjusted close is missing on ${dates}, and is worked out from the bars beside it`,
    ),
    ...shut.size > 0 ? [shutDoubt(shut, early)] : [],
    ...runDoubt(
      "shut",
      runsOf(given, (i) => holidays.has(given[i]!.day)),
      (dates) =>
        `bars that only repeat the last close on a day without trading are left out (${dates})`,
    ),
  ];
  const prices = bars.map((bar, i) => ({
    bar,
    close: closes[i]!,
    doubted: ratios.has(i) || early.has(bar.day) ||
      early.has(bars[i - 1]?.day ?? ""),
  }));
  return { prices, doubts };
}
