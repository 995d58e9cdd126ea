import { DAY } from "../../shared/time/time.ts";
import { quantile } from "../statistics/series.ts";
import { type Break, findBreaks } from "./attention_breaks.ts";
import {
  type Dating,
  FRIDAY,
  periodAt,
  stepOfDates,
  SUNDAY,
  usualWeekday,
  weekdayName,
  withoutCopiedDays,
} from "./long_steps.ts";
import { isLong, type Step, stepHolding } from "./timeline.ts";

export interface GivenSeries {
  name: string;
  /** How a sentence names it; by default "attention". */
  subject?: string;
  /** Oldest first. `ts` is there if the series has several values a day. */
  points: { day: string; value: number; ts?: Date }[];
  /** What the dates of weeks or months name, where the source says. */
  dating?: Dating;
}

export interface TestedAttention {
  /** The sound part. `day` is the midnight of a value's date, or of the last day of its week or month. */
  points: { day: number; value: number; ts?: Date }[];
  /** The finest step that it allows. */
  step: Step;
  /** Of a weekly series. */
  firstWeekday?: number;
  warnings: string[];
}

/** The fewest days, and the fewest weeks or months, for which a collapse must last. */
const LASTING = { days: 14, periods: 6 };

function stepOf({ name, points }: GivenSeries): Step {
  if (points[0]?.ts) {
    const gaps = points.slice(1).map(({ ts }, i) => +ts! - +points[i]!.ts!);
    return stepHolding(quantile(gaps, 0.5));
  }
  // Two or three values do not show a step.
  if (points.length < 4) return "day";
  const step = stepOfDates(points.map(({ day }) => Date.parse(day)));
  if (typeof step === "string") return step;
  throw new Error(
    `Cannot test ${name}: its values are ${step} days apart; give one for each day, week or month`,
  );
}

function breakMessage(name: string, days: string[], found: Break): string {
  const [first, next] = [days[found.from], days[found.to]];
  if (found.kind === "start") {
    return `${name} only begins on ${next}, as when an article is new or renamed; what comes before is left out`;
  }
  return `${name} collapses on ${first}${
    next ? ` and recovers on ${next}` : ""
  }, as when an article is renamed; ${
    next ? "that stretch" : "what follows"
  } is left out`;
}

function soundPart({ name, points }: GivenSeries, step: Step) {
  const totals = new Map<string, number>();
  for (const { day, value } of points) {
    totals.set(day, (totals.get(day) ?? 0) + value);
  }
  const days = [...totals.keys()];
  const breaks = findBreaks(
    [...totals.values()],
    isLong(step) ? LASTING.periods : LASTING.days,
  );
  // The step on each side of a break is partly under one title and partly under the other.
  const unsound = new Set(
    breaks.flatMap(({ from, to }) => days.slice(Math.max(0, from - 1), to + 1)),
  );
  return {
    points: points.filter(({ day }) => !unsound.has(day)),
    warnings: breaks.map((found) => breakMessage(name, days, found)),
  };
}

/** A series from outside the store, as tests use it: with its step, its dates understood, and its breaks left out. */
export function testedAttention(
  whole: GivenSeries,
  given?: Dating,
): TestedAttention {
  const own = whole.points[0]?.ts ? whole.points : withoutCopiedDays(
    whole.points,
    ({ day, value }) => [Date.parse(day), value],
  );
  const series = { ...whole, points: [...own] };
  const step = stepOf(series);
  const sound = soundPart(series, step);
  const points = sound.points.map((one) => ({
    ...one,
    day: Date.parse(one.day),
  }));
  const { warnings } = sound;
  if (!isLong(step)) return { points, step, warnings };
  if (own !== whole.points) {
    warnings.push(
      `${series.name} has daily rows but changes once a ${step}, so it is tested by the ${step}`,
    );
  }

  const dates = points.map(({ day }) => day);
  const weekday = usualWeekday(dates);
  const known = given ?? series.dating;
  // No calendar begins its week on a Friday, and few on a Saturday.
  const dating = known ??
    (step === "week" && weekday >= FRIDAY ? "end" : "start");
  if (!known && step === "week") {
    warnings.push(
      `the attention is weekly, and each ${
        weekdayName(weekday)
      } is read as the ${dating} of its week; pass --attention-dates ${
        dating === "start" ? "end" : "start"
      } if that is wrong${
        weekday === SUNDAY ? ", as it is for pandas' weeks" : ""
      }`,
    );
  }
  const periods = {
    step,
    firstWeekday: dating === "start" ? weekday : (weekday + 1) % 7,
  };
  // A month may be dated by the midnight at which it ends.
  const back = step === "month" && dating === "end" ? DAY : 0;
  return {
    points: points.map((one) => ({
      ...one,
      day: periodAt(one.day - back, periods).to - DAY,
    })),
    step,
    firstWeekday: step === "week" ? periods.firstWeekday : undefined,
    warnings,
  };
}
