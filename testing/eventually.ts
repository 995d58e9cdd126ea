import { sleep } from "../shared/async/waiting.ts";

/** Repeats `check` until it stops throwing, and throws its last failure when time is up. */
export async function eventually(check, timeoutMs = 30_000) {
  const deadline = Date.now() + timeoutMs;
  while (true) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}
