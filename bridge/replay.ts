import type { WriteResult } from "../db/edits/writes.ts";
import {
  type DropReason,
  type Edit,
  filterEvent,
  type RawEvent,
} from "../shared/domain/edit.ts";
import { describeError } from "../shared/errors.ts";
import type { Logger } from "../shared/telemetry/log.ts";
import {
  carriedPlacement,
  type PlacedEdit,
  type UnlocatedReason,
  unlocatedReason,
} from "../shared/domain/placement.ts";
import { SECOND } from "../shared/time/time.ts";
import type { Resolver } from "../shared/wikidata/resolver.ts";
import { pageKey } from "../shared/domain/wikis.ts";
import type { Recorded } from "./recordings/read.ts";

const BATCH_SIZE = 4000;
// Edits wait for lookups until there are enough articles to fill requests, within bounded memory.
const PAGES_PER_ROUND = 1000;
const MAX_WAITING = 20_000;
/**
 * Held edits are stored once a batch arrives this long after the last flush, so that a slow pipe
 * makes progress.
 */
const LONGEST_HOLD = 5 * SECOND;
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
  log: Logger;
  signal: AbortSignal;
}

/**
 * Filters, places and stores the edits of recordings. The `replay` command calls `read` for each
 * file, and then `finish`.
 *
 * Memory stays bounded. The store recognises edits that it already has, so a replay can safely be
 * repeated, also after an interruption.
 *
 * A bad line is logged and counted as dropped. If a file cannot be read to its end, its earlier
 * edits are kept and `read` returns the reason. A failure of `store` is thrown by `read` or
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
  #options: ReplayOptions;
  #ready: PlacedEdit[] = [];
  #waiting = new Map<string, { edit: Edit; event: RawEvent }[]>();
  #waitingEdits = 0;
  #flushedAt = Date.now();
  #writing: Promise<void> = Promise.resolve();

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
    let failure: string | null = null;
    const batches = async function* () {
      try {
        yield* recording;
      } catch (error) {
        failure = describeError(error);
      }
    };
    for await (const batch of batches()) {
      for (const record of batch) {
        const problem = this.#take(record);
        if (problem && ++problems <= PROBLEMS_SHOWN) {
          log.warn(`${name}, line ${record.line}: ${problem}`);
        }
      }
      const crowded = this.#waiting.size >= PAGES_PER_ROUND ||
        this.#waitingEdits >= MAX_WAITING;
      if (crowded || Date.now() - this.#flushedAt > LONGEST_HOLD) {
        await this.#flush();
      } else if (this.#ready.length >= BATCH_SIZE) await this.#write();
      if (signal.aborted) break;
    }
    if (problems > PROBLEMS_SHOWN) {
      log.warn(`${name}: ${problems - PROBLEMS_SHOWN} more bad lines`);
    }
    return failure;
  }

  /** Stores all that is still held. The counts are final after this. */
  async finish(): Promise<void> {
    await this.#flush();
    await this.#writing;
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

  /** Returns what is wrong with a malformed record. */
  #take(record: Recorded): string | undefined {
    this.counts.seen++;
    const filtered = "event" in record ? filterEvent(record.event) : {
      kind: "dropped",
      reason: "malformed",
      problem: record.problem,
    } as const;
    if (filtered.kind === "dropped") {
      this.#count("dropped", filtered.reason);
      return filtered.problem;
    }
    const { edit, event } = filtered;
    const placement = carriedPlacement(event) ??
      this.#options.resolver.known(edit);
    if (placement) return void this.#ready.push({ edit, event, placement });
    const edits = this.#waiting.get(pageKey(edit)) ?? [];
    this.#waiting.set(pageKey(edit), edits);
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
          const lookup = this.#options.resolver.lookUp(
            edits[0].edit,
            edits.length,
          );
          await lookup.done;
          for (const held of edits) {
            this.#ready.push({ ...held, placement: lookup.placement });
          }
        }),
      );
    }
    await this.#write();
    this.#flushedAt = Date.now();
  }

  /** Returns once the last batch is on its way, so that reading goes on while Postgres works. */
  async #write(): Promise<void> {
    while (this.#ready.length > 0) {
      await this.#writing;
      this.#writing = this.#store(this.#ready.splice(0, BATCH_SIZE));
      // The failure is thrown where the write is next awaited.
      this.#writing.catch(() => {});
    }
  }

  async #store(edits: PlacedEdit[]): Promise<void> {
    const results = await this.#options.store(edits);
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
