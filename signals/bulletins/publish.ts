import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { scopeOf } from "../../db/additions/alert_scope.ts";
import { asJudge, sinceLastTime } from "../../db/additions/cursor.ts";
import {
  readAlertsToHeadline,
  readCandidates,
  writeHeadlines,
} from "../../db/additions/headlines.ts";
import {
  followCorrections,
  hasCorrectedQuotes,
  readToldNews,
  readUntoldNews,
  type UntoldNews,
  writeBulletins,
} from "../../db/bulletins/writes.ts";
import { asEditWriter } from "../../db/edits/writes.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import type { Queryable } from "../../db/postgres/snapshot.ts";
import type { Positions } from "../../db/spikes/pages.ts";
import { pageKey } from "../../shared/domain/wikis.ts";
import { discountHidden } from "./additions.ts";
import { chooseHeadline } from "./headline.ts";
import { isWorthTelling, TOLD_FOR } from "./repeats.ts";

const NEWS_AT_ONCE = 500;

/** The same revision gives the same id in every store. */
function bulletinId({ wiki, rev_id }: UntoldNews): string {
  return createHash("sha256").update(`bulletin ${wiki} ${rev_id}`)
    .digest("hex").slice(0, 16);
}

async function issueBulletins(sql: Sql, reads: Queryable): Promise<number> {
  for (let issued = 0;;) {
    const untold = await readUntoldNews(reads, NEWS_AT_ONCE);
    const [first, last] = [untold[0], untold.at(-1)];
    if (!first || !last) return issued;
    const told = [
      ...await readToldNews(reads, untold, {
        from: new Date(+first.dt - TOLD_FOR),
        to: new Date(+last.dt + TOLD_FOR),
      }),
    ];
    const judged = untold.map((addition) => {
      const { wiki, rev_id, page_qid } = addition;
      const news = { ...addition, ...addition.news };
      const earlier = told.filter((other) =>
        pageKey(other) === pageKey(news) ||
        (page_qid !== null && other.page_qid === page_qid)
      );
      if (!isWorthTelling(news, earlier)) return { wiki, rev_id, id: null };
      told.push(news);
      issued++;
      return { wiki, rev_id, id: bulletinId(addition) };
    });
    await asEditWriter(sql, (tx) => writeBulletins(tx, judged));
  }
}

async function updateHeadlines(
  sql: Sql,
  reads: Queryable,
  changed: Positions,
): Promise<void> {
  for (const alert of await readAlertsToHeadline(reads, changed)) {
    const chosen = chooseHeadline(
      await readCandidates(reads, scopeOf(alert)),
      alert.started_at,
    );
    const { text: headline = null, detail: headline_detail = null } = chosen ??
      {};
    const isSame = headline === alert.headline &&
      isDeepStrictEqual(headline_detail, alert.headline_detail);
    if (isSame) continue;
    await asEditWriter(
      sql,
      (tx) => writeHeadlines(tx, [{ id: alert.id, headline, headline_detail }]),
    );
  }
}

/**
 * Brings headlines and bulletins up to date with the stored additions, and returns the number of
 * bulletins issued. The texts stage calls it in each round, and `replay` before it exits.
 *
 * Its position is in the store, so what a failure or a restart interrupts is done by the next call.
 */
export function publishQuotes(sql: Sql): Promise<number> {
  return asJudge(sql, async (reads) => {
    await discountHidden(sql, reads);
    await sinceLastTime(reads, "headlines", async (changed) => {
      if (await hasCorrectedQuotes(reads, changed)) {
        await asEditWriter(sql, (tx) => followCorrections(tx, changed));
      }
      await updateHeadlines(sql, reads, changed);
    });
    return await issueBulletins(sql, reads);
  });
}
