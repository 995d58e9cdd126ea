// The part of upkeep that keeps the dashboard quick.
import type { Sql } from "../db/connect.ts";
import { EDITOR_RANKINGS } from "../db/editor_rankings.ts";
import { summariseSomeHours } from "../db/hour_summaries.ts";
import { renewRanking } from "../db/rankings.ts";
import { SUBJECT_RANKINGS } from "../db/trending.ts";
import { MINUTE } from "../shared/time.ts";
import { sleep } from "../shared/waiting.ts";

/** Summarises the hours that have changed, and renews the rankings of editors. Either may take minutes. */
export async function summariseStore(
  sql: Sql,
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted && await summariseSomeHours(sql));
  for (const ranking of EDITOR_RANKINGS) {
    await renewRanking(sql, ranking, signal);
  }
}

/** Renews the rankings of trending pages until `signal` aborts. */
export async function keepTrending(
  sql: Sql,
  signal: AbortSignal,
): Promise<void> {
  for (; !signal.aborted; await sleep(MINUTE, signal)) {
    for (const ranking of Object.values(SUBJECT_RANKINGS)) {
      await renewRanking(sql, ranking, signal);
    }
  }
}
