import type { Bar, Hours } from "../shared/domain/markets.ts";
import { type Loopback, record, serveOnLoopback } from "./loopback.ts";

/** What a stand-in provider knows of one symbol. */
export interface Listing extends Hours {
  name: string;
  currency: string;
  /** Of both intervals, oldest first. A false unit or a missed split is served as it is given. */
  bars: Bar[];
  kind?: "index" | "commodity" | "crypto" | "share";
  /** Yahoo serves only the latest quote of some indices, whatever period is asked for. */
  onlyLatestQuote?: boolean;
  /** Dates whose daily close Yahoo still gives as null. */
  nullCloses?: string[];
}

/** At most `requests` in any `perMs` milliseconds. */
export interface Limit {
  requests: number;
  perMs: number;
}

export interface PriceService extends Loopback {
  requests: URL[];
  /** Statuses with which to refuse the next requests. */
  refusals: number[];
  /** How many requests went over a limit. */
  readonly overLimit: number;
}

export interface PriceServiceOptions {
  limits?: Limit[];
  /** The clock by which limits are kept. */
  now?(): number;
}

/** Logs each request, and passes it to `answer` with the status to refuse it with, if there is one. */
export function servePrices(
  answer: (url: URL, headers: Headers, refused?: number) => Response,
  { limits = [], now = Date.now }: PriceServiceOptions = {},
): PriceService {
  const requests: URL[] = [];
  const refusals: number[] = [];
  const times: number[] = [];
  const service = {
    requests,
    refusals,
    overLimit: 0,
    ...serveOnLoopback((request) => {
      const url = new URL(request.url);
      record(requests, url);
      const isOver = limits.some(({ requests, perMs }) =>
        now() - (times.at(-requests) ?? -Infinity) < perMs
      );
      if (isOver) service.overLimit++;
      else record(times, now());
      return answer(url, request.headers, isOver ? 429 : refusals.shift());
    }),
  };
  return service;
}
