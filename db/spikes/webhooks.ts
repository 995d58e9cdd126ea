// The queue of each webhook, and how its deliveries go.
import type { AlertFilter } from "../../shared/domain/alert_filter.ts";
import type { Webhook } from "../../shared/settings/webhooks.ts";
import { readLatestPosition } from "../edits/changes.ts";
import type { Sql } from "../postgres/connect.ts";
import { passesFilterSql } from "./filter.ts";

/** How one attempt to deliver a message ended. */
export type Attempt =
  | { kind: "sent" }
  | { kind: "refused"; problem: string }
  | {
    kind: "failed";
    problem: string;
    retryAfterMs: number | null;
    /** The service forbids another try. */
    final?: boolean;
  };

/** A message that a hook is owed. All but `alert` are about a bulletin. */
export interface Delivery {
  event: "alert" | "bulletin" | "reverted" | "restored" | "reverted-again";
  id: string;
}

export interface HookState {
  /** Failed attempts in a row, and the cause of the last. */
  failures: number;
  problem: string | null;
  due: boolean;
}

/** Notes where the store is when a hook is first seen, and when it first asks for bulletins. Drops what it no longer wants. */
export async function registerHook(
  sql: Sql,
  hook: string,
  events: ("alert" | "bulletin")[],
): Promise<void> {
  const bulletins = events.includes("bulletin");
  const position = await readLatestPosition(sql);
  await sql`
    insert into wm_webhook as old (id, added_seq, bulletin_seq)
    values (${hook}, ${position}, ${bulletins ? position : null})
    on conflict (id) do update set bulletin_seq =
      case when ${bulletins} then coalesce(old.bulletin_seq, excluded.bulletin_seq) end`;
  await sql`
    delete from wm_webhook_delivery where hook = ${hook} and state = 'waiting'
      and case event when 'alert' then event else 'bulletin' end <> all (${events}::text[])`;
}

/** Whether a time is of news to the hook `h`. Replayed history is not. */
function isRecent(sql: Sql, column: string) {
  return sql`${sql(column)} > now() - interval '6 hours'
    and ${sql(column)} > h.added_at - interval '15 minutes'`;
}

/** Queues each recent alert that matches the filters, unless the hook had it or one merged into it. */
export async function queueAlerts(
  sql: Sql,
  hook: string,
  { kind, min_score, story }: Webhook,
  filter: AlertFilter,
): Promise<void> {
  const passes = () =>
    sql`${passesFilterSql(sql, filter)}
      ${kind ? sql`and kind = any (${kind}::text[])` : sql``}
      ${min_score === undefined ? sql`` : sql`and score >= ${min_score}`}`;
  const storyHad = (states: string[]) =>
    sql`exists (
      select from wm_spike other join wm_webhook_delivery had on had.alert_id = other.id
      where other.story_id = s.story_id and had.hook = ${hook} and had.event = 'alert'
        and had.state = any (${states}::text[]))`;
  const opensStory = () =>
    sql`and not ${storyHad(["waiting", "sent"])} and not exists (
      select from wm_spike earlier where earlier.story_id = s.story_id
        and (earlier.detected_at, earlier.raised_seq) < (s.detected_at, s.raised_seq) and ${passes()})`;
  if (story === "first") {
    // An alert may have joined a story while it waited.
    await sql`
      delete from wm_webhook_delivery d using wm_spike s
      where d.hook = ${hook} and d.event = 'alert' and d.state = 'waiting' and s.id = d.alert_id
        and ${storyHad(["sent"])}`;
  }
  await sql`
    insert into wm_webhook_delivery (hook, alert_id)
    select h.id, s.id from wm_webhook h, wm_spike s
    where h.id = ${hook} and s.raised_seq > h.added_seq
      and ${isRecent(sql, "detected_at")} and ${passes()}
      ${story === "first" ? opensStory() : sql``}
      and not exists (
        select from wm_webhook_delivery d
        where d.hook = h.id and d.event = 'alert' and d.alert_id = s.id)
      and not exists (
        select from wm_spike_withdrawn w join wm_webhook_delivery d on d.alert_id = w.id
        where w.replaced_by = s.id and d.hook = h.id and d.event = 'alert' and d.state = 'sent')
    on conflict do nothing`;
}

/**
 * Queues recent bulletins that match and stand, and word of those that were sent and then reverted
 * or put back. An edit war ends at the second revert, so that the last word is the cautious one.
 * A waiting message that is no longer true is dropped. Give it as `changedAfter` what it last
 * returned, or at first 0, which spares it going over a month of deliveries at every turn.
 */
export async function queueBulletins(
  sql: Sql,
  hook: string,
  filter: AlertFilter,
  changedAfter: number,
): Promise<number> {
  const position = await readLatestPosition(sql);
  await sql`
    delete from wm_webhook_delivery d
    where hook = ${hook} and state = 'waiting' and event <> 'alert' and not exists (
      select from wm_bulletin_told b where b.id = d.alert_id and b.standing = (d.event not like 'reverted%'))`;
  await sql`
    insert into wm_webhook_delivery (hook, event, alert_id)
    select h.id, 'bulletin', b.id from wm_webhook h, wm_bulletin_told b
    where h.id = ${hook} and b.raised_seq > h.bulletin_seq and b.standing
      and ${isRecent(sql, "dt")} and ${passesFilterSql(sql, filter)}
    union all
    select hook, next.event, b.id
    from wm_webhook_delivery d join wm_bulletin_told b on b.id = d.alert_id join (
      values ('bulletin', 'reverted'), ('reverted', 'restored'), ('restored', 'reverted-again')
    ) as next (after, event) on next.after = d.event
    where hook = ${hook} and state = 'sent' and b.standing = (next.event = 'restored')
      and b.seq > ${changedAfter}
    on conflict do nothing`;
  return position;
}

/** Gives up on messages that have waited a day and says how many, and forgets those a month old. */
export async function expireDeliveries(
  sql: Sql,
  hook: string,
): Promise<number> {
  await sql`
    delete from wm_webhook_delivery
    where hook = ${hook} and queued_at < now() - interval '30 days'`;
  const expired = await sql`
    update wm_webhook_delivery set state = 'expired'
    where hook = ${hook} and state = 'waiting' and queued_at < now() - interval '1 day'
      and (event <> 'alert' or alert_id in (select id from wm_spike))`;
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
 * The next message to deliver: the least tried, so that one that the receiver keeps refusing holds
 * up no other. An alert without a headline is passed over for its first `headlineWaitMs`.
 */
export async function nextDelivery(
  sql: Sql,
  hook: string,
  headlineWaitMs: number,
): Promise<Delivery | null> {
  const [row] = await sql<Delivery[]>`
    select d.event, d.alert_id as id from wm_webhook_delivery d
    left join wm_spike s on s.id = d.alert_id and d.event = 'alert'
    left join wm_bulletin_told b on b.id = d.alert_id and d.event <> 'alert'
    where d.hook = ${hook} and d.state = 'waiting' and (
      b.id is not null or s.headline is not null or s.id is not null
        and d.queued_at <= now() - ${headlineWaitMs}::float8 * interval '1 millisecond')
    order by d.attempts, coalesce(s.raised_seq, b.raised_seq) limit 1`;
  return row ?? null;
}

/** Records an attempt, after which the hook rests for `restMs`. */
export async function recordAttempt(
  sql: Sql,
  hook: string,
  { event, id }: Delivery,
  attempt: Attempt,
  restMs: number,
): Promise<void> {
  const failed = attempt.kind === "failed";
  await sql`
    with delivery as (
      update wm_webhook_delivery
      set attempts = attempts + 1, state = ${failed ? "waiting" : attempt.kind}
      where hook = ${hook} and event = ${event} and alert_id = ${id})
    update wm_webhook
    set failures = case when ${failed} then failures + 1 else 0 end,
      problem = ${attempt.kind === "sent" ? null : attempt.problem},
      retry_at = now() + ${restMs}::float8 * interval '1 millisecond'
    where id = ${hook}`;
}
