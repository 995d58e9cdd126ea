import { z } from "zod";
import type { Bar, Hours, Market } from "../../shared/domain/markets.ts";
import { tradingDay } from "../../shared/domain/trading_hours.ts";
import { DAY, HOUR, isoDay, MINUTE, SECOND } from "../../shared/time/time.ts";
import { timeZoneName, wallClock } from "../../shared/time/zones.ts";

const numbers = z.array(z.number().nullable()).default([]);
const seconds = z.number().min(-1e10).max(1e10);

const answer = z.object({
  chart: z.object({
    error: z.object({ code: z.string(), description: z.string().nullish() })
      .nullish(),
    result: z.array(z.object({
      meta: z.object({
        symbol: z.string(),
        exchangeTimezoneName: z.string().refine(
          timeZoneName,
          "is no time zone",
        ),
        dataGranularity: z.string(),
        currency: z.string().nullish(),
        longName: z.string().nullish(),
        instrumentType: z.string().nullish(),
        currentTradingPeriod: z.object({
          regular: z.object({ start: seconds, end: seconds }),
        }).nullish(),
      }),
      timestamp: z.array(seconds).default([]),
      indicators: z.object({
        quote: z.array(z.object({
          open: numbers,
          high: numbers,
          low: numbers,
          close: numbers,
          volume: numbers,
        })),
        adjclose: z.array(z.object({ adjclose: numbers })).default([]),
      }),
    })).nullish(),
  }),
});

/** What a source tells about a market. */
export type MarketFacts = Partial<
  Pick<
    Market,
    "name" | "kind" | "currency" | "time_zone" | "opens_at" | "closes_at"
  >
>;

export interface Chart {
  symbol: string;
  facts: MarketFacts;
  /** Yahoo's name for the length of a bar, such as `1d` or `30m`. */
  granularity: string;
  /** Oldest first. The last is often the latest quote, off the grid or outside the period asked for. */
  bars: Bar[];
  /** Positions, from 1, of the bars left out: those without a close, and those that a later one repeats. */
  gaps: number[];
  /** The dates that are listed, but have no close. */
  emptyDays: string[];
}

const KINDS: Record<string, Market["kind"]> = {
  INDEX: "index",
  FUTURE: "commodity",
  CRYPTOCURRENCY: "crypto",
};

/** Yahoo sends single-precision numbers widened: 19.948 arrives as 19.947999954223633. */
function denoised(value: number | null | undefined): number | null {
  if (typeof value !== "number") return null;
  if (Math.fround(value) !== value) return value;
  for (let digits = 6; digits < 10; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

/** Yahoo gives futures the hours 00:00 to 23:59, which hide that their session opens the evening before. */
const FUTURES_HOURS: Record<string, Omit<Hours, "time_zone">> = {
  "America/New_York": { opens_at: "18:00:00", closes_at: "17:00:00" },
  "America/Chicago": { opens_at: "17:00:00", closes_at: "16:00:00" },
};

/**
 * Reads an answer of Yahoo's chart endpoint. `known` are the market's hours, if they are. It throws
 * with Yahoo's own reason, or with the field that is wrong.
 */
export function readChart(json: unknown, known?: Partial<Hours>): Chart {
  const parsed = answer.safeParse(json, {
    error: ({ input }) => input === undefined ? "it is missing" : undefined,
  });
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    throw new Error(
      `it is no Yahoo chart (${issue?.path.join(".")}: ${issue?.message})`,
    );
  }
  const { result, error } = parsed.data.chart;
  if (!result?.[0]) {
    throw new Error(
      `Yahoo answered "${error?.description ?? error?.code ?? "nothing"}"`,
    );
  }
  const { meta, timestamp, indicators } = result[0];
  const zone = meta.exchangeTimezoneName;
  const isDaily = !/^\d+[mh]$/.test(meta.dataGranularity);
  const stated = {
    ...hoursOf(meta.currentTradingPeriod?.regular, zone),
    ...meta.instrumentType === "FUTURE" && FUTURES_HOURS[zone],
  };
  const { opens_at = "00:00:00", closes_at = "24:00:00" } =
    known?.time_zone === zone && known.closes_at !== "24:00:00"
      ? known
      : stated;
  const hours = { time_zone: zone, opens_at, closes_at };
  const listed = new Set<string>();
  const [quote] = indicators.quote;
  const kept = new Map<number, { bar: Bar; position: number }>();
  const gaps: number[] = [];
  timestamp.forEach((stamp, i) => {
    const time = stamp * SECOND;
    // Around Brazil's clock changes, a day is stamped an hour or two before its midnight.
    const isEarly = isDaily && time % HOUR === 0 && i < timestamp.length - 1 &&
      wallClock(time, zone) % DAY >= 22 * HOUR;
    const day = tradingDay(new Date(isEarly ? time + 2 * HOUR : time), hours);
    listed.add(day);
    const close = denoised(quote?.close[i]);
    if (!close) return gaps.push(i + 1);
    const ts = new Date(isDaily ? day : time);
    const earlier = kept.get(ts.getTime());
    if (earlier) gaps.push(earlier.position);
    kept.set(ts.getTime(), {
      position: i + 1,
      bar: {
        ts,
        day,
        interval: isDaily ? "1d" : "1m",
        open: denoised(quote?.open[i]),
        high: denoised(quote?.high[i]),
        low: denoised(quote?.low[i]),
        close,
        adj_close: denoised(indicators.adjclose[0]?.adjclose[i]),
        volume: quote?.volume[i] ?? null,
      },
    });
  });
  return {
    symbol: meta.symbol,
    granularity: meta.dataGranularity,
    facts: {
      name: meta.longName ?? undefined,
      kind: KINDS[meta.instrumentType ?? ""],
      currency: meta.currency ?? undefined,
      time_zone: zone,
      ...stated,
    },
    bars: [...kept].sort(([a], [b]) => a - b).map(([, { bar }]) => bar),
    gaps,
    emptyDays: [...listed].filter((day) =>
      isDaily && !kept.has(Date.parse(day))
    ),
  };
}

function hoursOf(
  period: { start: number; end: number } | undefined,
  zone: string,
): MarketFacts {
  if (!period || period.end <= period.start) return {};
  const start = wallClock(period.start * SECOND, zone);
  const end = wallClock(period.end * SECOND, zone);
  const clock = (wall: number) => new Date(wall).toISOString().slice(11, 19);
  // A market that never closes is given as 00:00 to 23:59.
  const endsAtMidnight = isoDay(end + MINUTE) !== isoDay(end - MINUTE);
  return {
    opens_at: clock(start),
    closes_at: endsAtMidnight ? "24:00:00" : clock(end),
  };
}
