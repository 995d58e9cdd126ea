import { closeOf, exchangeDay, openOf } from "../shared/domain/markets.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../shared/time/time.ts";
import { refusal } from "./loopback.ts";
import {
  type Limit,
  type Listing,
  type PriceService,
  type PriceServiceOptions,
  servePrices,
} from "./price_service.ts";

/** Yahoo states no limit for charts. These are cautious: 2,000 an hour is what it stated for its former public API. */
export const YAHOO_LIMITS: Limit[] = [
  { requests: 60, perMs: MINUTE },
  { requests: 2000, perMs: HOUR },
];

const INSTRUMENTS = {
  index: "INDEX",
  commodity: "FUTURE",
  crypto: "CRYPTOCURRENCY",
  share: "EQUITY",
};

function failure(status: number, code: string, description: string): Response {
  return Response.json({
    chart: { result: null, error: { code, description } },
  }, { status });
}

function chart(
  symbol: string,
  listing: Listing,
  query: URLSearchParams,
): Response {
  const interval = query.get("interval");
  const [from, to] = [
    Number(query.get("period1")) * SECOND,
    Number(query.get("period2")) * SECOND,
  ];
  if (interval === "1m" && to - from > 7 * DAY) {
    return failure(422, "Unprocessable Entity", "Too many days of 1m data.");
  }
  const seconds = (time: Date) => time.getTime() / SECOND;
  const asked = listing.bars.filter((bar) => bar.interval === interval)
    .map((bar) =>
      interval === "1d" ? { ...bar, ts: openOf(bar.day, listing) } : bar
    )
    .filter(({ ts }) => +ts >= from && +ts < to);
  const bars = listing.onlyLatestQuote ? asked.slice(-1) : asked;
  // The latest quote trails the minute bars, off their grid.
  const last = bars.at(-1);
  if (last && interval === "1m") {
    bars.push({ ...last, ts: new Date(+last.ts + 7 * SECOND), volume: 0 });
  }
  const column = (field: "open" | "high" | "low" | "close" | "adj_close") =>
    bars.map((bar) =>
      interval === "1d" && listing.nullCloses?.includes(bar.day)
        ? null
        : bar[field] && Math.fround(bar[field])
    );
  const today = exchangeDay(new Date(to), listing.time_zone);
  const meta = {
    symbol,
    longName: listing.name,
    currency: listing.currency,
    instrumentType: listing.kind && INSTRUMENTS[listing.kind],
    exchangeTimezoneName: listing.time_zone,
    dataGranularity: interval,
    currentTradingPeriod: {
      regular: {
        start: seconds(openOf(today, listing)),
        end: seconds(closeOf(today, listing)),
      },
    },
  };
  const quote = {
    open: column("open"),
    high: column("high"),
    low: column("low"),
    close: column("close"),
    volume: bars.map(({ volume }) => volume),
  };
  const adjusted = interval === "1d"
    ? { adjclose: [{ adjclose: column("adj_close") }] }
    : {};
  const result = last
    ? {
      meta,
      timestamp: bars.map(({ ts }) => seconds(ts)),
      indicators: { quote: [quote], ...adjusted },
    }
    : { meta, indicators: { quote: [{}] } };
  return Response.json({ chart: { result: [result], error: null } });
}

/** Stands in for Yahoo's chart endpoint. Its `origin` is the value for YAHOO_URL. It has no limit unless given `YAHOO_LIMITS`. */
export function serveYahoo(
  listingOf: (symbol: string) => Listing | undefined,
  options: PriceServiceOptions = {},
): PriceService {
  return servePrices((url, _, refused) => {
    if (refused) return refusal(refused, 120);
    const symbol = decodeURIComponent(
      /^\/v8\/finance\/chart\/([^/]+)$/.exec(url.pathname)?.[1] ?? "",
    );
    const listing = listingOf(symbol);
    return listing
      ? chart(symbol, listing, url.searchParams)
      : failure(404, "Not Found", "No data found, symbol may be delisted");
  }, options);
}
