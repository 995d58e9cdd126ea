import type { Bar, Hours } from "../shared/domain/markets.ts";
import { type Loopback, record, serveOnLoopback } from "./loopback.ts";

/** What a stand-in provider knows of one symbol. */
export interface Listing extends Hours {
  name: string;
  currency: string;
  /** Of both intervals, oldest first. */
  bars: Bar[];
}

export interface PriceService extends Loopback {
  requests: URL[];
  /** Statuses with which to refuse the next requests. */
  refusals: number[];
}

/** Logs each request, and passes it to `answer` with the status to refuse it with, if one is waiting. */
export function servePrices(
  answer: (url: URL, headers: Headers, refused?: number) => Response,
): PriceService {
  const requests: URL[] = [];
  const refusals: number[] = [];
  const server = serveOnLoopback((request) => {
    const url = new URL(request.url);
    record(requests, url);
    return answer(url, request.headers, refusals.shift());
  });
  return { ...server, requests, refusals };
}
