import { isDeepStrictEqual } from "node:util";
import { asJudge, sinceLastTime } from "../../db/additions/cursor.ts";
import {
  type AdditionRow,
  readHiddenAfterReading,
  readPageRevisions,
  readPagesOf,
  type StoredRevision,
  writeAdditions,
} from "../../db/additions/page_history.ts";
import { asEditWriter } from "../../db/edits/writes.ts";
import type { Revision } from "../../db/log_events/hidden_revisions.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import type { Queryable } from "../../db/postgres/snapshot.ts";
import { purposeOf } from "../../shared/domain/edit_purpose.ts";
import { isLoggedOut, personOf } from "../../shared/domain/people.ts";
import type {
  Author,
  ReadRevision,
} from "../../shared/domain/revision_change.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import { newsIn, quoteOf } from "./news.ts";
import { TRACED_REVISIONS, tracePassages } from "./trace.ts";

function authorOf({ bot, user }: StoredRevision): Author {
  return bot ? "bot" : isLoggedOut(user) ? "logged-out" : "registered";
}

/** What a revert brings is restored text, even when its removal was never read. */
function isRevert({ purpose, comment }: StoredRevision): boolean {
  return /^(?:cleanup|rollback|revert)$/.test(
    purpose ?? purposeOf(comment) ?? "",
  );
}

/** The additions of a page that are new, or whose fate the revisions in `read` have changed. */
function changedAdditions(
  { wiki, title }: Page,
  stored: StoredRevision[],
  read: Map<number, ReadRevision>,
): AdditionRow[] {
  const known = stored.filter(({ rev_id, steps }) => steps || read.has(rev_id));
  const traced = tracePassages(known.map((revision) => {
    const fresh = read.get(revision.rev_id);
    return {
      time: +revision.dt,
      person: revision.bot || revision.hidden ? null : personOf(revision.user),
      steps: fresh?.steps ?? revision.steps ?? [],
      reverted: (fresh ?? revision).reverted,
      passages: revision.passages ??
        (fresh && !isRevert(revision) ? fresh.passages : []),
    };
  }));
  return known.flatMap((revision, index) => {
    const { rev_id, dt } = revision;
    const passages = traced[index] ?? [];
    if (isDeepStrictEqual(passages, revision.passages ?? [])) return [];
    const author = authorOf(revision);
    return [{
      wiki,
      rev_id,
      ...quoteOf(passages),
      links: [...new Set(passages.flatMap(({ links }) => links))],
      standing: passages.some(({ standing }) => standing),
      author,
      passages,
      news: newsIn({ wiki, title, rev_id, dt, author, passages }),
    }];
  });
}

/** Traces the pages of `around` again, with the revisions in `read` as just read, and stores what changes. */
async function retrace(
  sql: Sql,
  reads: Queryable,
  around: Revision[],
  read: ReadRevision[],
): Promise<void> {
  const additions: AdditionRow[] = [];
  // If its page is renamed at this moment, a revision is not found, and so stays wanted.
  const traced: ReadRevision[] = [];
  for (const page of await readPagesOf(reads, around)) {
    const stored = await readPageRevisions(reads, page, TRACED_REVISIONS);
    const own = read.filter(({ wiki }) => wiki === page.wiki);
    const byId = new Map(own.map((one) => [one.rev_id, one]));
    additions.push(...changedAdditions(page, stored, byId));
    traced.push(...stored.flatMap(({ rev_id }) => byId.get(rev_id) ?? []));
  }
  await asEditWriter(sql, (tx) => writeAdditions(tx, traced, additions));
}

/**
 * Stores what some revisions added, and marks the earlier additions and bulletins that they
 * reverted, removed or restored. The readers of feeds/revisions/ call it, in any order.
 *
 * It stores all or nothing, and repeating it changes nothing. A failure is thrown.
 */
export async function storeRevisions(
  sql: Sql,
  revisions: ReadRevision[],
): Promise<void> {
  if (revisions.length === 0) return;
  await asJudge(sql, (reads) => retrace(sql, reads, revisions, revisions));
}

/**
 * Takes back the support that a revision gave to earlier additions, once its text is hidden. The
 * result is then the same whether it was hidden before or after it was read. The caller is the judge.
 */
export function discountHidden(sql: Sql, reads: Queryable): Promise<void> {
  return sinceLastTime(reads, "hidden", async (changed) => {
    const hidden = await readHiddenAfterReading(reads, changed);
    if (hidden.length > 0) await retrace(sql, reads, hidden, []);
  });
}
