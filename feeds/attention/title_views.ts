import { z } from "zod";
import { backoffMs, retryAfterMs, sleep } from "../../shared/async/waiting.ts";
import { hostOfWiki } from "../../shared/domain/wikis.ts";
import type {
  Priority,
  WikimediaBudget,
} from "../../shared/net/wikimedia_budget.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import { DAY, isoDay, MINUTE, SECOND } from "../../shared/time/time.ts";

export interface DailyViews {
  day: string;
  value: number;
}

export interface TitleViewsRequest {
  settings: Pick<Settings, "PAGEVIEWS_API_URL">;
  budget: WikimediaBudget;
  priority: Priority;
  /** Such as `enwiki`. */
  wiki: string;
  /** Both days are included. By default, all that Wikimedia has. */
  from?: Date | string;
  to?: Date | string;
  signal: AbortSignal;
}

const FIRST_DAY = Date.parse("2015-07-01");
const ATTEMPTS = 4;

const answerSchema = z.object({
  items: z.array(z.object({
    timestamp: z.string().regex(/^\d{10}$/),
    views: z.number().nonnegative(),
  })),
});

/** The first and last date asked for, within those that Wikimedia can have. */
export function viewedDays(
  { from, to }: Pick<TitleViewsRequest, "from" | "to">,
): [first: string, last: string] {
  return [
    isoDay(Math.max(new Date(from ?? 0).getTime(), FIRST_DAY)),
    isoDay(Math.min(new Date(to ?? Date.now()).getTime(), Date.now())),
  ];
}

function addressOf(title: string, request: TitleViewsRequest): string {
  // Wikipedia's titles start with a capital, and the API matches them exactly.
  const exact = title.normalize().trim().replace(/[\s_]+/g, "_")
    .replace(/^[a-z]/, (letter) => letter.toUpperCase());
  const base = request.settings.PAGEVIEWS_API_URL.replace(/\/+$/, "")
    .replace(/\/metrics\/pageviews$/, "");
  // A bare origin stands for the API's usual place on that host.
  const root = new URL(base).pathname === "/" ? `${base}/api/rest_v1` : base;
  const project = hostOfWiki(request.wiki)?.replace(/\.org$/, "");
  const days = viewedDays(request).map((day) => `${day.replaceAll("-", "")}00`);
  return `${root}/metrics/pageviews/per-article/${project}/all-access/user/${
    encodeURIComponent(exact)
  }/daily/${days.join("/")}`;
}

async function readViews(response: Response): Promise<DailyViews[]> {
  const text = await response.text();
  try {
    return answerSchema.parse(JSON.parse(text)).items.map((item) => ({
      day: item.timestamp.replace(/(....)(..)(..)../, "$1-$2-$3"),
      value: item.views,
    }));
  } catch {
    throw new Error("the answer is no list of views; check PAGEVIEWS_API_URL");
  }
}

/** One title's views by people on the UTC days that had any, or none. A passing refusal is retried three times. */
export async function fetchTitleViews(
  title: string,
  request: TitleViewsRequest,
): Promise<DailyViews[]> {
  const { budget, priority, signal } = request;
  for (let attempt = 1;; attempt++) {
    const answer = await budget.request(
      addressOf(title, request),
      { priority, signal, timeoutMs: MINUTE },
      async (response) => {
        if (response.ok) return await readViews(response);
        await response.body?.cancel();
        const { status } = response;
        return status === 404 ? [] : { status, wait: retryAfterMs(response) };
      },
    );
    if (Array.isArray(answer)) return answer;
    const { status } = answer;
    const wait = answer.wait ?? backoffMs(attempt);
    const mayPass = status === 429 || status >= 500;
    if (!mayPass || attempt === ATTEMPTS || wait > 90 * SECOND) {
      const advice = status === 429 || status === 403
        ? "; set WIKI_CONTACT to your email address or site, and try again later"
        : "";
      throw new Error(`Wikimedia answered HTTP ${status}${advice}`);
    }
    await sleep(wait, signal);
  }
}

/** Several titles' views added up, oldest first. Days without views between the first and the last count as 0. */
export function sumViews(titles: DailyViews[][]): DailyViews[] {
  const totals = new Map<string, number>();
  for (const { day, value } of titles.flat()) {
    totals.set(day, (totals.get(day) ?? 0) + value);
  }
  const times = [...totals.keys()].map(Date.parse);
  const last = Math.max(...times);
  const points = [];
  for (let time = Math.min(...times); time <= last; time += DAY) {
    points.push({ day: isoDay(time), value: totals.get(isoDay(time)) ?? 0 });
  }
  return points;
}
