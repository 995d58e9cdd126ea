import type { StageReport } from "../../shared/telemetry/stage.ts";
import { cleanText } from "../../shared/text/clean.ts";
import type { Sql } from "../postgres/connect.ts";

/** Workers report every few seconds; one silent for this long has stalled or been killed. */
const STALLED_AFTER = "20 seconds";

export async function saveStageReports(
  sql: Sql,
  reports: StageReport[],
): Promise<void> {
  const rows = reports.map((report) => ({
    ...report,
    detail: report.detail && cleanText(report.detail),
  }));
  await sql`
    insert into wm_stage (stage, instance, state, detail, lag_seconds, metrics)
    select stage, instance, state, detail, lag_seconds, metrics
    from json_populate_recordset(null::wm_stage, ${
    JSON.stringify(rows)
  }::text::json)
    on conflict (stage, instance) do update
    set state = excluded.state, detail = excluded.detail, lag_seconds = excluded.lag_seconds,
      metrics = excluded.metrics, reported_at = now()`;
}

/** Forgets the earlier workers of `stages`. Any that are alive report again within seconds. */
export async function forgetStages(sql: Sql, stages: string[]): Promise<void> {
  await sql`delete from wm_stage where stage in ${sql(stages)}`;
}

/** Every live worker, and for a stage that has none, the last to report. */
export async function readStageReports(sql: Sql): Promise<StageReport[]> {
  const rows = await sql<StageReport[]>`
    with judged as (
      select *, state <> 'stopped'
        and reported_at > now() - ${STALLED_AFTER}::interval as alive
      from wm_stage
    ), ranked as (
      select *, row_number() over (
        partition by stage order by alive desc, reported_at desc
      ) as rank
      from judged
    )
    select stage, instance, metrics,
      case when alive or state = 'stopped' then state else 'stalled' end as state,
      case when alive or state = 'stopped' then detail
        else 'No heartbeat since ' || to_char(reported_at, 'YYYY-MM-DD HH24:MI:SS')
          || ' UTC. Check that the worker is running.' end as detail,
      case when alive then lag_seconds end as lag_seconds
    from ranked where alive or rank = 1
    order by stage, instance`;
  return [...rows];
}
