import type { ListedAlert } from "../../../db/spikes/period_alerts.ts";
import type { Spike } from "../../../db/spikes/reads.ts";
import type { ListedStory } from "../../client/stories.ts";
import type { Quoted } from "../../components/Quote.tsx";

export function headlineOf(
  { headline, headline_detail }: Pick<Spike, "headline" | "headline_detail">,
): Quoted | null {
  if (!headline || !headline_detail) return null;
  const { wiki, url, sources } = headline_detail;
  return { text: headline, wiki, url, sources };
}

/** What makes an alert the one to tell its story, the weightiest first. Among equals it is the earliest. */
const meritsOf = (alert: ListedAlert): number[] =>
  [
    alert.kind !== "dispute",
    alert.headline !== null,
    alert.headline_detail?.wiki === "enwiki",
    alert.kind === "page",
    alert.headline_detail?.sourced ?? false,
  ].map(Number);

function bestFirst(a: ListedAlert, b: ListedAlert): number {
  const others = meritsOf(b);
  return meritsOf(a).map((merit, i) => (others[i] ?? 0) - merit)
    .find(Boolean) ?? 0;
}

const oldestFirst = (a: ListedAlert, b: ListedAlert) =>
  +a.detected_at - +b.detected_at || (a.id < b.id ? -1 : 1);

function storyOf(first: ListedAlert, alerts: ListedAlert[]): ListedStory {
  const ranked = alerts.toSorted(bestFirst);
  const [lead = first, ...others] = ranked;
  const links = Map.groupBy(
    ranked.flatMap((alert) => alert.symbol_links),
    ({ symbol }) => symbol,
  );
  return {
    id: lead.id,
    kind: lead.kind,
    title: lead.title,
    headline: headlineOf(lead),
    reason: lead.reason,
    course: lead.series.map((point) => point.observed),
    category: lead.category,
    building: alerts.every(({ pace }) => pace === "building"),
    country_codes: [...new Set(ranked.flatMap((a) => a.country_codes))],
    topics: [...new Set(ranked.flatMap((a) => a.topics))],
    symbol_links: [...links.values()].flatMap((same) => same.slice(0, 1)),
    detected_at: first.detected_at.toISOString(),
    position: Math.min(...alerts.map(({ raised_seq }) => raised_seq)),
    latest: {
      at: (alerts.at(-1) ?? first).detected_at.toISOString(),
      position: Math.max(...alerts.map(({ raised_seq }) => raised_seq)),
    },
    open: alerts.some(({ open }) => open),
    others: others.map(({ id, title }) => ({ id, title })),
  };
}

/** Each story once, newest first, with its alerts in the order raised. */
export function groupStories(
  alerts: ListedAlert[],
): { story: ListedStory; alerts: ListedAlert[] }[] {
  const groups = Map.groupBy(
    alerts.toSorted(oldestFirst),
    ({ id, story_id }) => story_id ?? id,
  );
  return [...groups.values()].reverse().flatMap((alerts) =>
    alerts[0] ? { story: storyOf(alerts[0], alerts), alerts } : []
  );
}
