import type { Worker, WorkerContext } from "./workers.ts";

/** What runs beside every tagger. Each leads under a lock, so one tagger does the work. */
export function analysisWorkers(_context: WorkerContext): Worker[] {
  const workers: Worker[] = [];
  return workers;
}

/** The feeds that EDITWIRE_FEEDS names. */
export function feedWorkers(_context: WorkerContext): Promise<Worker[]> {
  const workers: Worker[] = [];
  return Promise.resolve(workers);
}
