import { perStore } from "../../db/postgres/per_store.ts";
import { DAY, HOUR, type Span } from "../../shared/time/time.ts";
import { dayLevelFloor, type Subject } from "./page_alerts.ts";
import type { Job } from "./page_jobs.ts";

const VALID_FOR = 6 * HOUR;
/** Forgetting costs each busy subject one more reading of its history, and nothing else. */
const MOST_SUBJECTS = 10_000;

/**
 * Remembers between rounds how high each busy subject's daily level is at the least. Without it, an
 * article that a crowd edits every day would have six weeks of history read at each edit. It only
 * rules signals out that the whole history would rule out too, so a restart changes no alert.
 */
class LevelFloors {
  #known = new Map<string, Span & { level: number }>();

  /** `subject` has its whole history. */
  note({ key, changed, span }: Job, subject: Subject): void {
    if (this.#known.size >= MOST_SUBJECTS) this.#known.clear();
    const valid = {
      from: changed.from - VALID_FOR,
      to: changed.to + VALID_FOR,
    };
    if (valid.to - valid.from > DAY || span.from > changed.to) return;
    this.#known.set(key, { ...valid, level: dayLevelFloor(subject, valid) });
  }

  /** A change to older edits may have lowered the level. */
  noteChange({ key, changed }: Pick<Job, "key" | "changed">): void {
    if (changed.from < (this.#known.get(key)?.from ?? 0)) {
      this.#known.delete(key);
    }
  }

  /** For a subject's edits and log during a job's span; 0 if nothing is known. */
  during({ key, span }: Job, { edits, log }: Subject): number {
    const floor = this.#known.get(key);
    const last = Math.max(edits.at(-1)?.time ?? 0, log.at(-1)?.time ?? 0);
    return floor && span.from >= floor.from && last <= floor.to
      ? floor.level
      : 0;
  }
}

export const levelFloorsOf = perStore(() => new LevelFloors());
