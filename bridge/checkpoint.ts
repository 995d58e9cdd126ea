import { saveCheckpoint } from "../db/edits/checkpoint.ts";
import type { Sql } from "../db/postgres/connect.ts";
import { recordGap, removeGaps } from "../db/status/gaps.ts";
import { describeError } from "../shared/errors.ts";
import type { Stage } from "../shared/telemetry/stage.ts";
import type { StreamPosition } from "./position.ts";

/** Saves are a second apart, and an older checkpoint only means more repeats. */
const FAILURES_IGNORED = 2;

/** Keeps the stream's position, and the gaps in it, in the store. */
export class CheckpointKeeper {
  hasTried = false;
  #savedAt: number | null = null;
  #failures = 0;

  constructor(
    private readonly sql: Sql,
    private readonly stage: Stage,
    private readonly position: StreamPosition,
  ) {}

  /** Never rejects. A failure is counted, and one that lasts makes the stage degraded. */
  async save(checkpoint: Date | null): Promise<void> {
    if (!checkpoint) return;
    this.hasTried = true;
    try {
      // Gaps go first, or a crash could leave the checkpoint past one that is not recorded.
      await this.#saveGaps();
      if (+checkpoint !== this.#savedAt) {
        await saveCheckpoint(this.sql, checkpoint);
        const read = this.position.unbroken;
        if (read) await removeGaps(this.sql, read.from, read.to);
      }
      [this.#savedAt, this.#failures] = [+checkpoint, 0];
      this.stage.setTrouble("the checkpoint", null);
    } catch (error) {
      this.#savedAt = null;
      this.stage.count("checkpoint_failures_total");
      if (++this.#failures <= FAILURES_IGNORED) return;
      this.stage.setTrouble(
        "the checkpoint",
        `Cannot save the stream's position in Postgres (${
          describeError(error)
        }). A restart would resume from the last one saved, or from now if there is none.`,
      );
    }
  }

  async #saveGaps(): Promise<void> {
    const { gaps } = this.position;
    this.position.noteSilence();
    for (const gap of [...gaps]) {
      await recordGap(this.sql, gap);
      gaps.delete(gap);
      this.stage.log.warn(
        `Edits from ${gap.started_at.toISOString()} to ${gap.ended_at.toISOString()} are missing; the stream keeps about seven days`,
      );
    }
  }
}
