import { studentT95 } from "../statistics/normal.ts";
import { isKnown, mean, type Series, sum } from "../statistics/series.ts";
import { MAX_LAG } from "./timeline.ts";

const FEWEST_EVENTS = 8;
const CONTROLS_EACH = 3;
/** Days before a window over which volatility is matched. */
const RUN_UP = 20;
/** At most one event in this many days, so that ordinary days remain. */
const DAYS_PER_EVENT = 25;

/** Mean returns, or mean sizes of returns, as fractions: 0.01 is 1%. */
export interface EventEffect {
  target: "return" | "volatility";
  /** Trading days from the first close after the alert, both included. */
  from_day: number;
  to_day: number;
  events: number;
  around_alerts: number;
  ordinary: number;
  difference: number;
  /** The 95% interval of the difference. */
  low: number;
  high: number;
}

export const EFFECT_COLUMNS = [
  "target",
  "from_day",
  "to_day",
  "events",
  "around_alerts",
  "ordinary",
  "difference",
  "low",
  "high",
] satisfies (keyof EventEffect)[];

export interface EventStudy {
  alerts: number;
  /** Alerts far enough apart, with prices around them and an ordinary day to match. */
  events: number;
  /** Each day from -5 to +5. Like `after`, empty when there are too few events. */
  days: EventEffect[];
  /** Days 1 to 5 together, the only ones wholly after the alert. */
  after: EventEffect[];
  sentence: string;
}

interface Match {
  event: number;
  controls: number[];
}

function apart(day: number, others: number[], distance: number): boolean {
  return others.every((other) => Math.abs(day - other) > distance);
}

/** Gives each event ordinary days of its weekday, with volatility like its own and near in time. */
function matches(
  { returns, seasons, watched }: Days,
  alertDays: number[],
): Match[] {
  const runUp = returns.map((_, day) =>
    mean(
      returns.slice(
        Math.max(0, day - MAX_LAG - RUN_UP),
        Math.max(0, day - MAX_LAG),
      )
        .filter(isKnown).map(Math.abs),
    )
  );
  const usable = (day: number) =>
    runUp[day]! > 0 && day + MAX_LAG < returns.length &&
    returns.slice(day - MAX_LAG, day + MAX_LAG + 1).every(isKnown);
  const ordinary = [...returns.keys()].filter((day) =>
    watched[day] && usable(day)
  );
  const events: number[] = [];
  for (const day of alertDays) {
    if (events.length >= ordinary.length / DAYS_PER_EVENT) break;
    if (usable(day) && apart(day, events, MAX_LAG)) events.push(day);
  }
  const alerted = new Set(alertDays);
  const free = new Set(ordinary.filter((day) => apart(day, events, MAX_LAG)));
  const found = events.map((event): Match => ({ event, controls: [] }));
  for (let round = 0; round < CONTROLS_EACH; round++) {
    for (const { event, controls } of found) {
      const unlike = (day: number) =>
        Math.abs(Math.log(runUp[day]! / runUp[event]!)) +
        Math.abs(day - event) / 1000 + (alerted.has(day) ? 1 : 0);
      const [best] = [...free].filter((day) => seasons[day] === seasons[event])
        .sort((a, b) => unlike(a) - unlike(b));
      if (best === undefined) continue;
      controls.push(best);
      // Overlapping windows would count the same returns twice.
      for (let k = -2; k <= 2; k++) free.delete(best + k);
    }
  }
  return found.filter(({ controls }) => controls.length > 0);
}

function effects(
  returns: Series,
  found: Match[],
  from_day: number,
  to_day: number,
): EventEffect[] {
  return (["return", "volatility"] as const).map((target) => {
    const at = (day: number) => {
      const window = returns.slice(day + from_day, day + to_day + 1);
      return target === "return" ? sum(window) : mean(window.map(Math.abs));
    };
    const own = found.map(({ event }) => at(event));
    const gaps = found.map(({ controls }, i) =>
      own[i]! - mean(controls.map(at))
    );
    const [events, difference] = [found.length, mean(gaps)];
    const variance = sum(gaps.map((gap) => (gap - difference) ** 2)) /
      (events - 1);
    const margin = studentT95(events - 1) * Math.sqrt(variance / events);
    return {
      target,
      from_day,
      to_day,
      events,
      around_alerts: mean(own),
      ordinary: mean(own) - difference,
      difference,
      low: difference - margin,
      high: difference + margin,
    };
  });
}

function describe({ target, difference, low, high }: EventEffect): string {
  const points = (share: number) => (share * 100).toFixed(2);
  const what = target === "return"
    ? "the total return"
    : "the size of daily moves";
  const side = difference > 0 ? "above" : "below";
  const verdict = low > 0 || high < 0
    ? `was ${
      points(Math.abs(difference))
    } percentage points ${side} that of ordinary times`
    : "could not be told from ordinary times";
  return `${what} ${verdict} (95% interval ${points(low)} to ${
    points(high)
  } points)`;
}

interface Days {
  returns: Series;
  seasons: Series;
  /** Whether an alert could have been raised on each day. */
  watched: readonly boolean[];
}

/** The market around alerts, against matched ordinary days. Give the strongest alert's day first. */
export function eventStudy(days: Days, alertDays: number[]): EventStudy {
  const found = matches(days, alertDays);
  const size = { alerts: alertDays.length, events: found.length };
  if (found.length < FEWEST_EVENTS) {
    const sentence =
      `Too little data: a comparison needs ${FEWEST_EVENTS} alerts on separate weeks, with prices around them and ordinary days to match, and this period has ${found.length}.`;
    return { ...size, days: [], after: [], sentence };
  }
  const after = effects(days.returns, found, 1, MAX_LAG);
  return {
    ...size,
    days: Array.from({ length: 2 * MAX_LAG + 1 }, (_, i) => i - MAX_LAG)
      .flatMap((day) => effects(days.returns, found, day, day)),
    after,
    sentence: `In the ${MAX_LAG} trading days after ${found.length} alerts, ${
      after.map(describe).join(", and ")
    }.`,
  };
}
