// When an exchange trades, for those whose hours or week depend on the date.
import { DAY, HOUR, isoDay } from "../time/time.ts";
import { wallClock } from "../time/zones.ts";

export interface Hours {
  time_zone: string;
  /** `HH:MM:SS` on the exchange's clock. Later than `closes_at`, it means the evening before. */
  opens_at: string;
  /** `24:00:00` for a market that never closes, or whose hours are unknown. */
  closes_at: string;
}

const [SUNDAY, FRIDAY, SATURDAY] = [0, 5, 6];

/** Each takes a trading date's midnight in UTC, and applies only while a market has its usual close. */
const SEASONS: Record<
  string,
  { usualCloses: string[]; on(date: Date): Partial<Hours> }
> = {
  "America/Santiago": {
    usualCloses: ["16:00", "17:00"],
    on: (date) => ({
      closes_at: [10, 11, 0, 1].includes(date.getUTCMonth())
        ? "17:00:00"
        : "16:00:00",
    }),
  },
  // Bogotá keeps New York's hours, but does not change its clocks.
  "America/Bogota": {
    usualCloses: ["15:00", "16:00"],
    on(date) {
      const noon = +date + 17 * HOUR;
      return wallClock(noon, "America/New_York") === noon - 4 * HOUR
        ? { opens_at: "08:30:00", closes_at: "15:00:00" }
        : { opens_at: "09:30:00", closes_at: "16:00:00" };
    },
  },
  "Asia/Jerusalem": {
    usualCloses: ["17:15"],
    on: (date) =>
      date.getUTCDay() === FRIDAY
        ? { closes_at: "13:50:00" }
        : date.getUTCDay() === SUNDAY
        ? { closes_at: "15:40:00" }
        : {},
  },
};

/** A market's hours on one trading date. */
export function hoursOn(day: string, market: Hours): Hours {
  const season = SEASONS[market.time_zone];
  return season?.usualCloses.includes(market.closes_at.slice(0, 5))
    ? { ...market, ...season.on(new Date(day)) }
    : market;
}

/** The trading date of a quote. Where a session opens in the evening, as for futures, that is the next day. */
export function tradingDay(time: Date, market: Hours): string {
  const wall = wallClock(time.getTime(), market.time_zone);
  const isEvening = market.opens_at > market.closes_at &&
    new Date(wall).toISOString().slice(11, 19) >= market.opens_at;
  return isoDay(isEvening ? wall + DAY : wall);
}

const SUNDAY_TO_THURSDAY =
  /^(Africa\/Cairo|Asia\/(Amman|Baghdad|Bahrain|Dhaka|Dubai|Jerusalem|Kathmandu|Katmandu|Kuwait|Muscat|Qatar|Riyadh|Tehran|Tel_Aviv))$/;
const WEEKEND_SESSIONS =
  /^(Asia\/(Calcutta|Kolkata|Taipei)|Europe\/(Budapest|Moscow))$/;
/** Before this, many exchanges also traded on Saturdays. */
const FIVE_DAY_WEEK = "2002-01-01";

/** Whether the exchange in a zone is known to be shut on a date. Holidays are not known. */
export function isShutOn(day: string, timeZone: string): boolean {
  const weekday = new Date(day).getUTCDay();
  if (weekday % SATURDAY !== 0 || WEEKEND_SESSIONS.test(timeZone)) return false;
  if (SUNDAY_TO_THURSDAY.test(timeZone)) return false;
  return weekday === SUNDAY || day >= FIVE_DAY_WEEK;
}
