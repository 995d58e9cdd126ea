import { companiesByItem } from "../../../db/companies/reads.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import type { WatchRow } from "../../../db/watch/lists.ts";
import { countriesIn } from "../../../shared/domain/regions.ts";
import {
  type Holding,
  loadHoldings,
  newestFirst,
  withCompanies,
} from "./holdings.ts";
import { loadStories, type Story } from "./stories.ts";

const MOST_STORIES = 20;

export interface Board {
  holdings: Holding[];
  /** What is followed besides holdings, and the latest on it. */
  others: WatchRow[];
  stories: Story[];
}

/** A list that only the visitor knows. */
export async function loadOwnBoard(
  sql: Sql,
  symbols: string[],
): Promise<Board> {
  const holdings = await loadHoldings(sql, await withCompanies(sql, symbols));
  return { holdings: newestFirst(holdings), others: [], stories: [] };
}

function storiesOn(sql: Sql, entries: WatchRow[]): Promise<Story[]> {
  const valuesOf = (wanted: WatchRow["kind"]) =>
    entries.filter(({ kind }) => kind === wanted).map(({ value }) => value);
  const places = { country: valuesOf("country"), region: valuesOf("region") };
  const listed = {
    symbols: [],
    items: valuesOf("item"),
    articles: valuesOf("article"),
    countries: countriesIn(places) ?? [],
    topics: valuesOf("topic"),
  };
  return loadStories(sql, { listed, limit: MOST_STORIES });
}

/** The entries of stored lists. An item that is a listed company counts as a holding. */
export async function loadStoredBoard(
  sql: Sql,
  rows: WatchRow[],
): Promise<Board> {
  const entries = [
    ...new Map(rows.map((row) => [`${row.kind} ${row.value}`, row])).values(),
  ];
  const companies = await companiesByItem(
    sql,
    entries.filter(({ kind }) => kind === "item").map(({ value }) => value),
  );
  const listed = new Set(companies.map(({ qid }) => qid));
  const held = entries.filter(({ kind }) => kind === "symbol");
  const others = entries.filter(({ kind, value }) =>
    kind !== "symbol" && !(kind === "item" && listed.has(value))
  );
  const symbols = new Set([
    ...held.map(({ value }) => value),
    ...companies.filter(({ qid }) => !held.some((row) => row.page_qid === qid))
      .map(({ symbol }) => symbol),
  ]);
  const [{ holdings }, stories] = await Promise.all([
    loadOwnBoard(sql, [...symbols]),
    others.length > 0 ? storiesOn(sql, others) : [],
  ]);
  return { holdings, others, stories };
}
