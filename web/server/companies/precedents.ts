import { companiesByItem } from "../../../db/companies/reads.ts";
import { listMarkets } from "../../../db/feeds/markets.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import { readSpikes, type Spike } from "../../../db/spikes/reads.ts";
import type { Market } from "../../../shared/domain/markets.ts";
import { DAY } from "../../../shared/time/time.ts";
import {
  type Followed,
  movesAfter,
  type Tendency,
  tendencyOf,
} from "../../../signals/companies/precedents.ts";
import { type Close, soundCloses } from "../../../signals/markets/moves.ts";

const MOST_READ = 200;
const MOST_LISTED = 40;
/** Five closes, with a long holiday among them. */
const FOLLOWING = 21 * DAY;

export interface Precedent extends Followed {
  id: string;
  title: string;
  detected_at: Date;
  editors: number;
}

export interface Precedents {
  /** What they have in common with the alert; null if it has neither a company nor a country. */
  same: { company: string } | { country: string; topic: string | null } | null;
  /** The market whose moves are given, and the index that is taken off them. */
  market: string | null;
  index: string | null;
  /** The latest first, one for each story. */
  alerts: Precedent[];
  tendency: Tendency;
}

/** Each story's first alert before this one's story, the latest first. */
async function earlierAlerts(sql: Sql, alert: Spike): Promise<Spike[]> {
  const [link] = alert.symbol_links;
  const found = await readSpikes(sql, {
    ...link ? { symbols: [link.symbol] } : {
      countries: [alert.country_code ?? ""],
      topics: alert.topics.length > 0 ? alert.topics.slice(0, 1) : undefined,
    },
    // An edit war and a surge are not alike.
    kinds: alert.kind === "dispute" ? ["dispute"] : ["page", "region"],
    to: alert.detected_at,
    limit: MOST_READ,
  });
  const stories = Map.groupBy(found, ({ story_id, id }) => story_id ?? id);
  stories.delete(alert.story_id);
  return [...stories.values()].flatMap((story) => story.slice(-1))
    .sort((a, b) => +b.detected_at - +a.detected_at).slice(0, MOST_LISTED);
}

/** Earlier alerts on the same company, or else country and topic, each with the move that followed. */
export async function loadPrecedents(
  sql: Sql,
  alert: Spike,
): Promise<Precedents> {
  const [link] = alert.symbol_links;
  const { country_code: country, topics: [topic = null] } = alert;
  const same = link
    ? { company: link.name }
    : country
    ? { country, topic }
    : null;
  const [earlier, markets, [company]] = await Promise.all([
    same ? earlierAlerts(sql, alert) : [],
    listMarkets(sql),
    link ? companiesByItem(sql, [link.qid]) : [],
  ]);
  const times = earlier.map(({ detected_at }) => +detected_at);
  const span = {
    from: Math.min(...times) - FOLLOWING,
    to: Math.min(Date.now(), Math.max(...times) + FOLLOWING),
  };
  /** Of several markets, the one with the most closes in the span. */
  async function priced(candidates: Market[]) {
    let best: { market: Market; closes: Close[] } | undefined;
    for (const market of times.length > 0 ? candidates : []) {
      const { closes } = await soundCloses(sql, market, span);
      if (closes.length > (best?.closes.length ?? 0)) best = { market, closes };
    }
    return best;
  }
  const own = await priced(
    markets.filter((m) =>
      link
        ? (company?.symbols ?? [link.symbol]).includes(m.symbol)
        : m.benchmark && m.country_code === country
    ),
  );
  // A share is set against the index of the exchange on which it trades.
  const index = link && await priced(
    markets.filter((m) =>
      m.benchmark && !m.stands_in_for && m.time_zone === own?.market.time_zone
    ),
  );
  const alerts = earlier.map(({ id, title, detected_at, editors }) => ({
    id,
    title,
    detected_at,
    editors,
    ...movesAfter(+detected_at, own?.closes ?? [], index?.closes),
  }));
  return {
    same,
    market: own ? link ? own.market.symbol : own.market.name : null,
    index: index?.market.name ?? null,
    alerts,
    tendency: tendencyOf(alerts),
  };
}
