// Weeks and months: telling them from a series' dates, and a market's returns over them.
import { DAY, floorTo, type Span } from "../../shared/time/time.ts";
import { quantile } from "../statistics/series.ts";
import {
  LONGEST_CLOSURE,
  type LongStep,
  type MarketTimeline,
  type Price,
  timelineOf,
} from "./timeline.ts";

export const [SUNDAY, MONDAY, THURSDAY, FRIDAY, SATURDAY] = [0, 1, 4, 5, 6];

/** Fewer changes of value could fall a week apart by chance. */
const FEWEST_COPIED = 12;

/** Whether a date names the first day of its week or month, or the last. */
export type Dating = "start" | "end";

export interface Periods {
  step: LongStep;
  /** The day on which a week begins; 0 is Sunday. */
  firstWeekday: number;
}

export function weekdayOf(time: number): number {
  return new Date(time).getUTCDay();
}

export function weekdayName(weekday: number): string {
  return new Date(Date.UTC(2023, 0, 1 + weekday))
    .toLocaleDateString("en", { weekday: "long", timeZone: "UTC" });
}

export function usualWeekday(times: number[]): number {
  return [...Map.groupBy(times, weekdayOf)]
    .sort(([, a], [, b]) => b.length - a.length)[0]?.[0] ?? MONDAY;
}

export function usualDayOfMonth(times: number[]): number {
  return quantile(times.map((time) => new Date(time).getUTCDate()), 0.5);
}

/** The week or month that holds a time. */
export function periodAt(time: number, { step, firstWeekday }: Periods): Span {
  if (step === "week") {
    const back = (weekdayOf(time) - firstWeekday + 7) % 7;
    const from = floorTo(time, DAY) - back * DAY;
    return { from, to: from + 7 * DAY };
  }
  const date = new Date(time);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
  return { from: Date.UTC(year, month), to: Date.UTC(year, month + 1) };
}

/** The weeks or months that lie wholly inside a span. */
export function periodsIn({ from, to }: Span, periods: Periods): Span[] {
  const spans = [];
  for (
    let span = periodAt(from, periods);
    span.to <= to;
    span = periodAt(span.to, periods)
  ) if (span.from >= from) spans.push(span);
  return spans;
}

/**
 * The step of dates in rising order. Dates at uneven distances are days with holes. For even
 * ones that are neither weeks nor months apart, it is the number of days between them.
 */
export function stepOfDates(times: number[]): "day" | LongStep | number {
  const gaps = times.slice(1).map((time, i) => (time - times[i]!) / DAY);
  const usual = quantile(gaps, 0.5);
  // Holidays move a week's date by a day or two, and a month's by up to five.
  const slack = usual < 20 ? 2 : usual / 6;
  const even = gaps.filter((gap) => Math.abs(gap - usual) <= slack);
  if (!(usual > 4) || even.length < gaps.length * 0.7) return "day";
  if (usual <= 8) return "week";
  return usual >= 27 && usual <= 33 ? "month" : Math.round(usual);
}

/**
 * Weekly or monthly values are often copied to the days that follow, to join them with daily ones.
 * Gives the rows that were copied from, or all rows if the values change on other days too.
 */
export function withoutCopiedDays<Row>(
  rows: readonly Row[],
  read: (row: Row) => [time: number, value: number],
): readonly Row[] {
  const all = rows.map(read);
  const times = all.map(([time]) => time);
  const changes = times.filter((_, i) =>
    i > 0 && all[i]![1] !== all[i - 1]![1]
  );
  const step = stepOfDates(changes);
  if (
    changes.length < FEWEST_COPIED || stepOfDates(times) !== "day" ||
    step !== "week" && step !== "month"
  ) return rows;
  // A value may equal the one before, so rows are picked by the calendar.
  const periods = { step, firstWeekday: usualWeekday(changes) };
  const isMonthEnd = step === "month" && usualDayOfMonth(changes) > 15;
  const startOf = (time: number) => periodAt(time, periods).from;
  const changed = new Set(changes);
  const isCopied = (time: number, i: number) =>
    startOf(time) === startOf(times[isMonthEnd ? i + 1 : i - 1] ?? time);
  const starts = new Set(changes.map(startOf));
  return rows.filter((_, i) =>
    changed.has(times[i]!) ||
    !isCopied(times[i]!, i) && !starts.has(startOf(times[i]!))
  );
}

export interface LongTimeline extends MarketTimeline {
  spans: Span[];
  /** The date of the last close before the first period, and then of each period's. */
  closeDays: number[];
}

/** A market's weeks or months inside a span. Each return runs from the last close of the period before. */
export function longTimeline(
  prices: readonly Price[],
  periods: Periods,
  span: Span,
): LongTimeline {
  const byPeriod = Map.groupBy(
    prices,
    ({ time }) => periodAt(time, periods).from,
  );
  const closing = ({ from, to }: Span) => {
    const last = byPeriod.get(from)?.at(-1);
    return last && to - last.time <= LONGEST_CLOSURE ? last : undefined;
  };
  const [first, last] = [prices[0], prices.at(-1)];
  const spans = !first || !last ? [] : periodsIn({
    from: Math.max(span.from, periodAt(first.time, periods).from),
    // A period is over when no more than a long weekend follows the last price.
    to: Math.min(span.to, last.time + 5 * DAY),
  }, periods);
  const bounds = spans[0]
    ? [periodAt(spans[0].from - 1, periods), ...spans]
    : [];
  const closes = bounds.map((one) => closing(one)?.close ?? NaN);
  return {
    ...timelineOf(periods.step, spans.map(({ from }) => from)),
    spans,
    closeDays: bounds.map((one) => closing(one)?.time ?? one.to - DAY),
    closes: closes.slice(1),
    returns: spans.map(({ from }, i) =>
      closes[i]! > 0 && closes[i + 1]! > 0 &&
        !byPeriod.get(from)?.some(({ doubted }) => doubted)
        ? Math.log(closes[i + 1]! / closes[i]!)
        : NaN
    ),
  };
}
