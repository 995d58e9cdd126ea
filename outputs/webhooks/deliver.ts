import { createHash } from "node:crypto";
import type { Sql } from "../../db/postgres/connect.ts";
import { isSimulated } from "../../db/demo/simulated.ts";
import { readTopicLabels } from "../../db/topics/labels.ts";
import {
  expireAlerts,
  nextAlert,
  queueAlerts,
  readHookState,
  recordAttempt,
  registerHook,
} from "../../db/spikes/webhooks.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import type { Stage } from "../../shared/telemetry/stage.ts";
import { runTogether } from "../../shared/async/tasks.ts";
import { MINUTE, SECOND } from "../../shared/time/time.ts";
import { backoffMs, sleep } from "../../shared/async/waiting.ts";
import type { Webhook } from "../../shared/settings/webhooks.ts";
import { messageFor } from "./message.ts";
import { post } from "./post.ts";

/** Slack takes one message a second. */
const PACE = SECOND;
const LONGEST_BACKOFF = 10 * MINUTE;

export interface DeliveryContext {
  sql: Sql;
  settings: Pick<Settings, "EDITWIRE_WEBHOOKS" | "EDITWIRE_PUBLIC_ORIGIN">;
  stage: Stage;
  /** The time between a hook's turns, and the unit of its backoff. */
  paceMs?: number;
}

/** Queues new alerts and sends one if it is due. Resolves to what is wrong with the hook, if anything. */
async function takeTurn(
  { sql, settings, stage, paceMs = PACE }: DeliveryContext,
  hook: Webhook,
  id: string,
  signal: AbortSignal,
): Promise<string | null> {
  await queueAlerts(sql, id, hook);
  const expired = await expireAlerts(sql, id);
  if (expired > 0) {
    stage.count("webhooks_total", expired, "expired");
    stage.log.warn(`Gave up on ${expired} alerts for ${hook.name} after a day`);
  }
  const { failures, problem, due } = await readHookState(sql, id);
  const alert = due && await nextAlert(sql, id);
  if (!alert) return problem;
  const message = messageFor(alert, {
    origin: settings.EDITWIRE_PUBLIC_ORIGIN,
    simulated: await isSimulated(sql),
  });
  if (signal.aborted) return problem;
  const attempt = await post(hook, alert.id, message, signal);
  const rest = attempt.kind !== "failed" ? 0 : Math.max(
    attempt.retryAfterMs ?? 0,
    backoffMs(failures + 1, 2 * paceMs, LONGEST_BACKOFF),
  );
  await recordAttempt(sql, { hook: id, alert: alert.id }, attempt, rest);
  stage.count("webhooks_total", 1, attempt.kind);
  return attempt.kind === "sent" ? null : attempt.problem;
}

/** A misspelt topic would otherwise look like a quiet day. */
async function topicProblem(sql: Sql, hook: Webhook): Promise<string | null> {
  if (!hook.topic) return null;
  const keys = (await readTopicLabels(sql)).map(({ key }) => key);
  return hook.topic.every((topic) => keys.includes(topic))
    ? null
    : `has a topic that is not among ${keys.join(", ")}`;
}

/**
 * Webhook delivery: sends new alerts to every hook, each at its own pace, until
 * `signal` aborts. `analysisWorkers` runs it in the one worker that holds the
 * "webhooks" lock. The queue is in the store, so it survives a restart; a crash
 * just after sending repeats that alert, with the same `webhook-id`. A failed
 * send marks the stage degraded and is retried with backoff for up to a day,
 * unless the hook rejected the message itself. An error from the store stops
 * all hooks and is thrown.
 */
export async function deliverWebhooks(
  context: DeliveryContext,
  signal: AbortSignal,
): Promise<void> {
  const { sql, settings, stage, paceMs = PACE } = context;
  const problems = new Map<Webhook, string>();

  async function serve(hook: Webhook, stop: AbortSignal): Promise<void> {
    const id = createHash("sha256").update(hook.url).digest("hex");
    await registerHook(sql, id);
    while (!stop.aborted) {
      const problem = await takeTurn(context, hook, id, stop) ??
        await topicProblem(sql, hook);
      if (problem) problems.set(hook, `Webhook ${hook.name} ${problem}.`);
      else problems.delete(hook);
      const detail = [...problems.values()].join(" ");
      stage.setState(detail ? "degraded" : "ok", detail || null);
      await sleep(paceMs, stop);
    }
  }

  await runTogether(
    signal,
    settings.EDITWIRE_WEBHOOKS.map((hook) => (stop) => serve(hook, stop)),
  );
}
