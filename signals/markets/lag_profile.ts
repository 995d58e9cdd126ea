import { type Correlation, correlation } from "../statistics/correlation.ts";
import { bestOf } from "../statistics/multiple_tests.ts";
import { isKnown, quantile, type Series } from "../statistics/series.ts";
import {
  attentionSurprises,
  type Outcome,
  type Target,
  unexplained,
} from "./surprises.ts";
import { MAX_LAG, type Timeline } from "./timeline.ts";

/** The chance of a false finding that is accepted, alone or as a false discovery rate. */
export const LEVEL = 0.05;

export const FEWEST_STEPS = 60;
const FEWEST_PER_SEASON = 5;
/** Five years of a monthly export share only 59 months with the same years' returns. */
const FEWEST_MONTHS = 48;
/** A test needs this many steps that differ from the usual value, which for a quiet series is zero. */
export const FEWEST_ACTIVE = 10;

export interface LagTest extends Omit<Correlation, "p"> {
  target: Target;
  /** In steps. Positive means that attention came first. */
  lag: number;
  /** As if this were the only test. */
  p_alone: number;
  /** Allowing for every lag and target. */
  p: number;
}

export interface LagProfile {
  /** Steps at which both series are known, and how many a test needs. */
  n: number;
  needed: number;
  /** Empty when there is too little data. */
  tests: LagTest[];
}

/** Attention's surprises as they enter the test at each lag. */
export function surprisesByLag(
  attention: Series,
  outcome: Outcome,
  { seasons }: Timeline,
): (lag: number) => Series {
  const surprises = attentionSurprises(attention, seasons);
  // Attention that only reacts to today's market would seem to predict tomorrow's, since volatility
  // persists. So leads are tested on what the market's own history does not explain.
  const news = unexplained(surprises, outcome.history);
  return (lag) => lag > 0 ? news : surprises;
}

/** Tests one series against each target, at each lag. */
export function lagProfile(
  attention: Series,
  outcome: Outcome,
  timeline: Timeline,
): LagProfile {
  const shared = (_: number, step: number) =>
    isKnown(attention[step]) && isKnown(outcome.observed[step]);
  const values = attention.filter(shared);
  const seasons = new Set(timeline.seasons.filter(shared)).size;
  const size = {
    n: values.length,
    needed: timeline.step === "month"
      ? FEWEST_MONTHS
      : Math.max(FEWEST_STEPS, FEWEST_PER_SEASON * seasons),
  };
  const usual = quantile(values, 0.5);
  const active = values.filter((value) => value !== usual).length;
  if (size.n < size.needed || active < FEWEST_ACTIVE) {
    return { ...size, tests: [] };
  }
  const at = surprisesByLag(attention, outcome, timeline);
  const found = outcome.surprises.flatMap(({ target, values }) =>
    Array.from({ length: 2 * MAX_LAG + 1 }, (_, i) => i - MAX_LAG)
      .flatMap((lag) => {
        const fitted = seasons + (lag > 0 ? outcome.history.length : 0);
        const test = correlation(at(lag), values, { lag, fitted });
        return test && test.n >= size.needed / 2
          ? { target, lag, ...test }
          : [];
      })
  );
  const tests = found.map(({ p, ...test }) => ({
    ...test,
    p_alone: p,
    p: bestOf(p, found.length),
  }));
  return { ...size, tests };
}

/**
 * A blip that lasts one step leaves an opposite surprise in the next, when attention fails to
 * stay up. If `test` is such an echo, this is the test of the blip itself.
 */
export function originOf(test: LagTest, tests: readonly LagTest[]): LagTest {
  return tests.find(({ target, lag, z, p }) =>
    target === test.target && lag === test.lag + 1 && p < LEVEL &&
    -z / test.z > 0.5
  ) ?? test;
}

/** The test that stands out most. */
export function strongest(tests: readonly LagTest[]): LagTest | undefined {
  return tests.toSorted((a, b) => Math.abs(b.z) - Math.abs(a.z))[0];
}
