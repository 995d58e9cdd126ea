// A surprise is the part of a step's value that its own past and the calendar did not foretell.
// Every filter looks back only: one that looked ahead would turn a reaction into a lead.
import { normalScores } from "../statistics/normal.ts";
import { indicators, Regression } from "../statistics/regression.ts";
import {
  clip,
  isKnown,
  knownSteps,
  lagged,
  mean,
  pastAverage,
  placeAt,
  quantile,
  type Series,
  valuesAt,
} from "../statistics/series.ts";

export type Target = "return" | "volatility" | "edits";

/** What attention is tested against. */
export interface Outcome {
  observed: Series;
  surprises: { target: Target; values: Series }[];
  /** What the outcome had shown by the end of each step. */
  history: Series[];
}

/** Limits in standard deviations: attention is clipped at `OUTLIER`, and returns at `CRASH`. */
const OUTLIER = 1.75;
const CRASH = 6;
/** Residuals this small are rounding error, as left by a perfectly regular series. */
const ROUNDING_ERROR = 1e-10;
const MEAN_NORMAL_SIZE = Math.sqrt(2 / Math.PI);

/** The lags 1 to 5, or fewer when there is little to fit them on. */
function memory(steps: number): number[] {
  return [1, 2, 3, 4, 5].slice(0, Math.max(1, Math.floor(steps / 50)));
}

/**
 * Takes logarithms, so that steady growth is a straight line and a weekly rhythm a fixed offset,
 * whatever the unit.
 */
function logScale(values: Series): Series {
  const least = quantile(values, 0);
  if (least < 0) return values;
  const shift = least > 0 ? 0 : quantile(values.filter((v) => v > 0), 0.05);
  return values.map((value) => Math.log(value + shift));
}

/**
 * The size at which residuals are clipped. It comes from their mean size, since the median is zero
 * for a series of mostly zeros.
 */
function outlierLimit(residuals: Series): number {
  const limit = (cap: number) =>
    OUTLIER / MEAN_NORMAL_SIZE *
    mean(residuals.map((value) => Math.min(cap, Math.abs(value))));
  return limit(limit(Infinity));
}

/** The past of a series as regressors, both as it was and with its outliers tamed. */
function ownPast(values: Series): Series[] {
  const limit = outlierLimit(values.map((v, i) => v - (values[i - 1] ?? v)));
  const start = values[0] ?? 0;
  let level = start;
  const tamed = values.map((value) => {
    const kept = level + clip(value - level, limit);
    level += (kept - level) / 2;
    return kept;
  });
  return [
    ...memory(values.length).map((by) => lagged(values, by, start)),
    lagged(tamed, 1, start),
    pastAverage(tamed, 5, start),
    pastAverage(tamed, 30, start),
  ];
}

/** Attention without its trend, rhythm and memory, and with outliers clipped. */
export function attentionSurprises(series: Series, seasons: Series): number[] {
  const steps = knownSteps(series);
  const calendar = [steps, ...indicators(valuesAt(seasons, steps))];
  const values = new Regression(steps.length, calendar)
    .residuals(logScale(valuesAt(series, steps)));
  const fit = new Regression(steps.length, [...calendar, ...ownPast(values)]);
  const limit = outlierLimit(fit.residuals(values));
  if (!(limit > ROUNDING_ERROR)) return series.map(() => NaN);
  const surprises = fit.robustResiduals(values, limit)
    .map((value, i) => i === 0 ? NaN : clip(value, limit));
  return placeAt(surprises, steps, series.length);
}

/** What least squares on `columns` leaves of a series, at the steps where it is known. */
export function unexplained(series: Series, columns: Series[]): number[] {
  const steps = knownSteps(series);
  const rest = new Regression(
    steps.length,
    columns.map((column) => valuesAt(column, steps)),
  ).residuals(valuesAt(series, steps));
  const varies = rest.some((value) => Math.abs(value) > ROUNDING_ERROR);
  return placeAt(varies ? rest : [], steps, series.length);
}

/** Halfway between returns and their ranks: a crash still weighs most, but cannot decide alone. */
function tamedReturns(returns: Series): number[] {
  const spread = Math.sqrt(mean(returns.filter(isKnown).map((r) => r * r)));
  return normalScores(returns)
    .map((score, step) => (score + clip(returns[step]! / spread, CRASH)) / 2);
}

/** Returns and their sizes, less what the market's own past foretold. */
export function marketOutcome(returns: Series, seasons: Series): Outcome {
  const moves = tamedReturns(returns);
  const sizes = moves.map(Math.abs);
  const lags = memory(returns.filter(isKnown).length);
  const recent = (by: number) => [
    lagged(moves, by, 0),
    lagged(sizes, by, MEAN_NORMAL_SIZE),
  ];
  const past = [
    ...lags.flatMap(recent),
    pastAverage(sizes, 10, MEAN_NORMAL_SIZE),
    pastAverage(sizes, 50, MEAN_NORMAL_SIZE),
    // Falls raise volatility more than rises do.
    pastAverage(moves, 15, 0),
  ];
  const columns = [...past, ...indicators(seasons)];
  return {
    observed: returns,
    surprises: [
      { target: "return", values: unexplained(moves, columns) },
      { target: "volatility", values: unexplained(sizes, columns) },
    ],
    history: [...recent(0), ...past],
  };
}

/** Edits in the market's place, for testing news against them. */
export function editsOutcome(edits: Series, seasons: Series): Outcome {
  const values = attentionSurprises(edits, seasons);
  const lags = [0, ...memory(edits.filter(isKnown).length)];
  return {
    observed: edits,
    surprises: [{ target: "edits", values }],
    history: lags.map((by) => lagged(values, by, 0)),
  };
}
