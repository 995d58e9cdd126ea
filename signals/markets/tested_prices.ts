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
  MONDAY,
  periodAt,
  SATURDAY,
  stepOfDates,
  SUNDAY,
  usualDayOfMonth,
  usualWeekday,
  weekdayName,
  weekdayOf,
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
  /** How the dates were read, if they leave that open. */
  note?: string;
}

/** Vendors date a week's bar by its Monday or Sunday, and a month's by its first day. A list of closes is dated by the close. */
function datingOf(
  bars: readonly Bar[],
  times: number[],
  step: LongStep,
): { dating: Dating; note?: string } {
  if (step === "month") {
    return { dating: usualDayOfMonth(times) < 5 ? "start" : "end" };
  }
  const weekday = usualWeekday(times);
  if (weekday === MONDAY) return { dating: "start" };
  if (weekday >= 4) return { dating: "end" };
  const isStart = weekday === SUNDAY && bars.some(({ open }) => open !== null);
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

function lastTradingDay(time: number, step: LongStep, firstWeekday: number) {
  const last = periodAt(time, { step, firstWeekday }).to - DAY;
  const weekend = [SATURDAY, SUNDAY].indexOf(weekdayOf(last)) + 1;
  return step === "week" ? last - weekend * DAY : last;
}

/** One series' bars, oldest first, as tests use them. */
export function testedPrices(
  bars: readonly Bar[],
  market: PriceContext = {},
  given?: Dating,
): TestedPrices {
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
    return { prices, step, firstWeekday, doubts };
  }
  const { dating, note } = given
    ? { dating: given, note: undefined }
    : datingOf(bars, times, step);
  const weekday = usualWeekday(times);
  const dated = prices.map((price) =>
    dating === "start"
      ? { ...price, time: lastTradingDay(price.time, step, weekday) }
      : price
  );
  const lastWeekday = usualWeekday(dated.map(({ time }) => time));
  return {
    prices: dated,
    step,
    firstWeekday: (lastWeekday + 1) % 7,
    doubts,
    note,
  };
}
