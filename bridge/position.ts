import type { Gap } from "../db/status/gaps.ts";
import { isRecord } from "../shared/domain/edit.ts";
import { MINUTE, parseIsoTime, SECOND } from "../shared/time/time.ts";

/** Events are nearly in order, so a reader starts this much early and drops the repeats. */
const OVERLAP = 30 * SECOND;
const MAX_LATENESS = 5 * MINUTE;
/** A topic counts as ended when this many events have come from others since its last. */
const TOPIC_ENDED_AFTER = 5000;
const MAX_TOPICS = 8;
/** Wikipedia is never quiet for this long, so a connection that starts later than that has missed edits. */
const GAP = 10 * MINUTE;

interface Topic {
  name: unknown;
  newest: number;
  lastEvent: number;
}

/**
 * How far the stream has been read. It merges one Kafka topic per datacentre,
 * and while catching up one may run days ahead of another: the slowest counts.
 */
export class StreamPosition {
  /** Stretches of the stream that were missed, until the bridge has recorded them in the store. */
  readonly gaps = new Set<Gap>();
  #start: number | null;
  #topics: Topic[] = [];
  #horizon = 0;
  #events = 0;
  #lateness = 0;
  #eventsAtConnect = 0;
  #newestAtConnect: number | null = null;
  #fruitless = 0;

  constructor(start: Date | null) {
    this.#start = start?.getTime() ?? null;
  }

  /** Notes an event as read, whatever becomes of it. */
  pass(event: unknown, isEdit: boolean): void {
    const meta = isRecord(event) && isRecord(event.meta) ? event.meta : {};
    const time = typeof meta.dt === "string" ? parseIsoTime(meta.dt) : null;
    // Wikimedia's canary (test) events also arrive in idle topics, so they show no progress. An
    // event dated in the future would make a restart skip everything before it.
    if (meta.domain === "canary" || time === null || this.#isFuture(time)) {
      return;
    }
    if (this.#events === this.#eventsAtConnect) {
      const reached = this.newest ?? this.#start ?? time;
      if (time - reached > GAP) {
        this.gaps.add({
          started_at: new Date(reached),
          ended_at: new Date(time),
        });
      }
    }
    const topic = this.#topicNamed(meta.topic, time);
    topic.newest = Math.max(topic.newest, time);
    topic.lastEvent = ++this.#events;
    if (isEdit) {
      this.#lateness = Math.max(
        this.#lateness,
        Math.min(topic.newest - time, MAX_LATENESS),
      );
    }
  }

  /** The event time up to which everything has been read; null before the first event. */
  get newest(): number | null {
    const active = this.#topics
      .filter((topic) => this.#events - topic.lastEvent < TOPIC_ENDED_AFTER);
    return active.length > 0
      ? Math.min(...active.map((topic) => topic.newest))
      : null;
  }

  /** Where a new process must start, so as to see the edits from `oldestUnfinished` again. */
  checkpoint(oldestUnfinished = Infinity): Date | null {
    return this.#rewound(oldestUnfinished, OVERLAP + this.#lateness);
  }

  /** Where the next connection starts. Call it once for each. */
  reconnect(): Date | null {
    if (this.#events > this.#eventsAtConnect) {
      const progress = (this.newest ?? 0) - (this.#newestAtConnect ?? 0);
      // Connections cut before they get through the overlap would repeat it for ever.
      if (progress <= 0) this.#fruitless++;
      else if (progress > MAX_LATENESS && this.#newestAtConnect !== null) {
        this.#fruitless = 0;
        this.#lateness /= 2;
      }
    }
    this.#eventsAtConnect = this.#events;
    this.#newestAtConnect = this.newest;
    return this.#rewound(
      Infinity,
      (OVERLAP + this.#lateness) / 2 ** this.#fruitless,
    );
  }

  /**
   * Whether a time is too far ahead to be true. The limit is cached, to avoid reading the clock for
   * each event.
   */
  #isFuture(time: number): boolean {
    if (time >= this.#horizon) this.#horizon = Date.now() + MAX_LATENESS;
    return time >= this.#horizon;
  }

  #topicNamed(name: unknown, time: number): Topic {
    const known = this.#topics.find((topic) => topic.name === name);
    if (known) return known;
    const topic = { name, newest: time, lastEvent: 0 };
    if (this.#topics.length < MAX_TOPICS) this.#topics.push(topic);
    return topic;
  }

  #rewound(limit: number, overlap: number): Date | null {
    const time = this.newest === null ? this.#start : Math.max(
      this.#start ?? 0,
      Math.min(this.newest, limit) - Math.floor(overlap),
    );
    return time === null ? null : new Date(time);
  }
}
