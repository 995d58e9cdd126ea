import { articlesOfItems } from "../../../db/companies/reads.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import { type ArticleDay, readArticleDays } from "../../../db/watch/days.ts";
import { readHistory } from "../../../db/watch/history.ts";
import { readCompanies } from "../../../db/watch/holdings.ts";
import type { Market } from "../../../shared/domain/markets.ts";
import type { Page } from "../../../shared/domain/wikis.ts";
import type { Period } from "../../../shared/time/time.ts";
import type { Finding } from "../../../signals/markets/findings.ts";
import { testDaily } from "../../../signals/markets/article_attention.ts";
import {
  type SoundCloses,
  soundCloses,
} from "../../../signals/markets/moves.ts";
import { briefCache } from "../brief_cache.ts";
import { inTurn } from "../markets/analysis.ts";
import { type Holding, loadHoldings, withCompanies } from "./holdings.ts";
import { loadStories, type Story } from "./stories.ts";

const MOST_STORIES = 200;

export interface CompanyRecord {
  holding: Holding;
  /** The article whose readers and editors are counted. */
  page: Page | null;
  /** The lists that follow it. */
  lists: string[];
  days: ArticleDay[];
  prices: SoundCloses;
  stories: Story[];
  /** Readers, then editors, against its price; none without prices. */
  findings: Finding[];
}

const verdicts = briefCache(64);

function testArticle(
  sql: Sql,
  market: Market,
  days: ArticleDay[],
  period: Period,
): Promise<Finding[]> {
  const series = ([
    ["Readers", "readership", "views"],
    ["Editors", "editor turnout", "editors"],
  ] as const).map(([name, subject, column]) => ({
    name,
    subject,
    points: days.flatMap(({ day, [column]: value }) =>
      value === null ? [] : { day, value }
    ),
  })).filter(({ points }) => points.length > 0);
  if (series.length === 0) return Promise.resolve([]);
  const key = JSON.stringify([
    market.symbol,
    market.daily_at,
    period,
    series.map(({ points }) => points.length),
  ]);
  return verdicts(
    sql,
    key,
    () => inTurn(() => testDaily(sql, market, series, period)),
  );
}

async function articleOf(
  sql: Sql,
  { company, market }: Holding,
): Promise<Page | null> {
  const candidates = [
    company && await readHistory(sql, company.qid),
    market,
    ...await articlesOfItems(sql, company ? [company.qid] : []),
  ];
  const { wiki, title } = candidates.find((page) => page?.title) ?? {};
  return wiki && title ? { wiki, title } : null;
}

/** What a company's page shows for a period; null if neither a company nor a market has the symbol. */
export async function loadCompany(
  sql: Sql,
  symbol: string,
  period: Period,
): Promise<CompanyRecord | null> {
  const [holding] = await loadHoldings(sql, await withCompanies(sql, [symbol]));
  if (!holding?.company && !holding?.market) return null;
  const { company, market } = holding;
  const page = await articleOf(sql, holding);
  const qid = company?.qid ?? null;
  const listed = {
    symbols: [symbol],
    items: [],
    articles: page ? [`${page.wiki}:${page.title}`] : [],
    countries: [],
    topics: [],
  };
  const [days, prices, stories, [followed]] = await Promise.all([
    readArticleDays(sql, { qid, page }, period),
    market
      ? soundCloses(sql, market, {
        from: +period.from,
        to: Math.min(+period.to, Date.now()),
      })
      : { closes: [], before: null, doubts: [] },
    loadStories(sql, { listed, ...period, limit: MOST_STORIES }),
    qid ? readCompanies(sql, { items: [qid], limit: 1 }) : [],
  ]);
  const findings = market && prices.closes.length > 0
    ? await testArticle(sql, market, days, period)
    : [];
  const lists = followed?.lists ?? [];
  return { holding, page, lists, days, prices, stories, findings };
}
