// What the Questions page and its API route share.
import { LRUCache } from "lru-cache";
import { z } from "zod";
import { areStillNamed } from "../../db/counts/questions.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { perStore } from "../../db/postgres/per_store.ts";
import { MINUTE, SECOND } from "../../shared/time/time.ts";
import { wikiNamed } from "../../shared/domain/wikis.ts";
import {
  type Answer,
  answerQuestion,
  type Filters,
} from "../../signals/questions/answer.ts";
import {
  QUESTION_NAMES,
  type QuestionName,
} from "../../signals/questions/names.ts";
import { inTurn, oneOf } from "./markets/analysis.ts";
import { listParameters } from "./http/parameters.ts";
import { countryParameter } from "./http/page.ts";

export const stockParameters = {
  question: oneOf(QUESTION_NAMES).optional(),
  wiki: z.string().transform(wikiNamed)
    .pipe(z.string("must name a Wikipedia, such as enwiki or de")).optional(),
  country: countryParameter.optional(),
  bots: z.stringbool("must be true or false").optional(),
  limit: listParameters.limit.unwrap().optional(),
};

const SLOW = SECOND / 4;
const answersOf = perStore(() =>
  new LRUCache<string, Promise<Answer>>({ max: 32, ttl: MINUTE })
);

/**
 * Answers wait their turn, and a slow one, which reads days of edits, is reused for a minute,
 * unless Wikipedia has hidden a name in it since.
 */
export async function sharedAnswer(
  sql: Sql,
  name: QuestionName,
  filters: Filters,
  url: URL,
): Promise<Answer> {
  const kept = answersOf(sql);
  // The cache key uses the query as written, since a span such as 6h parses to
  // a new time at each request.
  const key = `${name} ${url.pathname}${url.search}`;
  const known = kept.get(key);
  if (known) {
    const answer = await known;
    if (name !== "active-editors" || await areStillNamed(sql, answer.rows)) {
      return answer;
    }
  }
  const started = performance.now();
  const answer = inTurn(() => answerQuestion(sql, name, filters), "scan");
  kept.set(key, answer);
  answer.then(
    () =>
      // Names are not kept, since Wikipedia may hide one at any time.
      name === "active-editors" || performance.now() - started < SLOW
        ? kept.delete(key)
        : kept.set(key, answer),
    () => kept.delete(key),
  );
  return answer;
}
