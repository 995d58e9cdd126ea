import type { Webhook } from "../../shared/settings/webhooks.ts";
import { readLatestPosition } from "../edits/changes.ts";
import type { Sql } from "../postgres/connect.ts";
import { type Spike, SPIKE_COLUMNS } from "./reads.ts";

/** How one attempt to deliver an alert ended. */
export type Attempt =
  | { kind: "sent" }
  | { kind: "refused"; problem: string }
  | { kind: "failed"; problem: string; retryAfterMs: number | null };

export interface HookState {
  /** Failed attempts in a row, and the cause of the last. */
  failures: number;
  problem: string | null;
  due: boolean;
}

/** Notes where the store is when a hook is first seen. */
export async function registerHook(sql: Sql, hook: string): Promise<void> {
  await sql`
    insert into wm_webhook (id, added_seq) values (${hook}, ${await readLatestPosition(
    sql,
  )}) on conflict do nothing`;
}

/** Queues each recent alert that matches the filters, unless the hook had it or one merged into it. */
export async function queueAlerts(
  sql: Sql,
  hook: string,
  { country, topic, kind, min_score }: Webhook,
): Promise<void> {
  await sql`
    insert into wm_webhook_delivery (hook, alert_id)
    select h.id, s.id from wm_webhook h, wm_spike s
    where h.id = ${hook} and s.raised_seq > h.added_seq
      and s.detected_at > now() - interval '6 hours'
      and s.detected_at > h.added_at - interval '15 minutes'
      ${country ? sql`and s.country_codes && ${country}::text[]` : sql``}
      ${topic ? sql`and s.topics && ${topic}::text[]` : sql``}
      ${kind ? sql`and s.kind = any (${kind}::text[])` : sql``}
      ${min_score === undefined ? sql`` : sql`and s.score >= ${min_score}`}
      and not exists (
        select from wm_webhook_delivery d where d.hook = h.id and d.alert_id = s.id)
      and not exists (
        select from wm_spike_withdrawn w join wm_webhook_delivery d on d.alert_id = w.id
        where w.replaced_by = s.id and d.hook = h.id and d.state = 'sent')
    on conflict do nothing`;
}

/** Gives up on alerts that have waited a day and says how many, and forgets those a month old. */
export async function expireAlerts(sql: Sql, hook: string): Promise<number> {
  await sql`
    delete from wm_webhook_delivery
    where hook = ${hook} and queued_at < now() - interval '30 days'`;
  const expired = await sql`
    update wm_webhook_delivery set state = 'expired'
    where hook = ${hook} and state = 'waiting' and queued_at < now() - interval '1 day'
      and alert_id in (select id from wm_spike)`;
  return expired.count;
}

export async function readHookState(
  sql: Sql,
  hook: string,
): Promise<HookState> {
  const [row] = await sql<[HookState]>`
    select failures, problem, retry_at <= now() as due from wm_webhook where id = ${hook}`;
  return row;
}

/**
 * The next alert to deliver: the least tried, so that one that the receiver keeps refusing holds up
 * no other.
 */
export async function nextAlert(sql: Sql, hook: string): Promise<Spike | null> {
  const [row] = await sql<Spike[]>`
    select ${sql(SPIKE_COLUMNS)}
    from wm_webhook_delivery d join wm_spike s on s.id = d.alert_id
    where d.hook = ${hook} and d.state = 'waiting'
    order by d.attempts, s.raised_seq limit 1`;
  return row ?? null;
}

/** Records an attempt, after which the hook rests for `restMs`. */
export async function recordAttempt(
  sql: Sql,
  { hook, alert }: { hook: string; alert: string },
  attempt: Attempt,
  restMs: number,
): Promise<void> {
  const failed = attempt.kind === "failed";
  await sql`
    with delivery as (
      update wm_webhook_delivery
      set attempts = attempts + 1, state = ${failed ? "waiting" : attempt.kind}
      where hook = ${hook} and alert_id = ${alert})
    update wm_webhook
    set failures = case when ${failed} then failures + 1 else 0 end,
      problem = ${attempt.kind === "sent" ? null : attempt.problem},
      retry_at = now() + ${restMs}::float8 * interval '1 millisecond'
    where id = ${hook}`;
}
