import type { HeadlineDetail } from "../../shared/domain/addition.ts";
import type { ItemMarks } from "../../shared/domain/companies.ts";
import type { AlertFilter } from "../../shared/domain/alert_filter.ts";
import { everyKeyOf } from "../../shared/keys.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import { type Evidence, evidenceSchema } from "./evidence.ts";
import { passesFilterSql } from "./filter.ts";

export const SPIKE_KINDS = ["page", "region", "dispute"] as const;
export type SpikeKind = typeof SPIKE_KINDS[number];

export const PACES = ["sudden", "building"] as const;
export type Pace = typeof PACES[number];

/** What the detector measures of an alert. */
export interface DetectedSpike {
  id: string;
  kind: SpikeKind;
  page_qid: string | null;
  wiki: string | null;
  /** The article with the most editors, or the country's name. */
  title: string;
  country_code: string | null;
  country_codes: string[];
  topics: string[];
  started_at: Date;
  detected_at: Date;
  ended_at: Date | null;
  score: number;
  observed: number;
  expected: number;
  editors: number;
  languages: number;
  reason: string;
  evidence: Evidence;
}

export const DETECTED_COLUMNS = everyKeyOf<DetectedSpike>({
  id: true,
  kind: true,
  page_qid: true,
  wiki: true,
  title: true,
  country_code: true,
  country_codes: true,
  topics: true,
  started_at: true,
  detected_at: true,
  ended_at: true,
  score: true,
  observed: true,
  expected: true,
  editors: true,
  languages: true,
  reason: true,
  evidence: true,
});

/** A row of `wm_spike` as it is published. */
export interface Spike extends DetectedSpike, ItemMarks {
  pace: Pace;
  /** The id of its story's first alert. */
  story_id: string;
  /** A quote of what an editor added. */
  headline: string | null;
  headline_detail: HeadlineDetail | null;
}

export const SPIKE_COLUMNS: (keyof Spike)[] = [
  ...DETECTED_COLUMNS,
  ...everyKeyOf<Omit<Spike, keyof DetectedSpike>>({
    pace: true,
    story_id: true,
    headline: true,
    headline_detail: true,
    symbols: true,
    symbol_links: true,
    category: true,
  }),
];

export interface SpikeQuery extends AlertFilter {
  ids?: string[];
  kinds?: SpikeKind[];
  paces?: Pace[];
  /** Only the alerts of these stories. */
  stories?: string[];
  open?: boolean;
  /** Bounds on `detected_at`; `to` is exclusive. */
  from?: Date;
  to?: Date;
  /** The last row of the page before. */
  after?: Pick<Spike, "detected_at" | "id">;
  limit: number;
}

async function select<Row extends object>(
  sql: Queryable,
  columns: (keyof Spike)[],
  query: SpikeQuery,
): Promise<Row[]> {
  const { ids, kinds, paces, stories, open, from, to, after, limit } = query;
  const rows = await sql<Row[]>`
    select ${sql(columns)} from wm_spike where ${passesFilterSql(sql, query)}
    ${ids ? sql`and id = any (${ids}::text[])` : sql``}
    ${kinds ? sql`and kind = any (${kinds}::text[])` : sql``}
    ${paces ? sql`and pace = any (${paces}::text[])` : sql``}
    ${stories ? sql`and story_id = any (${stories}::text[])` : sql``}
    ${open === undefined ? sql`` : sql`and (ended_at is null) = ${open}`}
    ${from ? sql`and detected_at >= ${from}` : sql``}
    ${to ? sql`and detected_at < ${to}` : sql``}
    ${
    after
      ? sql`and (detected_at, id) < (${after.detected_at}, ${after.id})`
      : sql``
  }
    order by detected_at desc, id desc limit ${limit}`;
  return [...rows];
}

/** Alerts, the last raised first. */
export function readSpikes(
  sql: Queryable,
  query: SpikeQuery,
): Promise<Spike[]> {
  return select(sql, SPIKE_COLUMNS, query);
}

export type BriefAlert = Omit<Spike, "evidence">;

/** As `readSpikes`, without the evidence, which is most of an alert's size. */
export function readBriefAlerts(
  sql: Queryable,
  query: SpikeQuery,
): Promise<BriefAlert[]> {
  return select(
    sql,
    SPIKE_COLUMNS.filter((column) => column !== "evidence"),
    query,
  );
}

/** One alert. The id of an alert that was merged into another leads to that one. */
export async function readSpike(
  sql: Queryable,
  id: string,
): Promise<Spike | null> {
  const [row] = await sql<Spike[]>`
    select ${sql(SPIKE_COLUMNS)} from wm_spike
    where id = coalesce((select replaced_by from wm_spike_withdrawn where id = ${id}), ${id})`;
  return row ? { ...row, evidence: evidenceSchema.parse(row.evidence) } : null;
}

/** How many alerts about a period were first raised after a position of `wm_change_seq`. */
export async function countSpikesRaised(
  sql: Queryable,
  { after, from, to }: { after: number; from: Date; to: Date },
): Promise<number> {
  const [row] = await sql<{ count: number }[]>`
    select count(*) from wm_spike
    where seq > ${after} and raised_seq > ${after} and started_at <= ${to} and quiet_at >= ${from}`;
  return row?.count ?? 0;
}

/** The ids of a story's alerts, in the order in which they were raised. */
export async function readStoryAlertIds(
  sql: Queryable,
  story: string,
): Promise<string[]> {
  const rows = await sql<{ id: string }[]>`
    select id from wm_spike where story_id = ${story} order by id <> story_id, detected_at, id`;
  return rows.map(({ id }) => id);
}
