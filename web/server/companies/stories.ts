import {
  readBulletins,
  type StoredBulletin,
} from "../../../db/bulletins/reads.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import { readSpikes, type Spike } from "../../../db/spikes/reads.ts";
import type { AlertFilter } from "../../../shared/domain/alert_filter.ts";

export type Story =
  | { at: Date; alert: Spike }
  | { at: Date; bulletin: StoredBulletin };

/** The latest alerts and bulletins that pass a filter, together and newest first. No quote is told twice. */
export async function loadStories(
  sql: Sql,
  query: AlertFilter & { from?: Date; to?: Date; limit: number },
): Promise<Story[]> {
  const [alerts, bulletins] = await Promise.all([
    readSpikes(sql, query),
    readBulletins(sql, query),
  ]);
  const isQuoted = ({ wiki, rev_id }: StoredBulletin) =>
    alerts.some(({ headline_detail: quoted }) =>
      quoted?.wiki === wiki && quoted.rev_id === rev_id
    );
  return [
    ...alerts.map((alert) => ({ at: alert.detected_at, alert })),
    ...bulletins.filter((one) => one.text && !isQuoted(one))
      .map((bulletin) => ({ at: bulletin.dt, bulletin })),
  ].sort((a, b) => +b.at - +a.at).slice(0, query.limit);
}
