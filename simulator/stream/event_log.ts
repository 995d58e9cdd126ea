import { isRecord, type RawEvent } from "../../shared/domain/edit.ts";
import { DAY } from "../../shared/time/time.ts";

export const TOPIC = "eqiad.mediawiki.recentchange";
const IDLE_TOPIC = "codfw.mediawiki.recentchange";
const RETENTION = 7 * DAY;

interface Entry {
  /** Epoch milliseconds of `meta.dt`. */
  time: number;
  data: string;
  /** The datacentre's topic, from `meta.topic`. */
  topic: string;
}

/** The retained events, in the order published, addressed by offset as in Kafka. */
export class EventLog {
  #entries = new Map<number, Entry>();
  #start = 0;
  #end = 0;
  #lastTime = 0;

  constructor(private readonly capacity: number) {}

  /** The oldest offset retained. */
  get start(): number {
    return this.#start;
  }

  /** The offset that the next event will get. */
  get end(): number {
    return this.#end;
  }

  /** An event without a readable time takes that of the one before it. */
  append(event: RawEvent | string): void {
    const time = timeOf(event) ?? this.#lastTime;
    const data = typeof event === "string" ? event : JSON.stringify(event);
    this.#entries.set(this.#end++, { time, data, topic: topicOf(event) });
    this.#lastTime = time;
    while (this.#entries.size > this.capacity) {
      this.#entries.delete(this.#start++);
    }
  }

  /** The first event at or after `time`, or the end when there is none. */
  offsetAt(time: number): number {
    const earliest = Math.max(time, this.#lastTime - RETENTION);
    for (const [offset, entry] of this.#entries) {
      if (entry.time >= earliest) return offset;
    }
    return this.#end;
  }

  /**
   * The offsets from `start` to the end as a client that is catching up gets them: `chunk` at a time
   * from each topic in turn. The topic that began last comes first, which is the worst order.
   */
  *inChunks(start: number, chunk: number): Generator<number> {
    const offsets = [...this.#entries.keys()].filter((at) => at >= start);
    const topics = [
      ...Map.groupBy(offsets, (at) => this.#entries.get(at)?.topic).values(),
    ].reverse();
    for (let from = 0; from < offsets.length; from += chunk) {
      for (const topic of topics) yield* topic.slice(from, from + chunk);
    }
  }

  /** The event at `offset` as server-sent text; null when there is none. */
  frame(offset: number): string | null {
    const entry = this.#entries.get(offset);
    if (!entry) return null;
    // One millisecond on, so resuming by id skips events of the same millisecond.
    const id = JSON.stringify([
      { topic: TOPIC, partition: 0, timestamp: entry.time + 1 },
      { topic: IDLE_TOPIC, partition: 0, offset: -1 },
    ]);
    const data = entry.data.replace(/\r\n?|\n/g, "\ndata: ");
    return `event: message\nid: ${id}\ndata: ${data}\n\n`;
  }
}

function timeOf(event: RawEvent | string): number | null {
  const dt = typeof event === "string"
    ? /"dt":\s*"([^"]+)"/.exec(event)?.[1]
    : isRecord(event.meta) && event.meta.dt;
  const time = typeof dt === "string" ? Date.parse(dt) : NaN;
  return Number.isNaN(time) ? null : time;
}

function topicOf(event: RawEvent | string): string {
  const topic = isRecord(event) && isRecord(event.meta) && event.meta.topic;
  return typeof topic === "string" ? topic : TOPIC;
}
