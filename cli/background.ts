import { LOCKS } from "../db/connect.ts";
import { whileLeading } from "../db/leader.ts";
import { Stage } from "../shared/stage.ts";
import { keepTidy } from "../tagger/upkeep.ts";
import type { Worker, WorkerContext } from "./workers.ts";

/** A stage whose work is done by whichever worker holds the lock of that name. */
function leader(
  { sql }: WorkerContext,
  name: keyof typeof LOCKS,
  work: (stage: Stage, signal: AbortSignal) => Promise<void>,
): Worker {
  const stage = new Stage(name);
  return {
    stages: [stage],
    run: (signal) =>
      whileLeading(
        { sql, lock: LOCKS[name], stage, signal },
        (leading) => work(stage, leading),
      ),
  };
}

/** What runs beside every tagger. Each leads under a lock, so one tagger does the work. */
export function analysisWorkers(context: WorkerContext): Worker[] {
  const workers: Worker[] = [
    leader(
      context,
      "upkeep",
      (stage, signal) => keepTidy({ ...context, stage }, signal),
    ),
  ];
  return workers;
}

/** The feeds that EDITWIRE_FEEDS names. */
export function feedWorkers(_context: WorkerContext): Promise<Worker[]> {
  const workers: Worker[] = [];
  return Promise.resolve(workers);
}
