// A share that is tied to an article is tested against that article, by the whole UTC day.
import {
  articlesOfItems,
  companiesBySymbol,
} from "../../db/companies/reads.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { readArticleDays } from "../../db/watch/days.ts";
import { readHistory } from "../../db/watch/history.ts";
import type { Market } from "../../shared/domain/markets.ts";
import { DAY, type Span } from "../../shared/time/time.ts";
import { examine, type Finding, judge, type Pairing } from "./findings.ts";
import {
  type GivenOptions,
  type GivenSeries,
  pairGiven,
} from "./given_series.ts";
import { readBarsAround } from "./moves.ts";
import { type Measure, MEASURES } from "./question.ts";

export interface Article {
  /** The company's item, if it is known. */
  qid: string | null;
  wiki: string;
  title: string;
}

const COLUMNS = {
  "edits": "edits",
  "human-edits": "human_edits",
  "editors": "editors",
} as const;

export type ArticleMeasure = Exclude<Measure, "news">;

/** The article that a user tied a share to, or else its company's. */
export async function articleOf(
  sql: Sql,
  { symbol, kind, wiki, title }: Market,
): Promise<Article | null> {
  if (kind !== "share") return null;
  const qid = (await companiesBySymbol(sql, [symbol]))
    .get(symbol.toUpperCase())?.qid;
  const history = qid ? await readHistory(sql, qid) : null;
  const own = history?.wiki && history.title
    ? { wiki: history.wiki, title: history.title }
    : qid && (await articlesOfItems(sql, [qid]))[0];
  const company = qid && own && { qid, wiki: own.wiki, title: own.title };
  if (!wiki || !title) return company || null;
  return company && company.wiki === wiki && company.title === title
    ? company
    : { qid: null, wiki, title };
}

async function pairDaily(
  sql: Sql,
  market: Market,
  series: GivenSeries[],
  options: GivenOptions,
): Promise<Pairing[]> {
  const bars = await readBarsAround(sql, market.symbol, {
    from: +(options.from ?? 0),
    to: +(options.to ?? Date.now() + DAY),
  });
  return pairGiven(series, { ...market, bars }, options);
}

/** Tests daily series, as one family, against a market's stored prices. */
export async function testDaily(
  sql: Sql,
  market: Market,
  series: GivenSeries[],
  options: GivenOptions = {},
): Promise<Finding[]> {
  return judge((await pairDaily(sql, market, series, options)).map(examine));
}

/** An article's editing, from its fetched history and the store's own edits, beside its share. */
export async function pairArticle(
  sql: Sql,
  market: Market,
  article: Article,
  { measure, step, period }: {
    measure: ArticleMeasure;
    step: GivenOptions["step"];
    period: Span;
  },
): Promise<Pairing[]> {
  const dates = { from: new Date(period.from), to: new Date(period.to) };
  const days = await readArticleDays(
    sql,
    { qid: article.qid, page: article },
    dates,
  );
  const points = days.flatMap(({ day, [COLUMNS[measure]]: value }) =>
    value === null ? [] : { day, value }
  );
  const subject = `${MEASURES[measure]} on the article`;
  return await pairDaily(
    sql,
    market,
    [{ name: article.title, subject, points }],
    { ...dates, step: step === "day" ? undefined : step },
  );
}
