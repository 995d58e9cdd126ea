export type Task = (signal: AbortSignal) => Promise<unknown>;

/**
 * Runs tasks side by side until `signal` aborts or one of them ends. The rest
 * are then asked to stop and waited for, and the first failure is thrown.
 */
export async function runTogether(
  signal: AbortSignal,
  tasks: Task[],
): Promise<void> {
  const ended = new AbortController();
  const end = () => ended.abort(signal.reason);
  signal.addEventListener("abort", end);
  if (signal.aborted) end();
  const failures: unknown[] = [];
  await Promise.all(tasks.map(async (task) => {
    try {
      await task(ended.signal);
    } catch (error) {
      failures.push(error);
    }
    ended.abort();
  }));
  signal.removeEventListener("abort", end);
  if (failures.length > 0) throw failures[0];
}

/** Keeps `background` running for as long as `main` does, through its shutdown too. */
export function runBeside(
  main: () => Promise<unknown>,
  background: Task[],
): Promise<void> {
  return runTogether(new AbortController().signal, [main, ...background]);
}
