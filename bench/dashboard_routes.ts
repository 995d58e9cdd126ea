// The requests that are timed. Each draws its filters afresh, so that few are answered from a cache.
import { DAY, HOUR, MINUTE } from "../shared/time/time.ts";
import { COUNTRIES, TOPICS, WORDS } from "./dashboard_edits.ts";

/** Filters for one store. The same `random` gives every store the same countries, topics and words. */
export function drawFor({ days, alerts, items, symbols }, random) {
  const among = (list) => list[Math.floor(random() * list.length)];
  const maybe = (value) => random() < 0.5 ? value : undefined;
  const past = () => Date.now() - HOUR - random() * (days - 1) * DAY;
  const word = () => WORDS[Math.floor(random() ** 3 * WORDS.length)];
  const dateOf = (time) => new Date(time).toISOString().slice(0, 10);
  return {
    among,
    maybe,
    word,
    // As often as they are edited: large and small alike.
    country: () => among(COUNTRIES),
    market: () => among(symbols).country_code,
    symbol: () => among(symbols).symbol,
    topic: () => among([...new Set(TOPICS)]),
    wiki: () => among(["en", "de", "fr", "ru", "ja", "he", "cs", "eo"]),
    period: () => among(["24h", "7d", "30d", "365d"]),
    time: () => new Date(Math.floor(past() / MINUTE) * MINUTE).toISOString(),
    date: () => dateOf(past()),
    alert: () => among(alerts).id,
    item: () => among(items).page_qid,
    search: () =>
      among([word(), word().slice(0, 2), `${word()} ${word()}`, `${word()}x`]),
  };
}

const live = (d) => ({
  period: d.among(["15m", "1h", "6h", "24h", "7d"]),
  country: d.maybe(d.country()),
  topic: d.maybe(d.topic()),
  bots: d.maybe("hide"),
  language: d.maybe(d.maybe(d.wiki())),
  at: d.maybe(d.maybe(d.time())),
});
const filters = (d) => ({
  country: d.maybe(d.country()),
  topic: d.maybe(d.topic()),
});
const list = (d) => ({ ...filters(d), to: d.maybe(d.time()) });
const pairing = (d) => ({
  country: d.market(),
  topic: d.maybe(d.topic()),
  measure: d.among(["edits", "human-edits", "editors"]),
});

function question(d) {
  const wiki = d.maybe(d.wiki());
  const country = d.maybe(d.country());
  const limit = d.among([10, 20, 50]);
  return d.among([
    { question: "edits-per-minute", wiki },
    { question: "peak-hours", wiki },
    { question: "active-editors", wiki, limit, bots: d.maybe("true") },
    { question: "news-countries", limit },
    { question: "event-types", country },
    { question: "news-and-edits", country },
  ]);
}

function questionInPeriod(d) {
  const asked = question(d);
  const periods = asked.question === "edits-per-minute"
    ? ["1d", "7d"]
    : ["1d", "7d", "30d"];
  return { ...asked, period: d.among(periods) };
}

const none = () => ({});

/** A name that starts with the path, and the query. `:name` in a path is drawn too. */
export const ROUTES = [
  ["/", live],
  ["/alerts", (d) => ({ ...filters(d), period: d.maybe(d.period()) })],
  ["/alerts/:alert", none],
  ["/alerts.atom", filters],
  [
    "/countries",
    (d) => ({
      region: d.maybe(d.among(["middle-east", "eu", "africa"])),
      period: d.among(["1h", "24h", "7d"]),
    }),
  ],
  [
    "/countries/:country",
    (d) => ({ topic: d.maybe(d.topic()), period: d.period() }),
  ],
  ["/markets one pairing", (d) => ({ ...pairing(d), period: d.period() })],
  ["/markets scan", (d) => ({ topic: d.maybe(d.topic()), period: d.period() })],
  ["/articles search", (d) => ({ search: d.search() })],
  [
    "/articles timeline",
    (d) => ({ item: d.item(), period: d.maybe(d.period()) }),
  ],
  ["/news", (d) => ({ country: d.maybe(d.country()), period: d.period() })],
  ["/questions", questionInPeriod],
  ["/top", (d) => ({ wiki: d.among(["en", "de", "fr"]), day: d.date() })],
  ["/stale", (d) => ({ search: d.maybe(d.search()) })],
  [
    "/origins",
    (d) => ({
      k: d.among([3, 5, 8, 12]),
      words: d.maybe(d.among(WORDS.slice(0, 16))),
    }),
  ],
  ["/status", none],
  ["/api/overview", live],
  ["/api/edits", list],
  [
    "/api/activity",
    (d) => ({
      ...list(d),
      ...d.maybe({ [d.among(["country", "topic"])]: "each" }),
    }),
  ],
  ["/api/spikes", list],
  [
    "/api/trending",
    (d) => ({ ...filters(d), window: d.among(["15m", "1h", "1d"]) }),
  ],
  [
    "/api/markets",
    (d) => ({
      to: d.time(),
      ...d.maybe({ symbol: d.symbol(), interval: d.among(["1d", "1m"]) }),
    }),
  ],
  [
    "/api/correlation",
    (d) => ({
      ...pairing(d),
      view: d.among(["test", "profile", "rolling", "events"]),
    }),
  ],
  [
    "/api/report",
    (d) => ({ ...pairing(d), format: d.among(["html", "csv", "json"]) }),
  ],
  ["/api/articles", (d) => ({ search: d.search(), wiki: d.maybe(d.wiki()) })],
  ["/api/news", (d) =>
    d.among([
      { alert: d.alert() },
      {
        by: d.among(["country", "type", "time"]),
        country: d.maybe(d.country()),
        to: d.maybe(d.time()),
      },
    ])],
  ["/api/questions", question],
  ["/api/top", (d) => ({ wiki: d.among(["en", "de", "fr"]), day: d.date() })],
  [
    "/api/stale",
    (d) => ({
      wiki: "en",
      before: `${d.among([100, 365, 1000])}d`,
      ...d.maybe({ search: d.search(), among: 25_000 }),
    }),
  ],
  ["/api/origins", (d) => ({ k: d.among([3, 5, 8, 12]) })],
  ["/api/status", none],
  ["/api/notices", none],
  ["/api/openapi.json", none],
  ["/healthz", none],
  ["/metrics", none],
];

/** Requests whose work grows with what they ask for. They take a tenth of the turns of the others. */
export const HEAVY_ROUTES = [
  [
    "/api/trending for a past hour",
    (d) => ({ ...filters(d), window: "1h", to: d.time() }),
  ],
  [
    "/api/trending for a past day",
    (d) => ({ ...filters(d), window: "1d", to: d.time() }),
  ],
  [
    "/api/questions on a past day's editors",
    (d) => ({ question: "active-editors", to: d.time() }),
  ],
  [
    "/api/correlation scan",
    (d) => ({ view: "scan", topic: d.maybe(d.topic()), to: d.time() }),
  ],
  [
    "/api/correlation by the minute",
    (d) => ({ country: d.market(), step: "minute" }),
  ],
  [
    "/api/stale search of every title",
    (d) => ({ wiki: "en", search: d.search() }),
  ],
];

export function addressOf([name, queryOf], draw) {
  const path = name.split(" ")[0].replace(/:(\w+)/, (_, part) => draw[part]());
  const query = Object.entries(queryOf(draw)).filter(([, value]) =>
    value !== undefined
  );
  return query.length > 0 ? `${path}?${new URLSearchParams(query)}` : path;
}
