import { parseSettings } from "../shared/settings/settings.ts";
import { DAY, isoDay } from "../shared/time/time.ts";
import { entity } from "../simulator/entity.ts";
import { servePageviewsApi } from "../simulator/pageviews_api.ts";
import { startWikidata } from "../simulator/wikidata.ts";
import { serveWikipedia } from "../simulator/wikipedia.ts";
import { serveYahoo, YAHOO_LIMITS } from "../simulator/yahoo.ts";
import { aDay } from "./bars.ts";

export const NYSE = "Q13677";

/** A made-up company's item. `listings` gives its ticker by exchange. */
export function aCompany(id, name, listings, claims = {}) {
  const P414 = Object.entries(listings)
    .map(([value, ticker]) => ({ value, tickers: [ticker] }));
  return entity({
    id,
    label: name,
    sitelinks: { enwiki: name },
    claims: { P31: ["Q891723"], P17: ["Q30"], P414, ...claims },
  });
}

/** Two firms with one ticker on different exchanges, one with two listings, and a product. */
export const FIRMS = [
  aCompany("Q901", "Northwind Aero", { [NYSE]: "NWA" }),
  aCompany("Q902", "Norwich Arms", { Q171240: "NWA" }, { P17: ["Q145"] }),
  aCompany("Q903", "Formosa Wafer", { [NYSE]: "FWF", Q548621: "9330" }, {
    P17: ["Q865"],
    P946: ["TW0009330001"],
  }),
  entity({
    id: "Q904",
    label: "Northwind 900",
    sitelinks: { enwiki: "Northwind 900" },
    claims: { P176: ["Q901"], P495: ["Q30"] },
  }),
];

/** The last `count` whole days, oldest first. */
export function pastDays(count, now = Date.now()) {
  return Array.from(
    { length: count },
    (_, i) => isoDay(now - (count - i) * DAY),
  );
}

/** Those of the last `count` whole days on which most exchanges are open. */
export const pastWeekdays = (count) =>
  pastDays(count).filter((day) => new Date(day).getUTCDay() % 6 !== 0);

/** A made-up close for each weekday of the last `count` days. */
export function pastCloses(count, seed = 1) {
  let close = 40 + seed % 160;
  return pastWeekdays(count).map((day, i) => {
    close *= 1 + Math.sin((i + seed) ** 2) / 60;
    return aDay(day, Number(close.toFixed(2)));
  });
}

/**
 * Stand-ins for all that following a company asks: `await using world = companyWorld()`. Put daily
 * views in `views`, by title. With `limited`, the stand-ins and the settings keep the real limits.
 */
export function companyWorld({ entities = FIRMS, limited = false } = {}) {
  const requestsPerMinute = limited ? undefined : Infinity;
  const wikidata = startWikidata({ entities, requestsPerMinute });
  const wikipedia = serveWikipedia({ requestsPerMinute });
  const tickers = new Set();
  for (const { id, sitelinks, claims } of entities) {
    const { title } = sitelinks.enwiki;
    wikipedia.pages.addPage({ wiki: "enwiki", title, qid: id });
    for (const listing of claims.P414 ?? []) {
      tickers.add(listing.qualifiers.P249[0].datavalue.value);
    }
  }
  const views = new Map();
  const pageviews = servePageviewsApi((_, title) => views.get(title));
  const listing = {
    currency: "USD",
    time_zone: "America/New_York",
    opens_at: "09:30:00",
    closes_at: "16:00:00",
    bars: pastCloses(400),
  };
  const yahoo = serveYahoo(
    (name) =>
      tickers.has(name) || name === "FUND" ? { name, ...listing } : undefined,
    { limits: limited ? YAHOO_LIMITS : [] },
  );
  const variables = {
    WIKIDATA_API_URL: wikidata.url,
    WIKIPEDIA_API_URL: wikipedia.url,
    PAGEVIEWS_API_URL: pageviews.url,
    YAHOO_URL: yahoo.origin,
    WIKI_CONTACT: "tests@editwire.test",
    WIKIDATA_RATE: limited ? "" : "60000",
    PRICES_RATE: limited ? "" : "60000",
  };
  const unused = [
    "WIKI_STREAM_URL",
    "DUMPS_URL",
    "GDELT_URL",
    "TWELVE_DATA_URL",
  ]
    .map((name) => [name, yahoo.origin]);
  const services = { wikidata, wikipedia, pageviews, yahoo };
  return {
    ...services,
    views,
    variables,
    settings: parseSettings({ ...Object.fromEntries(unused), ...variables }),
    async [Symbol.asyncDispose]() {
      for (const one of Object.values(services)) {
        await one[Symbol.asyncDispose]();
      }
    },
  };
}
