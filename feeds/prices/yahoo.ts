import { describeError } from "../../shared/errors.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import { MINUTE, SECOND } from "../../shared/time/time.ts";
import { VERSION } from "../../shared/net/user_agent.ts";
import { getJson, type Provider, ProviderError } from "./provider.ts";
import { readChart } from "./yahoo_chart.ts";

/** Yahoo's chart endpoint. It needs no key, but is unofficial and may change or refuse at any time. */
export function yahoo(settings: Settings): Provider {
  const base = settings.YAHOO_URL.replace(/(\/v8\/finance\/chart)?\/*$/, "");
  return {
    name: "Yahoo",
    requestsPerMinute: 30,
    pollInterval: 3 * MINUTE,
    covers: () => true,
    async fetchBars({ market, interval, from, to }, signal) {
      const query = new URLSearchParams({
        interval,
        period1: String(Math.floor(from.getTime() / SECOND)),
        period2: String(Math.ceil(to.getTime() / SECOND)),
        includePrePost: "false",
      });
      const { status, json, retryAfterMs } = await getJson(
        "Yahoo",
        `${base}/v8/finance/chart/${
          encodeURIComponent(market.symbol)
        }?${query}`,
        // The user's contact address is left out: it was given for Wikimedia alone.
        { "user-agent": `Mozilla/5.0 (compatible; Editwire/${VERSION})` },
        signal,
      );
      if (status >= 500) {
        throw new ProviderError(
          "unreachable",
          `Yahoo answered HTTP ${status}`,
          retryAfterMs,
        );
      }
      if ([401, 403, 429].includes(status) || json === null) {
        throw new ProviderError(
          "refused",
          `Yahoo refused to give prices (HTTP ${status}). It is asked again later; if this lasts, run the feed from another address, or use import prices`,
          retryAfterMs,
        );
      }
      try {
        const { bars, facts, granularity, emptyDays } = readChart(json, market);
        if (granularity !== interval) {
          throw new Error(`Yahoo sent bars of ${granularity} for ${interval}`);
        }
        // Among minute bars, one off the grid or without trades at the very end is the latest quote.
        const isQuote = (i: number) =>
          interval === "1m" && i === bars.length - 1 &&
          (Number(bars[i]?.ts) % MINUTE !== 0 || !bars[i]?.volume);
        return { facts, emptyDays, bars: bars.filter((_, i) => !isQuote(i)) };
      } catch (error) {
        throw new ProviderError(
          status === 404 ? "unknown" : "failed",
          describeError(error),
        );
      }
    },
  };
}
