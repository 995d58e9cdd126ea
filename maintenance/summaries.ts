// The part of upkeep that keeps the dashboard quick.
import type { Sql } from "../db/postgres/connect.ts";
import { EDITOR_RANKINGS } from "../db/counts/editor_rankings.ts";
import { summariseSomeHours } from "../db/counts/hour_summaries.ts";
import { renewRanking } from "../db/counts/rankings.ts";
import { SUBJECT_RANKINGS } from "../db/counts/trending.ts";
import { describeError } from "../shared/errors.ts";
import type { Stage } from "../shared/telemetry/stage.ts";
import { MINUTE } from "../shared/time/time.ts";
import { sleep } from "../shared/async/waiting.ts";

const REST_AFTER_FAILURE = 30 * MINUTE;

type SummaryRunner = (
  summary: string,
  make: () => Promise<void>,
) => Promise<void>;

/**
 * Makes a runner that reports a failed summary instead of throwing, and then skips it for a while.
 * Readers can do without a summary, and its failure must not stop retention too.
 */
export function reportingFailures(stage: Stage): SummaryRunner {
  const restsUntil = new Map<string, number>();
  return async (summary, make) => {
    if (Date.now() < (restsUntil.get(summary) ?? 0)) return;
    await make().then(() => stage.setTrouble(summary, null), (error) => {
      restsUntil.set(summary, Date.now() + REST_AFTER_FAILURE);
      stage.setTrouble(
        summary,
        `Cannot summarise ${summary} (${
          describeError(error)
        }). Pages may be slow until the next try.`,
      );
    });
  };
}

/** Summarises the hours that have changed, and renews the rankings of editors. Either may take minutes. */
export async function summariseStore(
  sql: Sql,
  signal: AbortSignal,
  run: SummaryRunner = (_, make) => make(),
): Promise<void> {
  await run("hours", async () => {
    while (!signal.aborted && await summariseSomeHours(sql));
  });
  for (const ranking of EDITOR_RANKINGS) {
    await run(ranking.name, () => renewRanking(sql, ranking, signal));
  }
}

/** Renews the rankings of trending pages until `signal` aborts. */
export async function keepTrending(
  sql: Sql,
  signal: AbortSignal,
  run: SummaryRunner,
): Promise<void> {
  for (; !signal.aborted; await sleep(MINUTE, signal)) {
    for (const ranking of Object.values(SUBJECT_RANKINGS)) {
      await run(ranking.name, () => renewRanking(sql, ranking, signal));
    }
  }
}
