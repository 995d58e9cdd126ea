// Live's stories and bulletins. They hold quotes, so nothing keeps them for over a second.
import { readBulletins } from "../../../db/bulletins/reads.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import { expandFilter } from "../../../db/spikes/filter.ts";
import {
  type ListedAlert,
  readBulletinPositions,
  readPeriodAlerts,
} from "../../../db/spikes/period_alerts.ts";
import { revisionUrl } from "../../../shared/domain/addition.ts";
import type { AlertFilter } from "../../../shared/domain/alert_filter.ts";
import { DAY, MINUTE } from "../../../shared/time/time.ts";
import { describeNormal } from "../../../signals/spikes/evidence.ts";
import { formatDuration } from "../../client/format.ts";
import type { Overview } from "../../client/overview.ts";
import { askedOf } from "../../client/scope.ts";
import type { ListedBulletin } from "../../client/stories.ts";
import { type Filters, wikiOf } from "../../client/view.ts";
import { groupStories } from "../stories/group.ts";
import type { Window } from "./period.ts";

const MOST_ALERTS = 40;
const MOST_BULLETINS = 15;

/** An alert that was open at `end`, without what it gained afterwards. */
function asKnownAt(alert: ListedAlert, end: number): ListedAlert {
  const { observed, expected, minutes } = alert.at_detection;
  const within = formatDuration(Math.max(1, minutes) * MINUTE);
  const written = Date.parse(alert.headline_detail?.dt ?? "") < end;
  return {
    ...alert,
    ...!written && { headline: null, headline_detail: null },
    reason: alert.kind === "dispute"
      ? `Raised on ${observed} reverts within ${within}.`
      : `Raised on ${observed} people within ${within}; ${
        describeNormal(expected)
      }.`,
    series: alert.series.filter(({ at }) =>
      Date.parse(at) + alert.step_minutes * MINUTE <= end
    ),
  };
}

async function loadBulletins(
  sql: Sql,
  filter: AlertFilter,
  { wiki, to }: { wiki?: string; to: number },
): Promise<ListedBulletin[]> {
  const rows = (await readBulletins(sql, {
    ...filter,
    to: new Date(to),
    limit: wiki ? 10 * MOST_BULLETINS : MOST_BULLETINS,
  })).filter((row) => !wiki || row.wiki === wiki).slice(0, MOST_BULLETINS);
  const positions = await readBulletinPositions(sql, rows.map(({ id }) => id));
  return rows.map((row) => ({
    id: row.id,
    wiki: row.wiki,
    title: row.title,
    dt: row.dt.toISOString(),
    position: positions.get(row.id) ?? 0,
    text: row.text,
    url: revisionUrl(row),
    sources: row.sources,
    standing: row.standing,
    symbol_links: row.symbol_links,
  }));
}

/** Stories reach back a day however short the period, so that a morning's visit finds the night's. */
export async function loadStories(
  sql: Sql,
  filters: Filters,
  { span, period, end }: Pick<Window, "span" | "end"> & {
    period?: Window["period"];
  },
): Promise<Pick<Overview, "alerts" | "bulletins">> {
  const filter = await expandFilter(sql, askedOf(filters));
  const reach = {
    wiki: wikiOf(filters),
    from: Math.min(span.from, end - DAY),
    to: span.to,
  };
  const isReplay = period?.kind === "replay";
  const [alerts, bulletins] = await Promise.all([
    readPeriodAlerts(sql, { ...filter, ...reach, limit: MOST_ALERTS }),
    loadBulletins(sql, filter, reach),
  ]);
  const known = alerts.map((alert) =>
    isReplay && alert.open ? asKnownAt(alert, span.to) : alert
  );
  const stories = groupStories(known).map(({ story }) => story);
  const headlines = new Set(stories.map(({ headline }) => headline?.url));
  return {
    alerts: stories,
    // A quote is told once: as its story's headline, if it is one.
    bulletins: bulletins.filter(({ url, standing }) =>
      !standing || !headlines.has(url)
    ),
  };
}
