import type { WriteResult } from "../db/edits/writes.ts";
import { takingTurns } from "../shared/async/waiting.ts";
import {
  type DropReason,
  type Edit,
  filterEvent,
  type RawEvent,
} from "../shared/domain/edit.ts";
import { describeError } from "../shared/errors.ts";
import { type LogEvent, logEventOf } from "../shared/domain/log_event.ts";
import { FileError } from "../shared/files/errors.ts";
import type { Logger } from "../shared/telemetry/log.ts";
import {
  carriedPlacement,
  type PlacedEdit,
  type UnlocatedReason,
  unlocatedReason,
} from "../shared/domain/placement.ts";
import { MINUTE, SECOND } from "../shared/time/time.ts";
import type { Resolver } from "../shared/wikidata/resolver.ts";
import { pageKey } from "../shared/domain/wikis.ts";
import { recordedItem } from "./recordings/page_change.ts";
import type { Recorded } from "./recordings/read.ts";

const BATCH_SIZE = 4000;
/** While one batch is written, the next are tagged and waiting, so that Postgres never idles. */
const BATCHES_UNDER_WAY = 3;
// Edits wait for lookups until there are enough articles to fill requests, within bounded memory.
const PAGES_PER_ROUND = 1000;
const MAX_WAITING = 20_000;
/**
 * Held edits are stored once a batch arrives this long after the last flush, so that a slow pipe
 * makes progress.
 */
const LONGEST_HOLD = 5 * SECOND;
/**
 * Log entries are held for longer, and then applied in the order of their times: what a deletion
 * hides is lost until it is read again, so it should not go ahead of an earlier move in a later file.
 */
const LONGEST_LOG_HOLD = MINUTE;
const MAX_LOG_ENTRIES = 50_000;
const PROBLEMS_SHOWN = 100;

export interface ReplayCounts {
  seen: number;
  sent: number;
  unlocated: number;
  dropped: number;
  reasons: Partial<Record<DropReason | UnlocatedReason, number>>;
  /** New rows. An edit that was stored before and is placed now counts only as sent. */
  stored: number;
}

export interface ReplayOptions {
  resolver: Resolver;
  store(edits: PlacedEdit[]): Promise<(WriteResult | "rejected")[]>;
  storeLog(entries: LogEvent[]): Promise<void>;
  log: Logger;
  signal: AbortSignal;
}

/** The item that a recording names serves wherever Wikidata has given none. */
function withRecordedItem(placed: PlacedEdit): PlacedEdit {
  const { event, placement } = placed;
  const page_qid = placement.page_qid ? null : recordedItem(event);
  return page_qid
    ? { ...placed, placement: { ...placement, page_qid } }
    : placed;
}

/**
 * Filters, places and stores the edits of recordings, and applies their log entries. The `replay` command calls `read` for each
 * file, and then `finish`.
 *
 * Memory stays bounded. The store recognises edits that it already has, so a replay can safely be
 * repeated, also after an interruption.
 *
 * A bad line is logged and counted as dropped. If a file cannot be read to its end, its earlier
 * edits are kept and `read` returns the reason, as it does if no event of a file is readable. A failure of `store` is thrown by `read` or
 * `finish`.
 */
export class Replay {
  readonly counts: ReplayCounts = {
    seen: 0,
    sent: 0,
    unlocated: 0,
    dropped: 0,
    reasons: {},
    stored: 0,
  };
  /** The ids of the moves that were read, for `placeRenamed`. */
  readonly moveIds: string[] = [];
  #options: ReplayOptions;
  #ready: PlacedEdit[] = [];
  #waiting = new Map<string, { edit: Edit; event: RawEvent }[]>();
  #waitingEdits = 0;
  #flushedAt = Date.now();
  #entries: LogEvent[] = [];
  #entriesSince = Infinity;
  #readableCount = 0;
  #writing: Promise<void>[] = [];

  constructor(options: ReplayOptions) {
    this.#options = options;
  }

  /** Takes in one recording, and returns why it could not be read to its end, or null. */
  async read(
    name: string,
    recording: AsyncGenerator<Recorded[]>,
  ): Promise<string | null> {
    const { log, signal } = this.#options;
    let problems = 0;
    let firstProblem: string | undefined;
    const before = this.#readableCount;
    let failure: string | null = null;
    const batches = async function* () {
      try {
        yield* recording;
      } catch (error) {
        failure = describeError(error);
      }
    };
    const giveWay = takingTurns();
    for await (const batch of batches()) {
      for (const record of batch) {
        const problem = this.#take(record);
        if (!problem) continue;
        const placed = `line ${record.line}: ${problem}`;
        firstProblem ??= placed;
        if (++problems <= PROBLEMS_SHOWN) log.warn(`${name}, ${placed}`);
      }
      const crowded = this.#waiting.size >= PAGES_PER_ROUND ||
        this.#waitingEdits >= MAX_WAITING;
      if (crowded || Date.now() - this.#flushedAt > LONGEST_HOLD) {
        await this.#flush();
      } else await this.#write(BATCH_SIZE);
      if (
        this.#entries.length >= MAX_LOG_ENTRIES ||
        Date.now() - this.#entriesSince > LONGEST_LOG_HOLD
      ) {
        await this.#writeLog();
      }
      if (signal.aborted) break;
      await giveWay();
    }
    if (problems > PROBLEMS_SHOWN) {
      log.warn(`${name}: ${problems - PROBLEMS_SHOWN} more bad lines`);
    }
    if (firstProblem && this.#readableCount === before && !signal.aborted) {
      failure ??=
        new FileError(name, `no event in it is readable (${firstProblem})`)
          .message;
    }
    return failure;
  }

  /** Stores all that is still held. The counts are final after this. */
  async finish(): Promise<void> {
    await this.#flush();
    await Promise.all(this.#writing);
    await this.#writeLog();
  }

  #count(
    outcome: "sent" | "unlocated" | "dropped",
    reason: DropReason | UnlocatedReason | null,
  ): void {
    this.counts[outcome]++;
    if (reason) {
      this.counts.reasons[reason] = (this.counts.reasons[reason] ?? 0) + 1;
    }
  }

  /** Returns what is wrong with a record that cannot be read. */
  #take(record: Recorded): string | undefined {
    this.counts.seen++;
    const filtered = "event" in record ? filterEvent(record.event) : {
      kind: "dropped",
      reason: "malformed",
      problem: record.problem,
    } as const;
    if (filtered.kind === "dropped") {
      this.#count("dropped", filtered.reason);
      if (filtered.problem) return filtered.problem;
      if (filtered.reason === "no-title") return "it has no title";
      if (filtered.reason !== "canary") this.#readableCount++;
      const entry = "event" in record && logEventOf(record.event);
      if (entry && entry.target) this.moveIds.push(entry.meta_id);
      if (entry && this.#entries.push(entry) === 1) {
        this.#entriesSince = Date.now();
      }
      return;
    }
    this.#readableCount++;
    const { edit, event } = filtered;
    // One title may belong to several items in turn.
    const item = recordedItem(event);
    const placement = carriedPlacement(event) ??
      (item ? null : this.#options.resolver.known(edit));
    if (placement) return void this.#ready.push({ edit, event, placement });
    const key = `${item ?? ""} ${pageKey(edit)}`;
    const edits = this.#waiting.get(key) ?? [];
    this.#waiting.set(key, edits);
    edits.push({ edit, event });
    this.#waitingEdits++;
  }

  async #flush(): Promise<void> {
    const pages = [...this.#waiting.values()];
    this.#waiting.clear();
    this.#waitingEdits = 0;
    for (let i = 0; i < pages.length; i += PAGES_PER_ROUND) {
      await Promise.all(
        pages.slice(i, i + PAGES_PER_ROUND).map(async (edits) => {
          if (!edits[0]) return;
          const { edit: { wiki, title }, event } = edits[0];
          const lookup = this.#options.resolver.lookUp(
            { wiki, title, item: recordedItem(event) ?? undefined },
            edits.length,
          );
          await lookup.done;
          for (const held of edits) {
            this.#ready.push({ ...held, placement: lookup.placement });
          }
        }),
      );
    }
    await this.#write(1);
    this.#flushedAt = Date.now();
  }

  /**
   * Writes batches while `fewest` edits are ready. Returns once the last is on its way, so that
   * reading goes on while Postgres works.
   */
  async #write(fewest: number): Promise<void> {
    while (this.#ready.length >= fewest) {
      if (this.#writing.length === BATCHES_UNDER_WAY) {
        await this.#writing.shift();
      }
      const writing = this.#store(this.#ready.splice(0, BATCH_SIZE));
      // The failure is thrown where the write is awaited.
      writing.catch(() => {});
      this.#writing.push(writing);
    }
  }

  async #writeLog(): Promise<void> {
    this.#entriesSince = Infinity;
    if (this.#entries.length > 0) {
      await this.#options.storeLog(this.#entries.splice(0));
    }
  }

  async #store(edits: PlacedEdit[]): Promise<void> {
    const results = await this.#options.store(edits.map(withRecordedItem));
    edits.forEach(({ placement }, i) => {
      if (results[i] === "unchanged") {
        return this.#count("dropped", "duplicate");
      }
      if (results[i] === "rejected") return this.#count("dropped", "malformed");
      if (results[i] === "stored") this.counts.stored++;
      const reason = unlocatedReason(placement);
      this.#count(reason ? "unlocated" : "sent", reason);
    });
  }
}
