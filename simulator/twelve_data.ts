import { parseIsoTime } from "../shared/time/time.ts";
import {
  type Listing,
  type PriceService,
  servePrices,
} from "./price_service.ts";

/** Errors come with HTTP 200 and their code in the body. */
function failure(code: number, message: string): Response {
  return Response.json({ code, message, status: "error" });
}

export interface TwelveDataOptions {
  /** The free plan has no indices. */
  plan?: "free" | "paid";
  /** Requests until the key is spent. */
  credits?: number;
}

/** Stands in for Twelve Data's `time_series`, with minutes in UTC. Its `origin` is the value for TWELVE_DATA_URL. */
export function serveTwelveData(
  key: string,
  listingOf: (symbol: string) => Listing | undefined,
  { plan = "paid", credits = Infinity }: TwelveDataOptions = {},
): PriceService {
  return servePrices((url, headers, refused) => {
    const given = headers.get("authorization");
    if (given !== `apikey ${key}`) return failure(401, `${given} is incorrect`);
    if (refused) return failure(refused, "Simulated refusal.");
    if (credits-- <= 0) return failure(429, "The day's credits are used up.");
    const { symbol = "", interval, start_date = "", outputsize = 30 } = Object
      .fromEntries(url.searchParams);
    const listing = listingOf(symbol);
    if (!listing) return failure(404, `symbol not found: ${symbol}`);
    if (plan === "free" && listing.kind === "index") {
      return failure(403, `${symbol} needs a paid plan.`);
    }
    const isDaily = interval === "1day";
    const values = listing.bars
      .filter((bar) =>
        bar.interval === (isDaily ? "1d" : "1m") &&
        +bar.ts >= (parseIsoTime(start_date) ?? 0)
      )
      .toReversed().slice(0, Number(outputsize))
      .map(({ ts, day, open, high, low, close, volume }) => ({
        datetime: isDaily
          ? day
          : ts.toISOString().slice(0, 19).replace("T", " "),
        open: open?.toFixed(5),
        high: high?.toFixed(5),
        low: low?.toFixed(5),
        close: close.toFixed(5),
        volume: volume?.toString(),
      }));
    if (values.length === 0) {
      return failure(400, "No data is available on the specified dates.");
    }
    const { currency, time_zone } = listing;
    const meta = {
      symbol,
      interval,
      currency,
      exchange_timezone: time_zone,
      type: listing.kind === "index" ? "Index" : "Common Stock",
    };
    return Response.json({ meta, values, status: "ok" });
  });
}
