import type { Bar } from "../domain/markets.ts";
import { isShutOn } from "../domain/trading_hours.ts";
import { DAY, isoDay } from "../time/time.ts";
import { logReturns, median } from "./doubts.ts";

const [SUNDAY, FRIDAY, SATURDAY] = [0, 5, 6];
/** A shorter series does not show its own week. */
const FEWEST_WEEKS = 4;

export interface ShutDays {
  /** The dates of bars on days without trading. */
  shut: Set<string>;
  /** The other dates of weeks that run from such a Sunday to Thursday: all are a day early. */
  early: Set<string>;
}

/**
 * Finds daily bars dated on a weekend. Where the exchange's zone is not known, the series' own
 * week decides: it may trade every day, or from Sunday to Thursday, or hold a rare weekend session.
 */
export function findShutDays(
  bars: readonly Bar[],
  timeZone?: string,
): ShutDays {
  const weekdays = bars.map(({ day }) => new Date(day).getUTCDay());
  const returns = logReturns(bars.map(({ close }) => close));
  const usual = median(returns.map(Math.abs));
  // The market never saw such a price: the next bar takes up where the one before left off.
  const isStray = (i: number) =>
    Math.abs(returns[i]!) >
      Math.max(6 * usual, 2 * Math.abs(returns[i]! + returns[i + 1]!));
  const on = (weekday: number) =>
    bars.flatMap((bar, i) =>
      weekdays[i] === weekday
        ? {
          ...bar,
          isRepeat: bar.close === bars[i - 1]?.close,
          isStray: isStray(i),
        }
        : []
    );
  const [sundays, fridays, saturdays] = [on(SUNDAY), on(FRIDAY), on(SATURDAY)];
  const weeks = Math.max(on(2).length, on(3).length);
  const traded = (group: typeof sundays) =>
    group.filter(({ isRepeat }) => !isRepeat);
  const tradesDaily = traded(saturdays).length > weeks / 4;
  // Tel Aviv and Dubai each moved, once, from Sundays to Fridays.
  const keepsSundays =
    (traded(sundays).at(-1)?.day ?? "") < (traded(fridays)[0]?.day ?? "9");
  const doubted = (group: typeof sundays) => {
    if (timeZone) return group.filter(({ day }) => isShutOn(day, timeZone));
    if (weeks < FEWEST_WEEKS || tradesDaily) return [];
    const sessions = traded(group).length;
    if (group === sundays && keepsSundays && sessions > 0) return [];
    return group.filter(({ isRepeat, isStray, volume }) =>
      isRepeat || isStray || !volume || sessions > weeks / 20
    );
  };
  const shut = new Set(
    [sundays, saturdays].flatMap(doubted).map(({ day }) => day),
  );
  const dates = new Set(bars.map(({ day }) => day));
  const after = (day: string, days: number) =>
    isoDay(Date.parse(day) + days * DAY);
  const early = sundays
    .filter(({ day }) =>
      shut.has(day) && !dates.has(after(day, 5)) && dates.has(after(day, 4))
    )
    .flatMap(({ day }) => [1, 2, 3, 4].map((days) => after(day, days)));
  return { shut, early: new Set(early) };
}

/**
 * The dates of daily bars that fill a holiday with the last close. They show by a volume of 0 in a
 * market that trades on nearly all days, or by falling on Christmas or New Year's Day in the West.
 */
export function findHolidays(bars: readonly Bar[], timeZone = ""): Set<string> {
  const isLiquid = bars.filter(({ volume }) => volume).length >
    bars.length * 0.9;
  const isWestern = /^(America|Australia|Europe)\//.test(timeZone);
  return new Set(
    bars.filter(({ day, close, high, low, volume }, i) =>
      close === bars[i - 1]?.close &&
      (isLiquid && volume === 0 && high === low ||
        isWestern && /-(12-25|01-01)$/.test(day))
    ).map(({ day }) => day),
  );
}
