import type { Bulletin } from "../../shared/domain/addition.ts";
import type { AlertFilter } from "../../shared/domain/alert_filter.ts";
import type { ItemMarks } from "../../shared/domain/companies.ts";
import { everyKeyOf } from "../../shared/keys.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import { passesFilterSql } from "../spikes/filter.ts";

/** A row of `wm_bulletin`, without its positions. */
export type StoredBulletin = Bulletin & ItemMarks & {
  /** The time of the edit that reverted or removed it. */
  withdrawn_at: Date | null;
};

export const BULLETIN_COLUMNS = everyKeyOf<StoredBulletin>({
  id: true,
  text: true,
  sources: true,
  standing: true,
  withdrawn_at: true,
  dt: true,
  wiki: true,
  title: true,
  page_qid: true,
  rev_id: true,
  country_codes: true,
  topics: true,
  symbols: true,
  symbol_links: true,
  category: true,
});

export interface BulletinQuery extends AlertFilter {
  standing?: boolean;
  /** Bounds on the time of the edit; `to` is exclusive. */
  from?: Date;
  to?: Date;
  /** The last row of the page before. */
  after?: Pick<Bulletin, "dt" | "id">;
  limit: number;
}

/** Bulletins, newest first. */
export async function readBulletins(
  sql: Queryable,
  query: BulletinQuery,
): Promise<StoredBulletin[]> {
  const { standing, from, to, after, limit } = query;
  const rows = await sql<StoredBulletin[]>`
    select ${sql(BULLETIN_COLUMNS)} from wm_bulletin
    where ${passesFilterSql(sql, query)}
    ${standing === undefined ? sql`` : sql`and standing = ${standing}`}
    ${from ? sql`and dt >= ${from}` : sql``}
    ${to ? sql`and dt < ${to}` : sql``}
    ${after ? sql`and (dt, id) < (${after.dt}, ${after.id})` : sql``}
    order by dt desc, id desc limit ${limit}`;
  return [...rows];
}

/** One bulletin. One that Wikipedia has hidden has no text, and does not stand. */
export async function readToldBulletin(
  sql: Queryable,
  id: string,
): Promise<StoredBulletin | null> {
  const [row] = await sql<StoredBulletin[]>`
    select ${sql(BULLETIN_COLUMNS)} from wm_bulletin_told where id = ${id}`;
  return row ?? null;
}
