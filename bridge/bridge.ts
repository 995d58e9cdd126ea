import { LRUCache } from "lru-cache";
import { loadCheckpoint, saveCheckpoint } from "../db/edits/checkpoint.ts";
import { LOCKS, type Sql } from "../db/postgres/connect.ts";
import { recordGap } from "../db/status/gaps.ts";
import { whileLeading } from "../db/postgres/leader.ts";
import { filterEvent } from "../shared/domain/edit.ts";
import { type LogEvent, logEventOf } from "../shared/domain/log_event.ts";
import {
  type PlacedEdit,
  unlocatedReason,
} from "../shared/domain/placement.ts";
import type { Settings } from "../shared/settings/settings.ts";
import type { Stage } from "../shared/telemetry/stage.ts";
import { runBeside, runTogether } from "../shared/async/tasks.ts";
import { SECOND } from "../shared/time/time.ts";
import { userAgent } from "../shared/net/user_agent.ts";
import { deadlineFor, sleep } from "../shared/async/waiting.ts";
import type { Resolver } from "../shared/wikidata/resolver.ts";
import { Archive } from "./archive.ts";
import { CheckpointKeeper } from "./checkpoint.ts";
import { Outbox } from "./outbox.ts";
import { StreamPosition } from "./position.ts";
import { Revisitor } from "./revisit.ts";
import { readStream } from "./stream.ts";
import { WaitingRoom } from "./waiting_room.ts";

const CHECKPOINT_INTERVAL = SECOND;
const HEARTBEAT_INTERVAL = 10 * SECOND;
/** How long a stopping bridge waits for the next stage. What is left is read again next time. */
const DRAIN_TIMEOUT = 8 * SECOND;
/** So many unreadable events with no edit between them are no accident. */
const UNREADABLE_RUN = 100;

export interface BridgeOptions {
  settings: Settings;
  sql: Sql;
  resolver: Resolver;
  stage: Stage;
  /** Hands edits to the next stage, retrying until they are safe or `giveUp` aborts. */
  send(edits: PlacedEdit[], giveUp: AbortSignal): Promise<unknown>;
  /** The same for moves, protections and deletions, which come in the order of the stream. */
  sendLog(entries: LogEvent[], giveUp: AbortSignal): Promise<unknown>;
  /** Overrides the checkpoint. */
  since?: Date;
  timing?: { silenceMs?: number; maxWaitMs?: number; revisitMs?: number };
}

function parseOrNull(payload: string): unknown {
  try {
    return JSON.parse(payload);
  } catch {
    return null;
  }
}

/**
 * One run of the bridge. Its checkpoint stays behind the oldest edit that the next stage has not
 * accepted.
 */
class Bridge {
  #options: BridgeOptions;
  #position: StreamPosition;
  #outbox = new Outbox();
  #logOutbox = new Outbox<LogEvent>();
  /** Most of an hour. The store recognises any older repeat. */
  #recentIds = new LRUCache<string, true>({ max: 20_000 });
  /** The event time of each edit or log entry that is read and not yet safe with the next stage. */
  #unfinished = new Map<string, number>();
  #checkpoint: CheckpointKeeper;
  #archive: Archive | null;
  #unreadableInARow = 0;

  constructor(options: BridgeOptions, position: StreamPosition) {
    const folder = options.settings.EDITWIRE_ARCHIVE_DIR;
    this.#options = options;
    this.#position = position;
    this.#archive = folder ? new Archive(folder, options.stage) : null;
    this.#checkpoint = new CheckpointKeeper(
      options.sql,
      options.stage,
      position,
    );
  }

  async run(signal: AbortSignal): Promise<void> {
    const { sql, resolver, stage, timing } = this.#options;
    using giveUp = deadlineFor(Infinity, new AbortController().signal);
    const send = (edits: PlacedEdit[]) =>
      this.#options.send(edits, giveUp.signal);
    const work = () =>
      runTogether(signal, [
        (stop) => this.#read(stop).finally(() => giveUp.reset(DRAIN_TIMEOUT)),
        () => this.#deliver(send, giveUp.signal),
        (stop) =>
          new Revisitor({ sql, resolver, send, stage, signal: stop }).run(
            timing?.revisitMs,
          ),
      ]);
    await runBeside(work, [
      (stop) =>
        this.#every(CHECKPOINT_INTERVAL, () => this.#saveCheckpoint(), stop),
      (stop) =>
        this.#every(HEARTBEAT_INTERVAL, () => this.#logHeartbeat(), stop),
    ]);
  }

  /** Runs `action` at intervals, and once more at the end. */
  async #every(
    ms: number,
    action: () => unknown,
    signal: AbortSignal,
  ): Promise<void> {
    for (let last = false; !last;) {
      await sleep(ms, signal);
      last = signal.aborted;
      await action();
    }
  }

  async #read(signal: AbortSignal): Promise<void> {
    const { settings, resolver, stage, timing } = this.#options;
    const room = new WaitingRoom(
      resolver,
      (edit) => this.#outbox.add(edit),
      timing?.maxWaitMs,
    );
    const stream = readStream({
      url: settings.WIKI_STREAM_URL,
      userAgent: userAgent(settings),
      since: () => this.#position.reconnect(),
      silenceMs: timing?.silenceMs,
      stage,
      signal,
    });
    try {
      for await (const payloads of stream) {
        this.#position.awaitingSince = null;
        for (const payload of payloads) this.#take(parseOrNull(payload), room);
        stage.count("events_seen_total", payloads.length);
        stage.gauge("events_in_flight", this.#unfinished.size);
        const { newest } = this.#position;
        if (newest !== null) stage.reached(newest);
        this.#archive?.add(payloads, newest ?? Date.now());
        // Without a first checkpoint, a crash would start again from "now".
        if (!this.#checkpoint.hasTried) await this.#saveCheckpoint();
        await this.#outbox.waitForSpace(signal);
        await this.#logOutbox.waitForSpace(signal);
        this.#position.awaitingSince = Date.now();
      }
    } finally {
      room.releaseAll();
      this.#outbox.close();
      this.#logOutbox.close();
    }
  }

  #take(event: unknown, room: WaitingRoom): void {
    const { stage } = this.#options;
    const filtered = filterEvent(event);
    this.#position.pass(event, filtered.kind === "edit");
    if (filtered.kind === "edit") this.#noteReadable();
    else if (filtered.problem) this.#noteUnreadable(filtered.problem);
    if (filtered.kind === "dropped") {
      const entry = logEventOf(event);
      if (entry && this.#begin(entry)) this.#takeLogged(entry);
      stage.count("events_dropped_total", 1, filtered.reason);
    } else if (this.#begin(filtered.edit)) {
      room.admit(filtered.edit, filtered.event);
    } else stage.count("events_dropped_total", 1, "duplicate");
  }

  #noteReadable(): void {
    this.#unreadableInARow = 0;
    this.#options.stage.setTrouble("reading events", null);
  }

  #noteUnreadable(problem: string): void {
    if (++this.#unreadableInARow < UNREADABLE_RUN) return;
    this.#options.stage.setTrouble(
      "reading events",
      `The stream's events cannot be read (${problem}). Check WIKI_STREAM_URL, or whether their format has changed.`,
    );
  }

  #takeLogged(entry: LogEvent): void {
    const { wiki, title, target } = entry;
    this.#logOutbox.add(entry);
    if (!target) return;
    // The item moves with its article, and a new article at the old title must not inherit it.
    this.#options.resolver.forget({ wiki, title });
    this.#options.resolver.forget({ wiki, title: target });
  }

  /** Notes an event as unfinished. False if it has been read before. */
  #begin({ meta_id, dt }: { meta_id: string; dt: string }): boolean {
    if (this.#recentIds.has(meta_id) || this.#unfinished.has(meta_id)) {
      return false;
    }
    this.#recentIds.set(meta_id, true);
    this.#unfinished.set(meta_id, Date.parse(dt));
    return true;
  }

  async #deliver(
    send: (edits: PlacedEdit[]) => Promise<unknown>,
    giveUp: AbortSignal,
  ): Promise<void> {
    const { stage, sendLog } = this.#options;
    const deliverEdits = async (edits: PlacedEdit[]) => {
      await send(edits);
      for (const { edit, placement } of edits) {
        this.#unfinished.delete(edit.meta_id);
        const reason = unlocatedReason(placement);
        if (reason) stage.count("events_unlocated_total", 1, reason);
        else stage.count("events_sent_total");
      }
      stage.gauge("events_in_flight", this.#unfinished.size);
    };
    const deliverLog = async (entries: LogEvent[]) => {
      await sendLog(entries, giveUp);
      for (const { meta_id } of entries) this.#unfinished.delete(meta_id);
      stage.gauge("events_in_flight", this.#unfinished.size);
    };
    try {
      await Promise.all([
        this.#outbox.deliver(deliverEdits),
        this.#logOutbox.deliver(deliverLog),
      ]);
    } catch (error) {
      if (!giveUp.aborted) throw error;
      stage.log.warn(
        `${this.#unfinished.size} edits could not be handed on; the next start reads them again`,
      );
    }
  }

  async #saveCheckpoint(): Promise<void> {
    const oldest = this.#unfinished.values().reduce(
      (a, b) => Math.min(a, b),
      Infinity,
    );
    const checkpoint = this.#position.checkpoint(oldest);
    await this.#archive?.flush();
    await this.#checkpoint.save(checkpoint);
  }

  #logHeartbeat(): void {
    const { stage } = this.#options;
    const { state, lag_seconds } = stage.report();
    stage.log.info("Heartbeat", {
      seen: stage.total("events_seen_total"),
      sent: stage.total("events_sent_total"),
      unlocated: stage.total("events_unlocated_total"),
      dropped: stage.total("events_dropped_total"),
      lag_seconds,
      stream: state,
    });
  }
}

/**
 * Reads the live stream, places each edit and passes it to `send`, until `signal` aborts. The
 * command line's bridge worker calls it. Only one bridge reads at a time; any other stands by.
 *
 * Every edit and log entry is sent at least once: the checkpoint never passes one that has not
 * been accepted, so a restart repeats some and loses none. Time that the stream no longer holds is
 * recorded as a gap. While `send` is behind, reading pauses.
 *
 * A broken stream is reconnected. Any other failure marks the stage as down, and the bridge starts
 * again from its checkpoint. On stopping it has `DRAIN_TIMEOUT` to send what it holds.
 */
export function runBridge(
  options: BridgeOptions,
  signal: AbortSignal,
): Promise<void> {
  const { sql, stage } = options;
  let { since } = options;
  return whileLeading(
    { sql, lock: LOCKS.bridge, stage, signal },
    async (leading) => {
      const checkpoint = await loadCheckpoint(sql);
      const start = since ?? checkpoint;
      if (since) {
        if (checkpoint && since > checkpoint) {
          await recordGap(sql, {
            started_at: checkpoint,
            ended_at: since,
          });
        }
        await saveCheckpoint(sql, since);
        since = undefined;
      }
      stage.log.info(
        `Reading the stream from ${start?.toISOString() ?? "now"}`,
      );
      await new Bridge(options, new StreamPosition(start)).run(leading);
    },
  );
}
