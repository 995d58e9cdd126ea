// The tests of stored attention, as plain JSON for the command line, the API and the dashboard.
import type { Sql } from "../../db/postgres/connect.ts";
import { lacksHours, type Market } from "../../shared/domain/markets.ts";
import { pairArticle } from "./article_attention.ts";
import {
  examine,
  type Examined,
  type Finding,
  judge,
  type Pairing,
} from "./findings.ts";
import { calendarGrid, marketGrid } from "./grid.ts";
import { MEASURES, placeName, type Question } from "./question.ts";
import {
  rollingCorrelation,
  type RollingOptions,
  type RollingPoint,
} from "./rolling.ts";
import { requiredMarket, type Scope, scopeOf } from "./scope.ts";
import { StoredAttention } from "./stored_attention.ts";
import { editsOutcome, marketOutcome } from "./surprises.ts";
import { isIntraday } from "./timeline.ts";

interface TestedPair {
  country_code: string;
  topic: string;
  /** Null in a test against edits. */
  symbol: string | null;
  /** The title of the article that was tested in place of the country and topic. */
  article: string | null;
}

export type StoredFinding = Finding & TestedPair;

/** Several topics of one country, against one market or, without one, against its edits. */
export interface Group {
  country: string;
  topics: string[];
  market: Market | null;
}

export async function pairingsOf(
  sql: Sql,
  { measure, step, period }: Scope,
  { country, topics, market }: Group,
  stored: StoredAttention,
): Promise<(Pairing & TestedPair)[]> {
  const timeline = market
    ? await marketGrid(sql, market, step, period)
    : calendarGrid(step, period);
  const { windows, returns, seasons } = timeline;
  const series = await stored.read(measure, country, topics, windows);
  const edits = market
    ? []
    : await stored.read("edits", country, topics, windows);
  const prices = market && marketOutcome(returns, seasons);
  return topics.map((topic, i) => ({
    series: `${placeName(country)}: ${topic}`,
    country_code: country,
    topic,
    symbol: market?.symbol ?? null,
    article: null,
    attention: series[measure === "news" ? 0 : i]!.rates,
    outcome: prices ?? editsOutcome(edits[i]!.rates, seasons),
    timeline,
    subject: MEASURES[measure],
    against: market?.name ?? "edits",
    trading: market !== null,
    // Where the hours are unknown, the cut at midnight may fall well after the close.
    wholeDays: !isIntraday(step) && market !== null && lacksHours(market),
    warnings: timeline.doubts,
  }));
}

export function findingsOf(
  tested: Examined<Pairing & TestedPair>[],
): StoredFinding[] {
  return judge(tested).map((finding, i) => {
    const { country_code, topic, symbol, article } = tested[i]!.pairing;
    // Pages and assistants show the sentence alone, so it carries the doubts.
    const sentence = [
      finding.sentence,
      ...finding.warnings.map((warning) => `Note: ${warning}.`),
    ].join(" ");
    return { ...finding, sentence, country_code, topic, symbol, article };
  });
}

/** The one test that a scope asks for, as a list of one. */
async function onePairing(
  sql: Sql,
  scope: Scope,
): Promise<(Pairing & TestedPair)[]> {
  const { country, topic, article, against, measure, step, period } = scope;
  const market = against === "edits" ? null : requiredMarket(scope);
  if (market && article && measure !== "news") {
    const tested = { country_code: country, topic, symbol: market.symbol };
    return (await pairArticle(sql, market, article, { measure, step, period }))
      .map((pairing) => ({ ...pairing, ...tested, article: article.title }));
  }
  const stored = await StoredAttention.open(sql, step, period);
  return await pairingsOf(
    sql,
    scope,
    { country, topics: [topic], market },
    stored,
  );
}

/** Tests one country and topic against one market: the verdict, its sentence and the lag profile. */
export async function correlate(
  sql: Sql,
  question: Question,
): Promise<StoredFinding> {
  const scope = await scopeOf(sql, question);
  return findingsOf((await onePairing(sql, scope)).map(examine))[0]!;
}

export async function correlateRolling(
  sql: Sql,
  question: Question,
  options: RollingOptions = {},
): Promise<RollingPoint[]> {
  return (await onePairing(sql, await scopeOf(sql, question)))
    .flatMap((pairing) => rollingCorrelation(pairing, options));
}

function groupsOf(scope: Scope, question: Question): Group[] {
  const { against, measure } = scope;
  const everyTopic = measure === "news" ? ["all"] : ["all", ...scope.topics];
  const topics = question.topic ? [scope.topic] : everyTopic;
  const markets = scope.markets.filter((m) => m.priced || against === "edits");
  const countries = question.country
    ? [scope.country]
    : [...new Set(markets.flatMap((m) => m.country_code ?? []))];
  if (against === "edits") {
    return countries.map((country) => ({ country, topics, market: null }));
  }
  const national = countries.flatMap((country) => {
    const market = question.symbol
      ? scope.market
      : markets.find((m) => m.country_code === country);
    return market ? { country, topics, market } : [];
  });
  if (question.symbol || (question.country && scope.country !== "*")) {
    return national;
  }
  const topical = markets.flatMap((market) =>
    market.topic && topics.includes(market.topic)
      ? { country: "*", topics: [market.topic], market }
      : []
  );
  return [...national, ...topical];
}

/**
 * Tests every topic of every country against its index, and each topic's own markets, as one
 * family, smallest p first. A country, topic or symbol in the question narrows the scan.
 */
export async function scan(
  sql: Sql,
  question: Question = {},
  signal?: AbortSignal,
): Promise<StoredFinding[]> {
  const scope = await scopeOf(sql, question);
  const stored = await StoredAttention.open(sql, scope.step, scope.period);
  const tested = [];
  for (const group of groupsOf(scope, question)) {
    signal?.throwIfAborted();
    // Group by group, so that a server goes on answering in between.
    tested.push(...(await pairingsOf(sql, scope, group, stored)).map(examine));
  }
  return findingsOf(tested).sort((a, b) => (a.p ?? 2) - (b.p ?? 2));
}
