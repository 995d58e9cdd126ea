import type { Span } from "../../shared/time/time.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import type { Evidence } from "./evidence.ts";
import { type Spike, SPIKE_COLUMNS } from "./reads.ts";

export type PeriodAlert =
  & Omit<Spike, "evidence">
  & Pick<Evidence, "series" | "at_detection" | "step_minutes">
  & {
    /** At the span's end. */
    open: boolean;
  };

interface Query extends Span {
  country?: string;
  topic?: string;
  wiki?: string;
  /** Applies separately to disputes and to the other kinds. */
  limit: number;
}

/** The alerts that were open at some time in a span: those still open at its end first, then by score. */
export async function readPeriodAlerts(
  sql: Queryable,
  { country, topic, wiki, limit, ...span }: Query,
): Promise<PeriodAlert[]> {
  const [from, to] = [new Date(span.from), new Date(span.to)];
  const columns = SPIKE_COLUMNS.filter((column) => column !== "evidence");
  return [
    ...await sql<PeriodAlert[]>`
    select ${sql(columns)}, open, evidence -> 'series' as series,
      evidence -> 'at_detection' as at_detection, evidence -> 'step_minutes' as step_minutes
    from (values (false), (true)) as kinds (disputes), lateral (
      select *, coalesce(ended_at >= ${to}, true) as open from wm_spike
      where (kind = 'dispute') = disputes and detected_at < ${to} and coalesce(ended_at > ${from}, true)
        and detected_at > ${from}::timestamptz - interval '30 days'
        ${country ? sql`and ${country} = any (country_codes)` : sql``}
        ${topic ? sql`and ${topic} = any (topics)` : sql``}
        ${
      wiki
        ? sql`and evidence -> 'languages' @> ${
          JSON.stringify([{ wiki }])
        }::text::jsonb`
        : sql``
    }
      order by open desc, score desc, id limit ${limit}
    ) as alerts order by open desc, score desc, id`,
  ];
}
