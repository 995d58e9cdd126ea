// Builds the background jobs: upkeep, alerts, webhooks, prices and news. The `start`, `demo`,
// `tagger` and `feeds` commands pass them to `runWorkers`.
// Each job holds a Postgres lock, so one process does it and the others stand by to take over.
// A job that fails or loses its lock does not end the process: its stage shows as down, and it
// starts again after a pause of at most about ten seconds.
import { LOCKS } from "../db/postgres/connect.ts";
import { whileLeading } from "../db/postgres/leader.ts";
import { Stage } from "../shared/telemetry/stage.ts";
import { runUpkeep } from "../maintenance/upkeep.ts";
import type { Worker, WorkerContext } from "./workers.ts";

/** A stage whose work is done by whichever worker holds the lock of that name. */
function leader(
  { sql }: WorkerContext,
  name: keyof typeof LOCKS,
  work: (stage: Stage, signal: AbortSignal) => Promise<void>,
): Worker {
  const stage = new Stage(name);
  return {
    stages: [stage],
    run: (signal) =>
      whileLeading(
        { sql, lock: LOCKS[name], stage, signal },
        (leading) => work(stage, leading),
      ),
  };
}

/** The jobs that run beside a tagger: upkeep, alert detection and, if any are set, webhooks. */
export function analysisWorkers(context: WorkerContext): Worker[] {
  const workers: Worker[] = [
    leader(
      context,
      "upkeep",
      (stage, signal) => runUpkeep({ ...context, stage }, signal),
    ),
    leader(context, "spikes", async (stage, signal) => {
      const { watchForSpikes } = await import("../signals/spikes/live.ts");
      const sensitivity = context.settings.EDITWIRE_SENSITIVITY;
      await watchForSpikes({ sql: context.sql, sensitivity, signal }, stage);
    }),
  ];
  if (context.settings.EDITWIRE_WEBHOOKS.length > 0) {
    workers.push(leader(context, "webhooks", async (stage, signal) => {
      const { deliverWebhooks } = await import(
        "../outputs/webhooks/deliver.ts"
      );
      await deliverWebhooks({ ...context, stage }, signal);
    }));
  }
  return workers;
}

/** The jobs that ask outside services: revisions, followed companies' histories, and the polled feeds. */
export async function feedWorkers(context: WorkerContext): Promise<Worker[]> {
  const workers = [
    leader(context, "history", async (stage, signal) => {
      const { HistoryFeed } = await import("../feeds/companies/feed.ts");
      await new HistoryFeed({ ...context, stage }, signal).run();
    }),
  ];
  return [...workers, ...textWorkers(context), ...await polledFeeds(context)];
}

/** The reader of revisions, which gives headlines and bulletins, unless EDITWIRE_TEXTS is off. */
export function textWorkers(context: WorkerContext): Worker[] {
  if (context.settings.EDITWIRE_TEXTS === "off") return [];
  return [leader(context, "texts", async (stage, signal) => {
    const { runTexts } = await import("../feeds/revisions/stage.ts");
    const { textWork } = await import("./texts.ts");
    await runTexts(textWork(context, stage), signal);
  })];
}

/** The feeds that EDITWIRE_FEEDS names. */
export async function polledFeeds(context: WorkerContext): Promise<Worker[]> {
  const workers: Worker[] = [];
  if (context.settings.EDITWIRE_FEEDS.includes("prices")) {
    const { PriceFeed } = await import("../feeds/prices/feed.ts");
    workers.push(
      leader(
        context,
        "prices",
        (stage, signal) => new PriceFeed({ ...context, stage }).run(signal),
      ),
    );
  }
  if (context.settings.EDITWIRE_FEEDS.includes("gdelt")) {
    const { NewsFeed } = await import("../feeds/gdelt/feed.ts");
    workers.push(
      leader(
        context,
        "news",
        (stage, signal) => new NewsFeed({ ...context, stage }, signal).run(),
      ),
    );
  }
  return workers;
}
