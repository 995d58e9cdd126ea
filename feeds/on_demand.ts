// Prices and article views that are fetched for one run of `correlate`, and not stored.
import { type Bar, closeOf, type Market } from "../shared/domain/markets.ts";
import type { Settings } from "../shared/settings/settings.ts";
import {
  fetchArticleViews,
  type ViewsRequest,
} from "./attention/article_views.ts";
import { yahoo } from "./prices/yahoo.ts";

/** A month before Wikimedia's first article views, with which the prices are compared. */
const PRICES_FROM = new Date("2015-06-01");

/** A market's daily bars from Yahoo, for sessions that have closed. */
export async function fetchClosedBars(
  market: Market,
  settings: Settings,
  signal: AbortSignal,
): Promise<Bar[]> {
  const to = new Date();
  const { bars, facts } = await yahoo(settings)
    .fetchBars({ market, interval: "1d", from: PRICES_FROM, to }, signal)
    .catch((cause) => {
      throw new Error(
        `Cannot fetch the prices of ${market.symbol}; give --prices FILE, or run \`import prices\``,
        { cause },
      );
    });
  if (bars.length === 1) {
    throw new Error(
      `Yahoo has only the latest quote of ${market.symbol}, and no history; give --prices FILE, or run \`import prices\``,
    );
  }
  const hours = { time_zone: "UTC", closes_at: "24:00", ...facts };
  return bars.filter(({ day }) =>
    closeOf(day, { ...hours, ...market } as Market) <= to
  );
}

/** One series of daily views for each distinct title. It throws at the first that cannot be fetched. */
export async function fetchViewSeries(
  titles: string[],
  request: Omit<ViewsRequest, "title">,
): Promise<{ name: string; points: { day: string; value: number }[] }[]> {
  const series = [];
  for (const title of new Set(titles)) {
    const points = await fetchArticleViews({ ...request, title });
    series.push({ name: title, points });
  }
  return series;
}
