import type { Gap } from "../db/status/gaps.ts";
import { isRecord } from "../shared/domain/edit.ts";
import { MINUTE, parseIsoTime, SECOND } from "../shared/time/time.ts";

/** Events are nearly in order, so a reader starts this much early and drops the repeats. */
const OVERLAP = 30 * SECOND;
const MAX_LATENESS = 5 * MINUTE;
/**
 * A topic counts as ended when this many events have come since it last moved on. While catching
 * up, the server sends 7,700 or more of one topic before it turns to the next.
 */
const TOPIC_ENDED_AFTER = 40_000;
/** Or when another topic brings events that were made this long after it last moved on. */
const TOPIC_IDLE = MINUTE;
/** A server that has history to send does not pause for this long. */
const SILENCE = 3 * SECOND;
const MAX_TOPICS = 8;
/** Wikipedia is never quiet for this long, so a connection that starts later than that has missed edits. */
const GAP = 10 * MINUTE;

interface Topic {
  name: unknown;
  newest: number;
  /** The count of events, and the clock, when it last moved on. */
  lastEvent: number;
  movedAt: number;
  ended: boolean;
}

/** Time that a connection has skipped. It holds the position back, as a topic yet to speak would. */
interface Hole extends Topic {
  until: number;
  isReported: boolean;
}

/**
 * How far the stream has been read. It merges one Kafka topic per datacentre,
 * and while catching up one may run days ahead of another: the slowest counts.
 * The slowest may not have been heard from yet, so a connection that starts late has left a hole,
 * which becomes a gap only when no topic has filled it.
 */
export class StreamPosition {
  /** Stretches of the stream that were missed, until the bridge has recorded them in the store. */
  readonly gaps = new Set<Gap>();
  /** Since when the reader has waited on an open connection; null while it is busy or has none. */
  awaitingSince: number | null = null;
  #start: number | null;
  #unbrokenFrom: number | null;
  #topics: Topic[] = [];
  #hole: Hole | null = null;
  #horizon = 0;
  #events = 0;
  #lateness = 0;
  #eventsAtConnect = 0;
  #newestAtConnect: number | null = null;
  #fruitless = 0;

  constructor(start: Date | null) {
    this.#start = this.#unbrokenFrom = start?.getTime() ?? null;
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
    const now = Date.now();
    if (this.#events++ === this.#eventsAtConnect && !this.#hole) {
      this.#noteStart(time, now);
    }
    const topic = this.#topicNamed(meta.topic, time);
    if (time - topic.newest > GAP) this.#unbrokenFrom = time;
    if (time > topic.newest || topic.lastEvent === 0) {
      topic.newest = time;
      this.#revive(topic, now);
    }
    for (const other of this.#topics) {
      other.ended ||= other !== topic && this.#hasEnded(other, time, now);
    }
    if (this.#topics.every((other) => other.ended)) topic.ended = false;
    if (this.#hole) this.#fill(this.#hole, topic, time, now);
    if (isEdit) {
      this.#lateness = Math.max(
        this.#lateness,
        Math.min(topic.newest - time, MAX_LATENESS),
      );
    }
  }

  /** The event time up to which everything has been read; null before the first event. */
  get newest(): number | null {
    const active = this.#topics.filter((topic) => !topic.ended);
    if (this.#hole) active.push(this.#hole);
    return active.length > 0
      ? Math.min(...active.map((topic) => topic.newest))
      : null;
  }

  /** The latest stretch of which nothing was missed, so that any gap recorded within it is filled. */
  get unbroken(): { from: Date; to: Date } | null {
    const { newest } = this;
    if (newest === null || this.#unbrokenFrom === null) return null;
    return {
      from: new Date(this.#unbrokenFrom),
      to: new Date(newest + OVERLAP),
    };
  }

  /**
   * Reports a hole as a gap if the server has nothing more to send. The position still waits, since
   * the connection may only be stuck.
   */
  noteSilence(): void {
    if (this.#hole && Date.now() - (this.awaitingSince ?? Infinity) > SILENCE) {
      this.#report(this.#hole);
    }
  }

  /** Where a new process must start, so as to see the edits from `oldestUnfinished` again. */
  checkpoint(oldestUnfinished = Infinity): Date | null {
    return this.#rewound(oldestUnfinished, OVERLAP + this.#lateness);
  }

  /** Where the next connection starts. Call it once for each. */
  reconnect(): Date | null {
    this.awaitingSince = null;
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

  #noteStart(time: number, now: number): void {
    const reached = this.newest ?? this.#start ?? time;
    if (time - reached <= OVERLAP) return;
    this.#hole = {
      name: null,
      newest: reached,
      lastEvent: this.#events,
      movedAt: now,
      ended: false,
      until: time,
      isReported: false,
    };
  }

  #revive(topic: Topic, now: number): void {
    topic.lastEvent = this.#events;
    topic.movedAt = now;
    topic.ended = false;
  }

  #hasEnded(topic: Topic, time: number, now: number): boolean {
    // Both clocks must agree, since ours may be wrong and the reader may have been held up.
    return this.#events - topic.lastEvent >= TOPIC_ENDED_AFTER ||
      Math.min(time, now) - topic.movedAt >= TOPIC_IDLE;
  }

  #fill(hole: Hole, topic: Topic, time: number, now: number): void {
    if (time < hole.until) [hole.until, hole.isReported] = [time, false];
    if (hole.until - hole.newest <= OVERLAP) {
      // The topic may have seemed ended only because no connection was open.
      if (topic.ended) this.#revive(topic, now);
      this.#hole = null;
    } else if (topic.name === undefined || this.#hasEnded(hole, time, now)) {
      // A stream that names no topics has only one, so nothing can fill the hole.
      this.#report(hole);
      this.#unbrokenFrom = hole.until;
      this.#hole = null;
    }
  }

  #report(hole: Hole): void {
    if (hole.isReported || hole.until - hole.newest <= GAP) return;
    hole.isReported = true;
    this.gaps.add({
      started_at: new Date(hole.newest),
      ended_at: new Date(hole.until),
    });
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
    const topic = {
      name,
      newest: time,
      lastEvent: 0,
      movedAt: 0,
      ended: false,
    };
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
