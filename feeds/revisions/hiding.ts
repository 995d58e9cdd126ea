import { readDueChecks, scheduleChecks } from "../../db/additions/checks.ts";
import { EVERYTHING } from "../../db/log_events/hidden_revisions.ts";
import { hideRevisions } from "../../db/log_events/hide.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { sleep } from "../../shared/async/waiting.ts";
import type { WikipediaApi } from "../../shared/mediawiki/api.ts";
import { MINUTE, SECOND } from "../../shared/time/time.ts";
import { type FetchedRevision, fetchRevisions, MOST_IDS } from "./fetch.ts";

/** How long a replica may lag, during which it does not know a revision that exists. */
export const REPLICA_LAG = 5 * SECOND;
const RETRY_CHECK_AFTER = 5 * MINUTE;

/** Hides in the store what the API says is hidden. */
export async function hideAsWikipediaDoes(
  sql: Sql,
  wiki: string,
  revisions: Iterable<[number, FetchedRevision | "gone"]>,
): Promise<void> {
  for (const [id, revision] of revisions) {
    const parts = revision === "gone" ? EVERYTHING : revision.hidden;
    if (parts.text || parts.comment || parts.user) {
      await hideRevisions(sql, wiki, [id], parts, "api");
    }
  }
}

/**
 * Asks whether one request's worth of quoted revisions are still visible, and hides those that are
 * not. False when no check is due. After a failure, which is thrown, they are checked again later.
 */
export async function checkQuotes(
  sql: Sql,
  api: WikipediaApi,
  signal: AbortSignal,
  replicaLag = REPLICA_LAG,
): Promise<boolean> {
  const due = await readDueChecks(sql, MOST_IDS);
  if (!due) return false;
  const ask = () =>
    fetchRevisions(api, due.wiki, due.ids, {
      priority: "companies",
      signal,
      withText: false,
    });
  try {
    let found = await ask();
    // Hiding cannot be undone, so it takes a second answer to believe that a revision is gone.
    if ([...found.values()].includes("gone")) {
      await sleep(replicaLag, signal);
      found = await ask();
    }
    await hideAsWikipediaDoes(sql, due.wiki, found);
  } catch (error) {
    if (!signal.aborted) await scheduleChecks(sql, due, RETRY_CHECK_AFTER);
    throw error;
  }
  await scheduleChecks(sql, due);
  return true;
}
