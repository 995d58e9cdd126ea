import { describeError } from "../../../shared/errors.ts";
import { Stage, type StageReport } from "../../../shared/telemetry/stage.ts";
import { MINUTE } from "../../../shared/time/time.ts";

const STEPS = {
  read: "read new changes",
  resume: "read earlier changes or a watchlist for a client",
  listen: "listen for commits, and so polls once a second",
};
type Step = keyof typeof STEPS;

/** A step is tried only while there are clients, so a failure that is not repeated lapses. */
const LAPSE = MINUTE;

/** What goes wrong behind `/api/stream`, for the log, `/healthz` and `/metrics`. */
export class StreamFailures {
  #stage = new Stage("sse");
  #failedAt = new Map<Step, number>();

  failed(step: Step, error: unknown): void {
    this.#failedAt.set(step, Date.now());
    this.#stage.setState("ok");
    this.#stage.count("sse_failures_total", 1, step);
    this.#stage.setTrouble(
      step,
      `/api/stream cannot ${STEPS[step]}: ${describeError(error)}.`,
    );
  }

  worked(step: Step): void {
    if (this.#failedAt.delete(step)) this.#stage.setTrouble(step, null);
  }

  /** This process's own stage, once anything has failed. It is not in the store, which the app only reads. */
  reports(): StageReport[] {
    if (this.#stage.total("sse_failures_total") === 0) return [];
    for (const [step, at] of this.#failedAt) {
      if (Date.now() - at > LAPSE) this.worked(step);
    }
    return [this.#stage.report()];
  }
}
