import { describeError } from "../errors.ts";
import type { Stage } from "../telemetry/stage.ts";
import { MINUTE } from "../time/time.ts";

/** The things that are wrong with one stage. It is degraded until the last of them is cleared. */
export class Troubles {
  #stage: Stage;
  #details = new Map<string, string>();
  #warnedAt = new Map<string, number>();
  /** Shown while all is well. */
  advice: string | null = null;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  report(kind: string, detail: string): void {
    this.#details.set(kind, detail);
    this.show();
  }

  clear(kind: string): void {
    if (this.#details.delete(kind)) this.show();
  }

  /** Passes `work` on. If it fails, "Cannot `what`" is reported until the same work succeeds. */
  async during<T>(what: string, work: Promise<T>): Promise<T> {
    try {
      const result = await work;
      this.clear(what);
      return result;
    } catch (error) {
      this.report(what, `Cannot ${what}: ${describeError(error)}`);
      throw error;
    }
  }

  /** Logs something that leaves the stage healthy, at most once a minute for each kind. */
  warn(kind: string, message: string): void {
    if (Date.now() - (this.#warnedAt.get(kind) ?? 0) < MINUTE) return;
    this.#warnedAt.set(kind, Date.now());
    this.#stage.log.warn(message);
  }

  show(): void {
    const details = [...new Set(this.#details.values())];
    if (details.length === 0) this.#stage.setState("ok", this.advice);
    else this.#stage.setState("degraded", details.join(" "));
  }
}
