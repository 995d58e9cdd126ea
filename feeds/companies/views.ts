import { DAY, isoDay } from "../../shared/time/time.ts";
import {
  type DailyViews,
  fetchTitleViews,
  sumViews,
  type TitleViewsRequest,
} from "../attention/title_views.ts";

/** A title is asked for each day only if it drew this share of the last year's readers. */
const LEAST_SHARE = 0.002;

export interface SummedViews {
  days: { day: string; views: number }[];
  /** The titles that are worth a request each day. The first title always is. */
  busy: string[];
}

/** The daily views of an article's titles, added up. Its own title comes first. */
export async function fetchSummedViews(
  titles: string[],
  request: TitleViewsRequest & { to: string },
  onTitle?: (done: number) => Promise<void>,
): Promise<SummedViews> {
  const since = isoDay(Date.parse(request.to) - 365 * DAY);
  const recent: number[] = [];
  let total: DailyViews[] = [];
  for (const title of titles) {
    const views = await fetchTitleViews(title, request);
    total = sumViews([total, views]);
    recent.push(
      views.reduce((sum, { day, value }) => sum + (day > since ? value : 0), 0),
    );
    await onTitle?.(recent.length);
  }
  const least = LEAST_SHARE * recent.reduce((sum, views) => sum + views, 0);
  return {
    days: total.map(({ day, value }) => ({ day, views: value })),
    busy: titles.filter((_, i) => i === 0 || (recent[i] ?? 0) > least),
  };
}
