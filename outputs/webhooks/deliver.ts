import { createHash } from "node:crypto";
import { readToldBulletin } from "../../db/bulletins/reads.ts";
import { isSimulated } from "../../db/demo/simulated.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import {
  checkFilter,
  expandFilter,
  UnknownFilterValue,
} from "../../db/spikes/filter.ts";
import { readSpikes } from "../../db/spikes/reads.ts";
import {
  type Delivery,
  expireDeliveries,
  nextDelivery,
  queueAlerts,
  queueBulletins,
  readHookState,
  recordAttempt,
  registerHook,
} from "../../db/spikes/webhooks.ts";
import { runTogether } from "../../shared/async/tasks.ts";
import { backoffMs, sleep } from "../../shared/async/waiting.ts";
import type { AlertFilter } from "../../shared/domain/alert_filter.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import { eventsOfHook, type Webhook } from "../../shared/settings/webhooks.ts";
import type { Stage } from "../../shared/telemetry/stage.ts";
import { counted } from "../../shared/text/clean.ts";
import { MINUTE, SECOND } from "../../shared/time/time.ts";
import { alertMessage, bulletinMessage, type Message } from "./message.ts";
import { Pacing } from "./pacing.ts";
import { post } from "./post.ts";

/** Slack takes one message a second. */
const PACE = SECOND;
const LONGEST_BACKOFF = 10 * MINUTE;
/** With a turn to queue the alert and a turn to send it, it leaves within 30 s. */
const HEADLINE_WAIT = 27 * SECOND;

export interface DeliveryContext {
  sql: Sql;
  settings: Pick<
    Settings,
    "EDITWIRE_WEBHOOKS" | "EDITWIRE_PUBLIC_ORIGIN" | "EDITWIRE_TEXTS"
  >;
  stage: Stage;
  /** The time between a hook's turns, and the unit of its backoff and its rate limit. */
  paceMs?: number;
  headlineWaitMs?: number;
}

/** A hook while it is being served. */
interface Served {
  hook: Webhook;
  id: string;
  pacing: Pacing;
  /** Its service has forbidden another try. */
  stopped: boolean;
  /** How far changes to bulletins have been looked at. */
  position: number;
}

/** Lists are read at each turn, so a change applies at once. A misspelt name would look like a quiet day. */
async function filterOf(
  sql: Sql,
  hook: Webhook,
): Promise<{ filter: AlertFilter; fault: string | null }> {
  try {
    return {
      filter: await expandFilter(sql, await checkFilter(sql, hook)),
      fault: null,
    };
  } catch (error) {
    if (!(error instanceof UnknownFilterValue)) throw error;
    const { parameter, known } = error;
    return {
      filter: await expandFilter(sql, hook),
      fault: known.length > 0
        ? `has a ${parameter} that is not among ${known.join(", ")}`
        : "has a list, and there is none yet: make it with the command watch add",
    };
  }
}

/** Made from the row as it is now, so that text hidden while it waited is not sent. */
async function messageOf(
  { sql, settings }: DeliveryContext,
  { event, id }: Delivery,
  { symbols = [], listed }: AlertFilter,
): Promise<Message | null> {
  const options = {
    origin: settings.EDITWIRE_PUBLIC_ORIGIN,
    simulated: await isSimulated(sql),
    held: [...symbols, ...listed?.symbols ?? []],
  };
  if (event === "alert") {
    const [alert] = await readSpikes(sql, { ids: [id], limit: 1 });
    return alert ? alertMessage(alert, options) : null;
  }
  const bulletin = await readToldBulletin(sql, id);
  return bulletin && bulletinMessage(bulletin, event, options);
}

async function updateQueue(
  { sql, stage }: DeliveryContext,
  served: Served,
  filter: AlertFilter,
): Promise<void> {
  const { hook, id, position } = served;
  const events = eventsOfHook(hook);
  if (events.includes("alert")) await queueAlerts(sql, id, hook, filter);
  if (events.includes("bulletin")) {
    served.position = await queueBulletins(sql, id, filter, position);
  }
  const expired = await expireDeliveries(sql, id);
  if (expired === 0) return;
  stage.count("webhooks_total", expired, "expired");
  stage.log.warn(
    `Gave up on ${counted(expired, "message")} for ${hook.name} after a day`,
  );
}

/** Sends one message if one is due. Resolves to what is wrong with the hook, if anything. */
async function sendNext(
  context: DeliveryContext,
  served: Served,
  filter: AlertFilter,
  signal: AbortSignal,
): Promise<string | null> {
  const {
    sql,
    settings,
    stage,
    paceMs = PACE,
    headlineWaitMs = HEADLINE_WAIT,
  } = context;
  const { hook, id, pacing, stopped } = served;
  const { failures, problem, due } = await readHookState(sql, id);
  const waits = hook.format && settings.EDITWIRE_TEXTS === "on";
  const delivery = due && !stopped &&
    await nextDelivery(sql, id, waits ? headlineWaitMs : 0);
  const message = delivery && await messageOf(context, delivery, filter);
  if (!message || signal.aborted || !pacing.take(hook)) return problem;
  const attempt = await post(hook, message, signal);
  const rest = attempt.kind !== "failed" ? 0 : Math.max(
    attempt.retryAfterMs ?? 0,
    backoffMs(failures + 1, 2 * paceMs, LONGEST_BACKOFF),
  );
  served.stopped = attempt.kind === "failed" && Boolean(attempt.final);
  await recordAttempt(sql, id, delivery, attempt, rest);
  stage.count("webhooks_total", 1, attempt.kind);
  return attempt.kind === "sent" ? null : attempt.problem;
}

/**
 * Webhook delivery: sends new alerts and bulletins to every hook, each at its
 * own pace, until `signal` aborts. `analysisWorkers` runs it in the one worker
 * that holds the "webhooks" lock. The queue is in the store and holds ids, not
 * text. It survives a restart; a crash just after sending repeats that message,
 * with the same `webhook-id`. A failed send marks the stage degraded and is
 * retried with backoff for up to a day, unless the hook rejected the message
 * itself. An error from the store stops all hooks and is thrown.
 */
export async function deliverWebhooks(
  context: DeliveryContext,
  signal: AbortSignal,
): Promise<void> {
  const { sql, settings, stage, paceMs = PACE } = context;
  const problems = new Map<Webhook, string>();
  const pacing = new Pacing(paceMs);

  async function serve(hook: Webhook, stop: AbortSignal): Promise<void> {
    const id = createHash("sha256").update(hook.url).digest("hex");
    const served = { hook, id, pacing, stopped: false, position: 0 };
    await registerHook(sql, id, eventsOfHook(hook));
    while (!stop.aborted) {
      const { filter, fault } = await filterOf(sql, hook);
      await updateQueue(context, served, filter);
      const problem = await sendNext(context, served, filter, stop) ?? fault;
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
