import { z } from "zod";
import { UsageError } from "../../shared/errors.ts";
import { abortableFetch } from "../../shared/net/http.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import { DAY, isoDay, SECOND } from "../../shared/time/time.ts";
import { userAgent } from "../../shared/net/user_agent.ts";
import {
  backoffMs,
  deadlineFor,
  retryAfterMs,
  sleep,
} from "../../shared/async/waiting.ts";
import { hostOfWiki, wikiNamed } from "../../shared/domain/wikis.ts";

export interface ViewsRequest {
  settings: Settings;
  /** Such as `enwiki`, `en` or `en.wikipedia.org`. */
  wiki: string;
  title: string;
  /** Both days are included. By default, all that Wikimedia has. */
  from?: Date | string;
  to?: Date | string;
  signal: AbortSignal;
}

const FIRST_DAY = Date.parse("2015-07-01");
const ATTEMPTS = 4;

const answer = z.object({
  items: z.array(z.object({
    timestamp: z.string().regex(/^\d{10}$/),
    views: z.number().nonnegative(),
  })),
});

/**
 * An article's daily views by people, per UTC day, oldest first. Wikimedia leaves out days
 * without views: between the first and last day they count as 0, and outside they are unknown.
 */
export async function fetchArticleViews(
  request: ViewsRequest,
): Promise<{ day: string; value: number }[]> {
  const from = Math.max(new Date(request.from ?? 0).getTime(), FIRST_DAY);
  const to = Math.min(new Date(request.to ?? Date.now()).getTime(), Date.now());
  if (isoDay(to) < isoDay(from)) {
    throw new Error(
      "Cannot fetch views for that period: Wikimedia has them from 2015-07-01 to yesterday",
    );
  }
  const host = hostOfWiki(wikiNamed(request.wiki) ?? "");
  if (!host) {
    throw new UsageError(
      `Unknown wiki "${request.wiki}": name a Wikipedia, such as enwiki or de`,
    );
  }
  // Wikipedia's titles start with a capital, and the API matches them exactly.
  const title = request.title.normalize().trim().replace(/[\s_]+/g, "_")
    .replace(/^[a-z]/, (letter) => letter.toUpperCase());
  const stamp = (time: number) => `${isoDay(time).replaceAll("-", "")}00`;
  const base = request.settings.PAGEVIEWS_API_URL.replace(/\/+$/, "")
    .replace(/\/metrics\/pageviews$/, "");
  // A bare origin stands for the API's usual place on that host.
  const root = new URL(base).pathname === "/" ? `${base}/api/rest_v1` : base;
  const url = `${root}/metrics/pageviews/per-article/${
    host.replace(/\.org$/, "")
  }/all-access/user/${encodeURIComponent(title)}/daily/${stamp(from)}/${
    stamp(to)
  }`;

  const subject = `the views of "${request.title}" on ${host}`;
  let items;
  try {
    items = await fetchItems(url, request);
  } catch (cause) {
    throw new Error(`Cannot fetch ${subject}`, { cause });
  }
  if (items.length === 0) {
    throw new Error(
      `Wikimedia has no record of ${subject} from ${isoDay(from)} to ${
        isoDay(to)
      }. Check the wiki and the title's spelling and capitals.`,
    );
  }
  const views = new Map(items.map(({ timestamp, views }) => [
    Date.parse(timestamp.replace(/(....)(..)(..)../, "$1-$2-$3")),
    views,
  ]));
  const points = [];
  const last = Math.max(...views.keys());
  for (let time = Math.min(...views.keys()); time <= last; time += DAY) {
    points.push({ day: isoDay(time), value: views.get(time) ?? 0 });
  }
  return points;
}

async function fetchItems(
  url: string,
  { settings, signal }: ViewsRequest,
): Promise<z.infer<typeof answer>["items"]> {
  for (let attempt = 1;; attempt++) {
    using deadline = deadlineFor(60 * SECOND, signal);
    const response = await abortableFetch(url, {
      headers: { "user-agent": userAgent(settings) },
      signal: deadline.signal,
    });
    if (response.ok) {
      const parsed = answer.safeParse(await response.json().catch(() => null));
      if (parsed.success) return parsed.data.items;
      throw new Error(
        "the answer is no list of views; check PAGEVIEWS_API_URL",
      );
    }
    await response.body?.cancel();
    const { status } = response;
    if (status === 404) return [];
    const wait = retryAfterMs(response) ?? backoffMs(attempt);
    const mayPass = status === 429 || status >= 500;
    if (!mayPass || attempt === ATTEMPTS || wait > 90 * SECOND) {
      const advice = status === 429 || status === 403
        ? "; set WIKI_CONTACT to your email address or site, and try again later"
        : "";
      throw new Error(`Wikimedia answered HTTP ${status}${advice}`);
    }
    await sleep(wait, signal);
    signal.throwIfAborted();
  }
}
