// Fills in what a question leaves open, and refuses what the store cannot answer.
import { readEditSpan, readPricedSymbols } from "../../db/counts/attention.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { listMarkets } from "../../db/feeds/markets.ts";
import { readTopicLabels, topicNamed } from "../../db/topics/labels.ts";
import { COUNTRY_CODES } from "../../shared/domain/countries.ts";
import { findMarket, type Market } from "../../shared/domain/markets.ts";
import { DAY, floorTo, type Span } from "../../shared/time/time.ts";
import { type Article, articleOf } from "./article_attention.ts";
import {
  type Measure,
  placeName,
  type Question,
  QuestionError,
} from "./question.ts";
import { isIntraday, type Step } from "./timeline.ts";

/** In days: the period when none is given, and the longest that may be asked for. */
const PERIODS = {
  month: { usual: 11_000, longest: 11_000 },
  week: { usual: 3653, longest: 11_000 },
  day: { usual: 3653, longest: 11_000 },
  hour: { usual: 365, longest: 1100 },
  minute: { usual: 30, longest: 92 },
};

const EMPTY_STORE_DAYS = 30;

export interface Scope {
  country: string;
  topic: string;
  /** Null when nothing stands for the country or topic, or edits take the market's place. */
  market: Market | null;
  /** The article that takes the place of the country and topic, for a share that was named alone. */
  article: Article | null;
  measure: Measure;
  against: "market" | "edits";
  step: Step;
  period: Span;
  /** Every market, those with prices first. */
  markets: (Market & { priced: boolean })[];
  /** The enabled topics' keys. */
  topics: string[];
}

function marketNamed(markets: Market[], symbol: string): Market {
  const market = findMarket(markets, symbol);
  if (market) return market;
  throw new QuestionError(
    "symbol",
    `${symbol} is no known market; \`markets\` lists them, and \`import prices\` adds one`,
  );
}

async function periodFor(
  sql: Sql,
  question: Question,
  step: Step,
  hasHistory: boolean,
): Promise<Span> {
  const { usual, longest } = PERIODS[step];
  const stored = await readEditSpan(sql);
  // News, and a company's fetched history, may be stored for times without edits.
  const isApart = hasHistory ||
    question.measure === "news" && question.against !== "edits";
  const edits = isApart ? null : stored;
  const days = edits || isApart ? usual : EMPTY_STORE_DAYS;
  const end = edits ? Math.ceil(+edits.to / DAY) * DAY : Date.now();
  const to = +(question.to ?? Math.max(end, +(question.from ?? 0) + DAY));
  const from = +(question.from ?? Math.max(
    to - days * DAY,
    edits && +edits.from < to ? floorTo(+edits.from, DAY) : -Infinity,
  ));
  if (from >= to) {
    throw new QuestionError(
      "from",
      "must be earlier than the end of the period",
    );
  }
  if (to - from > longest * DAY) {
    throw new QuestionError(
      "from",
      `gives over ${longest} days, the most that is read by the ${step}`,
    );
  }
  return { from, to };
}

export async function scopeOf(sql: Sql, question: Question): Promise<Scope> {
  const { against = "market", symbol } = question;
  const {
    measure = against === "edits" ? "news" : "edits",
    step = against === "edits" ? "hour" : "day",
  } = question;
  if (against === "edits" && measure !== "news") {
    throw new QuestionError(
      "measure",
      "must be news to be tested against edits",
    );
  }
  if (against === "edits" && symbol) {
    throw new QuestionError("symbol", "has no use in a test against edits");
  }
  if (measure === "news" && step === "minute") {
    throw new QuestionError(
      "step",
      "must be an hour or longer for news, which comes by the quarter-hour",
    );
  }
  const [listed, priced, labels] = await Promise.all([
    listMarkets(sql),
    readPricedSymbols(sql, isIntraday(step) ? "1m" : "1d"),
    readTopicLabels(sql),
  ]);
  const rank = (m: Market) =>
    (priced.has(m.symbol) ? 0 : 2) +
    (m.kind === "share" && !m.benchmark ? 1 : 0);
  const markets = listed.toSorted((a, b) => rank(a) - rank(b))
    .map((market) => ({ ...market, priced: priced.has(market.symbol) }));
  const named = symbol ? marketNamed(markets, symbol) : null;
  const tied = question.country || question.topic ? null : named;

  // An article's days are whole, and it has no news of its own.
  const article = tied && measure !== "news" && !isIntraday(step)
    ? await articleOf(sql, tied)
    : null;

  const country = (question.country ?? tied?.country_code ?? "*").toUpperCase();
  if (country !== "*" && !COUNTRY_CODES.includes(country)) {
    throw new QuestionError(
      "country",
      "must be a two-letter ISO code, such as US or GB",
    );
  }
  const keys = ["all", ...labels.map(({ key }) => key)];
  const newsAlone = measure === "news" && against === "market";
  const asked = question.topic ?? (newsAlone ? null : tied?.topic) ?? "all";
  const topic = topicNamed(keys, asked);
  if (!topic) {
    throw new QuestionError("topic", `must be among ${keys.join(", ")}`);
  }
  if (newsAlone && topic !== "all") {
    throw new QuestionError(
      "topic",
      "has no use with news, which is counted by country",
    );
  }
  const market = against === "edits" ? null : named ??
    markets.find((m) =>
      country === "*" ? m.topic === topic : m.country_code === country
    ) ??
    null;
  const period = await periodFor(sql, question, step, !!article?.qid);
  const topics = labels.filter(({ enabled }) => enabled).map(({ key }) => key);
  return {
    country,
    topic,
    market,
    article,
    measure,
    against,
    step,
    period,
    markets,
    topics,
  };
}

/** The scope's market, which the question must have led to. */
export function requiredMarket({ market, country, topic }: Scope): Market {
  if (market) return market;
  const what = country === "*" ? `the topic ${topic}` : placeName(country);
  throw new QuestionError(
    "symbol",
    `is needed, since no market stands for ${what}`,
  );
}
