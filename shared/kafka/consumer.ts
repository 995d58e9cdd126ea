import type { Consumer, EachBatchPayload, TopicPartitionOffset } from "kafkajs";
import { describeError } from "../errors.ts";
import { allTopics, createTopics, kafkaClient, reportDown } from "./client.ts";
import type { Settings } from "../settings/settings.ts";
import type { Stage } from "../telemetry/stage.ts";
import { runBeside, runTogether } from "../async/tasks.ts";
import { SECOND } from "../time/time.ts";
import { Notifier, retry, sleep } from "../async/waiting.ts";

const HEARTBEAT_INTERVAL = SECOND;
const COMMIT_INTERVAL = SECOND / 4;
/**
 * Milliseconds to wait before handling records, so that the other partitions of a fetch can join
 * them.
 */
const GATHER = 10;
const MOST_PARTITIONS_AT_ONCE = 64;
/** Commits fail for a moment in every rebalance, so only a longer failure is trouble. */
const COMMIT_PATIENCE = 5 * SECOND;

export interface IncomingRecord {
  /** `topic/partition/offset` */
  source: string;
  value: Uint8Array;
}

/**
 * Resolves once the records are stored or set aside; only then are their offsets committed. The
 * next call may start before that, but at most two run at once.
 */
export type HandleRecords = (records: IncomingRecord[]) => Promise<unknown>;

export interface ConsumeOptions {
  settings: Settings;
  stage: Stage;
  signal: AbortSignal;
}

/** A failure of the handler, for which Kafka is not to blame. */
class HandlerError extends Error {}

type Batch = EachBatchPayload["batch"];

function recordsOf({ topic, partition, messages }: Batch): IncomingRecord[] {
  return messages.map(({ offset, value }) => ({
    source: `${topic}/${partition}/${offset}`,
    value: value ?? new Uint8Array(),
  }));
}

/**
 * Merges the batches of all partitions into one call of the handler, and lets the next fetch start
 * meanwhile. Partitions move through time together, so a merged batch updates the counts of only a
 * few minutes.
 */
class Intake {
  #consumer: Consumer;
  #stage: Stage;
  #commitsFailSince: number | null = null;
  #gathered: Batch[] = [];
  #added = new Notifier();
  #taken = new Notifier();
  #closed = false;
  /** Handled and not yet committed, by topic and partition. A rebalance starts a new map. */
  #offsets = new Map<string, TopicPartitionOffset>();
  #handled = new Notifier();

  constructor(consumer: Consumer, stage: Stage) {
    this.#consumer = consumer;
    this.#stage = stage;
    // A partition's new owner reads again from its last commit.
    consumer.on(consumer.events.GROUP_JOIN, () => this.#offsets = new Map());
  }

  /** Queues a partition's batch, and holds up its next fetch until the batch has gone to the handler. */
  async add(payload: EachBatchPayload): Promise<void> {
    const { batch, heartbeat, resolveOffset, isRunning, isStale } = payload;
    if (!isRunning() || isStale() || this.#closed) return;
    this.#gathered.push(batch);
    this.#added.notify();
    // kafkajs sends no heartbeat while we wait. A failed one is ignored: its own next one will find
    // any rebalance.
    const timer = setInterval(
      () => heartbeat().catch(() => {}),
      HEARTBEAT_INTERVAL,
    );
    await this.#taken.wait();
    clearInterval(timer);
    resolveOffset(batch.lastOffset());
  }

  /**
   * Passes merged batches to `handle` until `signal` aborts or a call fails, and waits for the
   * calls under way.
   */
  async deliver(handle: HandleRecords, signal: AbortSignal): Promise<void> {
    let [earlier, latest] = [Promise.resolve(), Promise.resolve()];
    let failed = false;
    try {
      while (!signal.aborted && !failed) {
        if (this.#gathered.length === 0) {
          await this.#added.wait(Infinity, signal);
          continue;
        }
        await Promise.all([earlier, sleep(GATHER)]);
        [earlier, latest] = [latest, this.#handleGathered(handle, latest)];
        latest.catch(() => {
          failed = true;
          this.#added.notify();
        });
      }
      await latest;
    } finally {
      this.#closed = true;
      this.#taken.notify();
    }
  }

  async #handleGathered(handle: HandleRecords, previous: Promise<void>) {
    const [batches, offsets] = [this.#gathered.splice(0), this.#offsets];
    const ends = batches.map((batch) => ({
      topic: batch.topic,
      partition: batch.partition,
      offset: String(BigInt(batch.lastOffset()) + 1n),
    }));
    this.#taken.notify();
    await Promise.all([previous, handle(batches.flatMap(recordsOf))]);
    for (const end of ends) offsets.set(`${end.topic}/${end.partition}`, end);
    this.#handled.notify();
  }

  /** Commits what has been handled, and once more when `signal` aborts. */
  async keepCommitting(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      if (this.#offsets.size === 0) await this.#handled.wait(Infinity, signal);
      await this.#commit();
      await sleep(COMMIT_INTERVAL, signal);
    }
    await this.#commit();
  }

  async #commit(): Promise<void> {
    const offsets = this.#offsets;
    const sent = new Map(offsets);
    if (sent.size === 0) return;
    try {
      await this.#consumer.commitOffsets([...sent.values()]);
      for (const [key, end] of sent) {
        if (offsets.get(key) === end) offsets.delete(key);
      }
      this.#commitsFailSince = null;
      this.#stage.setTrouble("commits to Kafka", null);
    } catch (error) {
      this.#stage.count("offset_commit_failures_total");
      this.#commitsFailSince ??= Date.now();
      if (Date.now() - this.#commitsFailSince < COMMIT_PATIENCE) return;
      this.#stage.setTrouble(
        "commits to Kafka",
        `Cannot commit offsets to Kafka (${
          describeError(error)
        }). Edits are stored, but a restart will read them again.`,
      );
    }
  }
}

/** Consumes until `signal` aborts; rejects when the consumer crashes. */
async function consumeOnce(
  consumer: Consumer,
  { settings, stage, signal }: ConsumeOptions,
  handle: HandleRecords,
  lastFailure: unknown,
): Promise<void> {
  const crashed = Promise.withResolvers<never>();
  crashed.promise.catch(() => {});
  consumer.on(
    consumer.events.CRASH,
    ({ payload }) => crashed.reject(payload.error),
  );
  // Joining the group does not show that what failed now works: the same record may come next.
  let isProven = false;
  const prove = () => {
    if (!isProven) stage.setState("ok");
    isProven = true;
  };
  consumer.on(consumer.events.GROUP_JOIN, ({ payload }) => {
    const isIdle = Object.values(payload.memberAssignment).flat().length === 0;
    if (!lastFailure || isIdle) prove();
  });
  if (!(lastFailure instanceof HandlerError)) {
    consumer.on(consumer.events.FETCH, prove);
  }
  const handleAndProve: HandleRecords = (records) =>
    handle(records).then(prove, (cause) => {
      throw new HandlerError("Cannot store records from Kafka", { cause });
    });
  const intake = new Intake(consumer, stage);
  await consumer.connect();
  await consumer.subscribe({
    topics: allTopics(settings),
    fromBeginning: settings.KAFKA_STARTING_OFFSETS === "earliest",
  });
  await consumer.run({
    autoCommit: false,
    eachBatchAutoResolve: false,
    partitionsConsumedConcurrently: MOST_PARTITIONS_AT_ONCE,
    eachBatch: (payload) => intake.add(payload),
  });
  await runBeside(() =>
    runTogether(signal, [
      (stop) => intake.deliver(handleAndProve, stop),
      (stop) => Promise.race([crashed.promise, sleep(Infinity, stop)]),
    ]), [(finished) => intake.keepCommitting(finished)]);
}

/**
 * Passes the records of the edit topics and the log topic to `handle`, until `signal` aborts. Each tagger calls it,
 * and the consumer group shares the partitions among them.
 *
 * Every record is handled at least once: its offset is committed only after `handle` has resolved
 * for it and for all before it. So `handle` must accept repeats after a crash or a rebalance.
 *
 * If Kafka or `handle` fails, the stage is marked as down and a new consumer resumes from the last
 * commit, for as long as it takes. No failure is thrown.
 */
export async function consumeEdits(
  options: ConsumeOptions,
  handle: HandleRecords,
): Promise<void> {
  const { settings, stage, signal } = options;
  let lastFailure: unknown = null;
  await retry(async () => {
    const kafka = kafkaClient(settings);
    await createTopics(kafka, settings);
    const consumer = kafka.consumer({
      groupId: settings.KAFKA_GROUP_ID,
      // A killed tagger's partitions wait this long for another.
      sessionTimeout: 10 * SECOND,
      rebalanceTimeout: 20 * SECOND,
      heartbeatInterval: HEARTBEAT_INTERVAL,
      maxWaitTimeInMs: SECOND,
      retry: { retries: 3, restartOnFailure: () => Promise.resolve(false) },
    });
    try {
      await consumeOnce(consumer, options, handle, lastFailure);
    } finally {
      // The failure that broke the connection is the one to report.
      await consumer.disconnect().catch(() => {});
    }
  }, {
    signal,
    onFailure(error) {
      lastFailure = error;
      if (signal.aborted) return;
      if (error instanceof HandlerError) {
        stage.setState("down", `${describeError(error)}. Retrying.`);
      } else reportDown(stage, settings, error);
    },
  }).catch((error) => {
    if (!signal.aborted) throw error;
  });
}
