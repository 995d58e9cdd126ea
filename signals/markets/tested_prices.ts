import type { Bar } from "../../shared/domain/markets.ts";
import type { Doubt } from "../../shared/prices/doubts.ts";
import {
  type PriceContext,
  soundPrices,
} from "../../shared/prices/sound_prices.ts";
import { DAY } from "../../shared/time/time.ts";
import { quantile } from "../statistics/series.ts";
import {
  type Dating,
  FRIDAY,
  MONDAY,
  periodAt,
  type Periods,
  SATURDAY,
  stepOfDates,
  SUNDAY,
  THURSDAY,
  usualDayOfMonth,
  usualWeekday,
  weekdayName,
  weekdayOf,
  withoutCopiedDays,
} from "./long_steps.ts";
import {
  type LongStep,
  type Price,
  type Step,
  stepHolding,
} from "./timeline.ts";

export interface TestedPrices {
  /** Sound closes. A week's or month's is dated by its last trading day. */
  prices: Price[];
  /** The finest step that they allow, or the number of days between them if none fits. */
  step: Step | number;
  /** The day after the one on which the market's week ends. */
  firstWeekday: number;
  doubts: Doubt[];
  /** How the dates were read, where they leave that open. */
  notes: string[];
}

/**
 * Yahoo dates a week's bar by its first day, and stooq and pandas by its last. In doubt it is the
 * end: a close that is put a week too late would make attention seem to lead it.
 */
function datingOf(
  bars: readonly Bar[],
  times: number[],
  step: LongStep,
): { dating: Dating; note?: string } {
  if (step === "month") {
    return { dating: usualDayOfMonth(times) < 5 ? "start" : "end" };
  }
  const weekday = usualWeekday(times);
  const hasOpens = bars.some(({ open }) => open !== null);
  if (weekday === MONDAY && hasOpens) return { dating: "start" };
  if (weekday >= FRIDAY) return { dating: "end" };
  const isStart = weekday === MONDAY ||
    hasOpens && weekday > MONDAY && weekday < THURSDAY;
  return {
    dating: isStart ? "start" : "end",
    note: `the prices are weekly, and each ${
      weekdayName(weekday)
    } is read as the ${
      isStart ? "start" : "end"
    } of its week; pass --price-dates ${
      isStart ? "end" : "start"
    } if that is wrong`,
  };
}

function lastTradingDay(
  time: number,
  periods: Periods,
  { kind }: PriceContext,
) {
  const last = periodAt(time, periods).to - DAY;
  const weekend = [SATURDAY, SUNDAY].indexOf(weekdayOf(last)) + 1;
  return periods.step === "week" && kind !== "crypto"
    ? last - weekend * DAY
    : last;
}

/** One series' bars, oldest first, as tests use them. */
export function testedPrices(
  all: readonly Bar[],
  market: PriceContext = {},
  given?: Dating,
): TestedPrices {
  const bars = all[0]?.interval === "1m"
    ? all
    : withoutCopiedDays(all, ({ ts, close }) => [+ts, close]);
  const sound = soundPrices(bars, market);
  const prices = sound.prices.map(({ bar, close, doubted }) => ({
    time: +bar.ts,
    close,
    doubted,
  }));
  const times = prices.map(({ time }) => time);
  const step = bars[0]?.interval === "1m"
    ? stepHolding(quantile(times.slice(1).map((t, i) => t - times[i]!), 0.5))
    : stepOfDates(times);
  const { doubts } = sound;
  if (step !== "week" && step !== "month") {
    const saturdays = times.filter((time) => weekdayOf(time) === SATURDAY);
    const firstWeekday = saturdays.length > times.length / 10
      ? MONDAY
      : SATURDAY;
    return { prices, step, firstWeekday, doubts, notes: [] };
  }
  const { dating, note } = given
    ? { dating: given, note: undefined }
    : datingOf(bars, times, step);
  const weekday = usualWeekday(times);
  // A month may be dated by the midnight at which it ends, or by the trading day after it.
  const isAfterMonth = step === "month" && usualDayOfMonth(times) < 5;
  const closedOn = (time: number) =>
    dating === "start"
      ? lastTradingDay(time, { step, firstWeekday: weekday }, market)
      : isAfterMonth
      ? periodAt(time, { step, firstWeekday: weekday }).from - DAY
      : time;
  const dated = prices.map((one) => ({ ...one, time: closedOn(one.time) }));
  const lastWeekday = usualWeekday(dated.map(({ time }) => time));
  return {
    prices: dated,
    step,
    firstWeekday: (lastWeekday + 1) % 7,
    doubts,
    notes: [
      ...bars === all ? [] : [
        `the prices have daily rows but change once a ${step}, so they are tested by the ${step}`,
      ],
      ...note ? [note] : [],
    ],
  };
}
