import { sinceLastTime } from "../../db/additions/cursor.ts";
import { countWanted, readClock, wantAgain } from "../../db/additions/queue.ts";
import { wantChanged, wantPeriod } from "../../db/additions/wanted.ts";
import { backoffMs, sleep } from "../../shared/async/waiting.ts";
import { wikiNamed } from "../../shared/domain/wikis.ts";
import { describeError } from "../../shared/errors.ts";
import { ApiError } from "../../shared/mediawiki/api.ts";
import type { DumpRevision } from "../../shared/mediawiki/dump.ts";
import { counted } from "../../shared/text/clean.ts";
import { SECOND } from "../../shared/time/time.ts";
import { ApiReader } from "./api_reader.ts";
import { TextSpool } from "./spool.ts";
import { readSpool } from "./spool_reader.ts";
import type { TextWork } from "./stage.ts";

const MOST_FAILURES = 6;

/**
 * Reads the texts of a replay. The `replay` command calls `begin`, passes `keep` each revision of an
 * XML history and `note` the time of each edit, and calls `finish` once it has found the alerts.
 *
 * Texts come from the files where they can, and otherwise from the API unless `offline`. After six
 * failed requests in a row the rest stay wanted, for the next replay or the live stage.
 */
export class ReplayedTexts implements Disposable {
  #spool = new TextSpool();
  #from = Infinity;
  #to = -Infinity;
  #done = 0;
  #began = new Date(0);

  constructor(
    private work: TextWork,
    private options: { offline?: boolean; wiki?: string },
  ) {}

  /** How many revisions have been read so far. */
  get done(): number {
    return this.#done;
  }

  /** Makes sure that the store's cursors stand before this replay's edits. */
  async begin(): Promise<void> {
    await this.#wantChanged();
    await this.work.publish();
    this.#began = await readClock(this.work.sql);
  }

  keep({ page, id, text = "", isTextHidden }: DumpRevision, parent = 0): void {
    const wiki = page.site.wiki ?? wikiNamed(this.options.wiki ?? "");
    const title = page.title.replaceAll("_", " ");
    if (wiki) {
      this.#spool.add({ wiki, title }, { id, parent, text, isTextHidden });
    }
  }

  note(dt: string): void {
    this.#from = Math.min(this.#from, Date.parse(dt));
    this.#to = Math.max(this.#to, Date.parse(dt));
  }

  /** Returns once headlines and bulletins are stored, with the number of new bulletins. */
  async finish(signal: AbortSignal): Promise<number> {
    const { sql, stage, publish } = this.work;
    await this.#wantChanged();
    const period = this.#from <= this.#to
      ? { from: new Date(this.#from), to: new Date(this.#to + 1) }
      : null;
    if (period) {
      // Edits that the store already had may be on articles that were followed since.
      await wantPeriod(sql, period, { companies: true });
      await wantAgain(sql, period);
      await readSpool(this.#spool, period, { sql, signal, store: this.#store });
    }
    if (this.#spool.failure) {
      stage.log.warn(
        `Cannot keep the files' texts in the temporary folder (${this.#spool.failure}). ` +
          "Set TMPDIR to one with room, and replay again",
      );
    }
    if (!this.options.offline) await this.#readApi(signal);
    return await publish();
  }

  #store: TextWork["store"] = async (revisions) => {
    await this.work.store(revisions);
    this.#done += revisions.length;
  };

  #wantChanged(): Promise<void> {
    const { sql } = this.work;
    return sinceLastTime(sql, "wanted", (changed) => wantChanged(sql, changed));
  }

  async #readApi(signal: AbortSignal): Promise<void> {
    const { sql, stage } = this.work;
    const reader = new ApiReader({
      ...this.work,
      store: this.#store,
      retryMs: 0,
    });
    // What earlier replays left, and what a live run beside this one goes on wanting, is not waited for.
    const to = new Date(Math.max(Date.now(), this.#to + 1));
    const share = { since: this.#began, period: { from: new Date(0), to } };
    for (let failures = 0; !signal.aborted;) {
      try {
        if (await reader.readBatch(share, signal) > 0) failures = 0;
        else if (await countWanted(sql, share) === 0) return;
        else await sleep(SECOND / 4, signal);
      } catch (error) {
        if (signal.aborted) return;
        if (++failures === MOST_FAILURES) {
          const left = counted(await countWanted(sql, share), "revision");
          return stage.log.warn(
            `Cannot read revisions from Wikipedia (${describeError(error)}). ` +
              `Left ${left} for the next start or replay`,
          );
        }
        const asked = error instanceof ApiError ? error.retryAfterMs : null;
        await sleep(Math.max(asked ?? 0, backoffMs(failures, 125)), signal);
      }
    }
  }

  [Symbol.dispose](): void {
    this.#spool[Symbol.dispose]();
  }
}
