import { createRequire } from "node:module";
import kafkajs, { type Kafka, type Producer } from "kafkajs";
import { describeError } from "../errors.ts";
import { addCodecs } from "./codecs.ts";
import { kafkaSecurity } from "./security.ts";
import type { Settings } from "../settings/settings.ts";
import type { Stage } from "../telemetry/stage.ts";
import { SECOND } from "../time/time.ts";
import { retry } from "../async/waiting.ts";

/** The most taggers that can share the work of one topic. */
const PARTITIONS = 6;
/** Brokers refuse a batch of over a megabyte; UTF-8 takes up to three bytes a character. */
const MAX_SEND_CHARACTERS = 300_000;

interface RequestQueue {
  pending: unknown[];
  scheduleCheckPendingRequests(this: RequestQueue): void;
}

// With nothing pending, kafkajs sets a negative timeout over and over: a busy loop per connection.
const requestQueue: RequestQueue =
  createRequire(import.meta.url)("kafkajs/src/network/requestQueue").prototype;
const scheduleCheck = requestQueue.scheduleCheckPendingRequests;
requestQueue.scheduleCheckPendingRequests = function () {
  if (this.pending.length > 0) scheduleCheck.call(this);
};

addCodecs();

export function editTopics(
  settings: Settings,
): { located: string; unlocated: string } {
  return {
    located: settings.KAFKA_TOPIC,
    unlocated: `${settings.KAFKA_TOPIC}-unlocated`,
  };
}

/** Log entries have a topic of their own, so that readers of the others meet only edits. */
export function logTopic(settings: Settings): string {
  return `${settings.KAFKA_TOPIC}-log`;
}

export function allTopics(settings: Settings): string[] {
  return [...Object.values(editTopics(settings)), logTopic(settings)];
}

export function kafkaClient(settings: Settings): Kafka {
  return new kafkajs.Kafka({
    clientId: "editwire",
    brokers: settings.KAFKA_BOOTSTRAP ?? [],
    ...kafkaSecurity(settings),
    connectionTimeout: 5 * SECOND,
    // We retry ourselves, where it can be seen and stopped.
    retry: { retries: 3, initialRetryTime: 200 },
    logLevel: kafkajs.logLevel.NOTHING,
  });
}

export async function createTopics(
  kafka: Kafka,
  settings: Settings,
): Promise<void> {
  const admin = kafka.admin();
  try {
    await admin.connect();
    const existing = await admin.listTopics();
    const topics = allTopics(settings)
      .filter((topic) => !existing.includes(topic))
      .map((topic) => ({
        topic,
        numPartitions: PARTITIONS,
        // Recompressing would cost the broker and every reader time.
        configEntries: [{ name: "compression.type", value: "producer" }],
      }));
    if (topics.length === 0) return;
    await admin.createTopics({ topics }).catch((cause) => {
      const names = topics.map(({ topic }) => topic).join(", ");
      throw new Error(`cannot create ${names}`, { cause });
    });
  } finally {
    await admin.disconnect();
  }
}

export function reportDown(
  stage: Stage,
  settings: Settings,
  error: unknown,
): void {
  stage.setState(
    "down",
    `Cannot use Kafka at ${settings.KAFKA_BOOTSTRAP} (${
      describeError(error)
    }). Retrying.`,
  );
}

export interface OutgoingRecord {
  topic: string;
  key: string;
  value: string;
}

function* withinSizeLimit(
  records: OutgoingRecord[],
): Generator<OutgoingRecord[]> {
  let chunk: OutgoingRecord[] = [];
  let size = 0;
  for (const record of records) {
    if (size + record.value.length > MAX_SEND_CHARACTERS && chunk.length > 0) {
      yield chunk;
      [chunk, size] = [[], 0];
    }
    chunk.push(record);
    size += record.value.length;
  }
  if (chunk.length > 0) yield chunk;
}

/**
 * Writes records to Kafka, creating the topics if need be. The bridge sends its edits through it.
 *
 * `send` resolves once all in-sync replicas have every record (acks=all). On any failure it marks
 * the stage as down, reconnects and tries again; it rejects only after `giveUp` aborts.
 *
 * A retry may write a record twice, and the tagger drops the repeat. The idempotent producer of
 * kafkajs is not used, since it can mistake a new batch for a repeat.
 */
export class KafkaWriter implements AsyncDisposable {
  #settings: Settings;
  #stage: Stage;
  #producer: Promise<Producer> | null = null;
  #lastSend: Promise<unknown> = Promise.resolve();

  constructor(settings: Settings, stage: Stage) {
    this.#settings = settings;
    this.#stage = stage;
  }

  /**
   * Retries until the brokers have every record, or `giveUp` aborts. With no records, it only
   * connects.
   */
  send(records: OutgoingRecord[], giveUp: AbortSignal): Promise<void> {
    // One at a time, or a failure of one would close the connection under another.
    const sending = this.#lastSend.then(() => this.#send(records, giveUp));
    this.#lastSend = Promise.allSettled([sending]);
    return sending;
  }

  async #send(records: OutgoingRecord[], giveUp: AbortSignal): Promise<void> {
    for (const chunk of records.length > 0 ? withinSizeLimit(records) : [[]]) {
      const topicMessages = [...Map.groupBy(chunk, (record) => record.topic)]
        .map(([topic, messages]) => ({ topic, messages }));
      await retry(async () => {
        const producer = await (this.#producer ??= this.#connect());
        if (chunk.length > 0) {
          await producer.sendBatch({ acks: -1, topicMessages });
        }
      }, {
        signal: giveUp,
        onFailure: async (error) => {
          reportDown(this.#stage, this.#settings, error);
          await this[Symbol.asyncDispose]();
        },
      });
      this.#stage.setState("ok");
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    const producer = this.#producer;
    this.#producer = null;
    // Whatever broke the connection has been reported by `send`.
    await producer?.then((connected) => connected.disconnect()).catch(() => {});
  }

  async #connect(): Promise<Producer> {
    const kafka = kafkaClient(this.#settings);
    await createTopics(kafka, this.#settings);
    const producer = kafka.producer({
      createPartitioner: kafkajs.Partitioners.DefaultPartitioner,
    });
    await producer.connect();
    return producer;
  }
}
