import { z } from "zod";
import type { Bar, Market } from "../../shared/domain/markets.ts";
import { tradingDay } from "../../shared/domain/trading_hours.ts";
import { isoDay, MINUTE, parseIsoTime } from "../../shared/time/time.ts";
import { timeZoneName } from "../../shared/time/zones.ts";
import {
  type Answer,
  getJson,
  type Provider,
  ProviderError,
} from "./provider.ts";

const number = z.string().regex(/^-?\d+(\.\d+)?$/).transform(Number);
const optional = number.nullable().catch(null);

const series = z.object({
  meta: z.object({
    type: z.string().optional(),
    currency: z.string().optional(),
    exchange_timezone: z.string().refine(timeZoneName).optional().catch(
      undefined,
    ),
  }),
  values: z.array(z.object({
    datetime: z.string().transform(parseIsoTime).pipe(z.number()),
    open: optional,
    high: optional,
    low: optional,
    close: optional,
    volume: optional,
  })),
});

const failure = z.object({ code: z.number(), message: z.string() });

/** Twelve Data's name for a market, where the user gave it or it follows from Yahoo's. */
function nameOf({ symbol, kind, twelve_data_symbol }: Market): string | null {
  if (twelve_data_symbol) return twelve_data_symbol;
  if (kind === "crypto") return symbol.replace("-", "/");
  if (symbol === "^GSPC") return "SPX";
  return /^\^?([A-Z\d]+)$/.exec(symbol)?.[1] ?? null;
}

/** An error may come with HTTP 200, and its code in the body. Null means a period without trading. */
function errorOf(
  { status, json, retryAfterMs }: Answer,
  key: string,
): ProviderError | null {
  const { code, message } = failure.safeParse(json).data ??
    { code: status, message: "no list of prices" };
  if (/^No data is available/i.test(message)) return null;
  const kind = code === 401 || code === 429
    ? "refused"
    : code >= 500 || json === null
    ? "unreachable"
    : [400, 403, 404].includes(code)
    ? "unknown"
    : "failed";
  const said = message.replaceAll(key, "***").slice(0, 300);
  return new ProviderError(
    kind,
    `Twelve Data answered ${code}: ${said}`,
    retryAfterMs,
  );
}

/** Twelve Data's `time_series` endpoint. The key travels in a header, so that no address in a log holds it. */
export function twelveData(url: string, key: string): Provider {
  return {
    name: "Twelve Data",
    requestsPerMinute: 7,
    pollInterval: 15 * MINUTE,
    covers: (market) => nameOf(market) !== null,
    async fetchBars({ market, interval, from }, signal) {
      const isDaily = interval === "1d";
      const query = new URLSearchParams({
        symbol: nameOf(market) ?? market.symbol,
        interval: isDaily ? "1day" : "1min",
        start_date: from.toISOString().slice(0, isDaily ? 10 : 19),
        timezone: isDaily ? "Exchange" : "UTC",
        outputsize: "5000",
      });
      const answer = await getJson(
        "Twelve Data",
        `${url.replace(/\/+$/, "")}/time_series?${query}`,
        { authorization: `apikey ${key}` },
        signal,
      );
      const { data } = series.safeParse(answer.json);
      if (!data) {
        const error = errorOf(answer, key);
        if (error) throw error;
        return { bars: [], facts: {} };
      }
      const { type = "", currency, exchange_timezone } = data.meta;
      // Without its ^, an index's symbol may be some company's.
      if (
        market.kind === "index" && !market.twelve_data_symbol &&
        !/index/i.test(type)
      ) {
        throw new ProviderError(
          "unknown",
          `Twelve Data's ${nameOf(market)} is no index`,
        );
      }
      const time_zone = exchange_timezone ?? market.time_zone;
      const bars = data.values.flatMap(
        ({ datetime, close, ...rest }): Bar[] => {
          const ts = new Date(datetime);
          const day = isDaily
            ? isoDay(ts)
            : tradingDay(ts, { ...market, time_zone });
          return close
            ? [{ ...rest, ts, day, interval, close, adj_close: null }]
            : [];
        },
      );
      const distinct = new Map(
        bars.toReversed().map((bar) => [bar.ts.getTime(), bar]),
      );
      return {
        bars: [...distinct.values()].sort((a, b) => +a.ts - +b.ts),
        facts: { currency, time_zone: exchange_timezone },
        emptyDays: data.values.filter(({ close }) => isDaily && !close)
          .map(({ datetime }) => isoDay(datetime)),
      };
    },
  };
}
