import type { Page } from "../../shared/domain/wikis.ts";
import { HOUR } from "../../shared/time/time.ts";
import type { Spike } from "../spikes/reads.ts";

/** The first statement of a story often comes well before the crowd. */
export const READ_BEFORE_ALERT = 6 * HOUR;
/** A country's alert can have hundreds of articles, and only its busiest tell its story. */
export const REGION_ARTICLES = 5;

export type ScopedAlert =
  & Pick<Spike, "kind" | "page_qid" | "started_at" | "ended_at">
  & { evidence: { pages: Page[] } };

/** The articles and the period whose edits tell an alert's story. */
export interface AlertScope {
  qid: string | null;
  pages: Page[];
  from: Date;
  /** Null while the alert is open. */
  to: Date | null;
}

export function scopeOf(alert: ScopedAlert): AlertScope {
  const most = alert.kind === "region" ? REGION_ARTICLES : undefined;
  return {
    qid: alert.page_qid,
    pages: alert.evidence.pages.slice(0, most)
      .map(({ wiki, title }) => ({ wiki, title })),
    from: new Date(+alert.started_at - READ_BEFORE_ALERT),
    to: alert.ended_at,
  };
}

/** SQL for the rows of `wm_edit` or `wm_addition` within the scope given as JSON in $1. */
export function inScope(table: "wm_edit" | "wm_addition"): string {
  const during = `r.dt >= s."from" and r.dt <= coalesce(s."to", 'infinity')`;
  return `
    select r.* from json_to_record($1::text::json)
      as s (qid text, pages json, "from" timestamptz, "to" timestamptz),
    lateral (
      select r.* from ${table} r where r.page_qid = s.qid and ${during}
      union all
      select r.* from json_to_recordset(s.pages) as p (wiki text, title text), lateral (
        select * from ${table} r where r.wiki = p.wiki and r.title = p.title and ${during}
          and (r.page_qid = s.qid) is not true offset 0
      ) as r
    ) as r`;
}
