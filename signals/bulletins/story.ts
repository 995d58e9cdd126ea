import { type ScopedAlert, scopeOf } from "../../db/additions/alert_scope.ts";
import {
  type AlertEdit,
  readAlertAdditions,
  readAlertEdits,
} from "../../db/additions/reads.ts";
import type { Queryable } from "../../db/postgres/snapshot.ts";
import {
  type Addition,
  type HeadlineDetail,
  publishersOf,
  QUOTE_CREDIT,
  revisionUrl,
} from "../../shared/domain/addition.ts";
import { isLoggedOut } from "../../shared/domain/people.ts";
import { hostOfWiki, pageKey } from "../../shared/domain/wikis.ts";
import { readHistory } from "../spikes/history.ts";
import { alreadyPublished, type Published } from "./published.ts";

/** How far to trust an alert. */
export interface Trust {
  /** The different publishers that standing additions cite, and their number. */
  publishers: string[];
  independent_sources: number;
  /** The edits by people since the alert's start, of which the shares are taken. */
  edits: number;
  /** From 0 to 1. Null once retention has removed the edits. */
  reverted_share: number | null;
  logged_out_share: number | null;
}

export interface AlertStory {
  /** Oldest first, with reverted ones among them. `url` is the revision's diff. */
  additions: (Addition & { url: string })[];
  trust: Trust;
  /** One diff of the whole surge, on the article with the most edits. */
  diff_url: string | null;
  /** For the headline, to copy. Null without one. */
  citation: string | null;
  published: Published | null;
}

type Alert = ScopedAlert & {
  headline?: string | null;
  headline_detail?: HeadlineDetail | null;
};

function trustOf(alert: Alert, edits: AlertEdit[], told: Addition[]): Trust {
  const withdrawn = new Set(
    told.filter(({ standing }) => !standing)
      .map(({ wiki, rev_id }) => `${wiki} ${rev_id}`),
  );
  const acts = readHistory(edits).filter(({ edit, time }) =>
    !edit.bot && time >= +alert.started_at
  );
  const shareOf = (some: unknown[]): number | null =>
    acts.length > 0 ? Number((some.length / acts.length).toFixed(3)) : null;
  const publishers = publishersOf(
    told.flatMap(({ standing, sources }) => standing ? sources : []),
  );
  return {
    publishers,
    independent_sources: publishers.length,
    edits: acts.length,
    reverted_share: shareOf(
      acts.filter(({ edit, undoneAt }) =>
        undoneAt < Infinity || withdrawn.has(`${edit.wiki} ${edit.revision}`)
      ),
    ),
    logged_out_share: shareOf(
      acts.filter(({ edit }) => isLoggedOut(edit.user)),
    ),
  };
}

function surgeDiffUrl(edits: AlertEdit[]): string | null {
  const [busiest = []] = [
    ...Map.groupBy(edits.filter(({ revision }) => revision), pageKey).values(),
  ].sort((a, b) => b.length - a.length);
  const [first, last] = [busiest[0], busiest.at(-1)];
  const host = first && hostOfWiki(first.wiki);
  if (!host || !last) return null;
  const before = first.parent ?? first.revision;
  return `https://${host}/w/index.php?diff=${last.revision}&oldid=${before}`;
}

/** A quote with all that the licence and a reader need to find it again. */
export function citationOf(
  text: string,
  quoted: Pick<HeadlineDetail, "wiki" | "title" | "rev_id"> & {
    dt: string | Date;
  },
): string {
  const time = new Date(quoted.dt).toISOString().slice(0, 16).replace("T", " ");
  return `“${text}” Wikipedia contributors, “${quoted.title}”, revision ${quoted.rev_id} ` +
    `of ${time} UTC, ${revisionUrl(quoted)}. ${QUOTE_CREDIT.licence}.`;
}

/** What editors added during an alert, and how far to trust it. For pages, the API and MCP. */
export async function storyOfAlert(
  sql: Queryable,
  alert: Alert,
): Promise<AlertStory> {
  const scope = scopeOf(alert);
  const additions = await readAlertAdditions(sql, scope);
  const edits = await readAlertEdits(sql, scope);
  const { headline, headline_detail } = alert;
  return {
    additions: additions.map((row) => ({ ...row, url: revisionUrl(row) })),
    trust: trustOf(alert, edits, additions),
    diff_url: surgeDiffUrl(
      edits.filter(({ time }) => time >= +alert.started_at),
    ),
    citation: headline && headline_detail
      ? citationOf(headline, headline_detail)
      : null,
    published: alreadyPublished(additions),
  };
}
