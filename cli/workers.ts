// Builds the bridge and the tagger as workers, and runs any set of workers in one process.
// The `start`, `demo`, `bridge`, `tagger` and `feeds` commands call it. A worker does nothing
// until `runWorkers` runs it.
import { type BridgeOptions, runBridge } from "../bridge/bridge.ts";
import type { Sql } from "../db/postgres/connect.ts";
import { keepReporting } from "../db/status/heartbeat.ts";
import { answerStore } from "../db/edits/wikidata_answers.ts";
import { serveHealth } from "../shared/telemetry/health_server.ts";
import type { Settings } from "../shared/settings/settings.ts";
import { Stage } from "../shared/telemetry/stage.ts";
import { runBeside, runTogether, type Task } from "../shared/async/tasks.ts";
import { Resolver } from "../shared/wikidata/resolver.ts";
import { ItemFollowUp } from "../tagger/item_follow_up.ts";
import { Tagger } from "../tagger/tagger.ts";

/** A long-running part of the pipeline, with the stages that it reports on. */
export interface Worker {
  stages: Stage[];
  run: Task;
}

export interface WorkerContext {
  settings: Settings;
  sql: Sql;
}

type NextStage = Pick<BridgeOptions, "send" | "sendLog">;

function bridgeInto(
  next: NextStage,
  { settings, sql }: WorkerContext,
  since?: Date,
): Worker {
  const [stage, wikidata] = [new Stage("bridge"), new Stage("wikidata")];
  return {
    stages: [stage, wikidata],
    async run(signal) {
      await using resolver = new Resolver({
        settings,
        store: answerStore(sql),
        stage: wikidata,
        mode: "live",
      });
      const followUp = new ItemFollowUp({ settings, sql, resolver });
      await runBeside(
        () =>
          runBridge({ settings, sql, resolver, stage, since, ...next }, signal),
        [(stop) => followUp.run(stop)],
      );
    },
  };
}

/** The bridge and the tagger in one process, with no Kafka between them. */
export function inProcessPipeline(
  context: WorkerContext,
  since?: Date,
): Worker {
  const stage = new Stage("tagger");
  stage.setState("ok");
  const tagger = new Tagger(context.sql, stage);
  const bridge = bridgeInto(
    {
      send: (edits, giveUp) => tagger.store(edits, giveUp),
      sendLog: (entries, giveUp) => tagger.storeLog(entries, giveUp),
    },
    context,
    since,
  );
  return { ...bridge, stages: [...bridge.stages, stage] };
}

/** The bridge, writing to Kafka. Kafka's modules are imported here so that other commands do not load them. */
export async function kafkaBridge(
  context: WorkerContext,
  since?: Date,
): Promise<Worker> {
  const { KafkaWriter } = await import("../shared/kafka/client.ts");
  const { logRecordOf, recordOf } = await import("../bridge/kafka_records.ts");
  const stage = new Stage("kafka");
  const writer = new KafkaWriter(context.settings, stage);
  const { settings } = context;
  const bridge = bridgeInto(
    {
      send: (edits, giveUp) =>
        writer.send(edits.map((edit) => recordOf(edit, settings)), giveUp),
      sendLog: (entries, giveUp) =>
        writer.send(
          entries.map((entry) => logRecordOf(entry, settings)),
          giveUp,
        ),
    },
    context,
    since,
  );
  return {
    stages: [...bridge.stages, stage],
    async run(signal) {
      await using _ = writer;
      // The empty send connects to Kafka early. It fails only on shutdown, when the bridge stops too.
      await Promise.all([
        writer.send([], signal).catch(() => {}),
        bridge.run(signal),
      ]);
    },
  };
}

/** The tagger, reading from Kafka. */
export async function kafkaTagger(
  { settings, sql }: WorkerContext,
): Promise<Worker> {
  const { tagFromKafka } = await import("../tagger/consumer.ts");
  const stage = new Stage("tagger");
  return {
    stages: [stage],
    run: (signal) =>
      tagFromKafka(new Tagger(sql, stage), { settings, stage, signal }),
  };
}

/**
 * Runs workers side by side until `signal` aborts or one of them ends, and resolves once all have
 * stopped. It serves their health on HEALTH_PORT, if that is set, and writes their state to the
 * store, also while they shut down. If one throws, the others are stopped and waited for, and the
 * first error is thrown, which ends the command.
 */
export function runWorkers(
  { settings, sql }: WorkerContext,
  workers: Worker[],
  signal: AbortSignal,
): Promise<void> {
  const stages = workers.flatMap((worker) => worker.stages);
  return runTogether(signal, [
    (stop) => serveHealth(settings, stages, stop),
    (stop) =>
      runBeside(
        () => runTogether(stop, workers.map((worker) => worker.run)),
        [(finished) => keepReporting(sql, stages, finished)],
      ),
  ]);
}
