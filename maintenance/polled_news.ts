import type { Sql } from "../db/postgres/connect.ts";
import {
  alertsNear,
  dayToThin,
  thinNewsDay,
} from "../db/retention/polled_news.ts";
import { newsForAlert } from "../signals/news_match.ts";

/** Removes the polled news from before `cutoff` that no alert shows, and says how many events. */
export async function thinPolledNews(
  sql: Sql,
  cutoff: Date,
  signal: AbortSignal,
): Promise<number> {
  let removed = 0;
  for (let day; !signal.aborted && (day = await dayToThin(sql, cutoff));) {
    const kept: string[] = [];
    for (const alert of await alertsNear(sql, day)) {
      if (signal.aborted) return removed;
      const { stories } = await newsForAlert(sql, alert);
      kept.push(...stories.map(({ url }) => url));
    }
    removed += await thinNewsDay(sql, day, cutoff, kept);
  }
  return removed;
}
