// What the routes that run statistics share: their parameters, and a bound on their cost.
import { z } from "zod";
import type { Sql } from "../../../db/postgres/connect.ts";
import {
  type Measure,
  MEASURES,
  QuestionError,
} from "../../../signals/markets/question.ts";
import { STEPS } from "../../../signals/markets/timeline.ts";
import { briefCache } from "../brief_cache.ts";
import { badParameter, HttpError } from "../http/errors.ts";
import { keyText, listParameters } from "../http/parameters.ts";

const MOST_WAITING = 16;

export function oneOf<const Value extends string>(values: readonly Value[]) {
  return z.string().toLowerCase().pipe(
    z.enum(values, `must be among ${values.join(", ")}`),
  );
}

export const questionParameters = {
  country: keyText.optional(),
  topic: keyText.optional(),
  symbol: keyText.optional(),
  measure: oneOf(Object.keys(MEASURES) as Measure[]).optional(),
  step: oneOf(STEPS).optional(),
  from: listParameters.from,
  to: listParameters.to,
};

export const QUESTION_MEANINGS = {
  country: "One two-letter ISO code",
  topic: "One topic key",
  symbol: "A market; by default the country's index",
  measure: "What counts as attention",
  step: "The length of a step",
};

class Queue {
  #last: Promise<unknown> = Promise.resolve();
  #waiting = 0;

  run<T>(work: () => Promise<T>): Promise<T> {
    if (this.#waiting >= MOST_WAITING) {
      throw new HttpError(
        503,
        "Too many analyses are waiting. Try again shortly.",
      );
    }
    this.#waiting++;
    const result = this.#last.then(work).finally(() => this.#waiting--);
    this.#last = result.catch(() => {});
    return result;
  }
}

/** Scans have a queue of their own, so that none holds up a single test. */
const queues = { single: new Queue(), scan: new Queue() };

/** Runs analyses one at a time, and turns a bad question into a 400. */
export async function inTurn<T>(
  work: () => Promise<T>,
  queue: keyof typeof queues = "single",
): Promise<T> {
  try {
    return await queues[queue].run(work);
  } catch (error) {
    if (!(error instanceof QuestionError)) throw error;
    throw badParameter(error.parameter, error.problem);
  }
}

const scans = briefCache(16);

/** Like `inTurn`, but for a minute requests with the same `key` share one answer. */
export function sharedScan<Row extends object>(
  sql: Sql,
  key: string,
  work: () => Promise<Row[]>,
): Promise<Row[]> {
  return scans(sql, key, () => inTurn(work, "scan"));
}
