import { useEffect } from "preact/hooks";
import { SECOND } from "../../shared/time/time.ts";
import { sleep } from "../../shared/async/waiting.ts";
import { fetchJson } from "./fetch_json.ts";

const INTERVAL = 3 * SECOND;

/** Asks for `path` again and again while the tab is visible. A failure gives null. */
export function usePolling<Body>(
  path: string,
  onAnswer: (body: Body | null) => void,
): void {
  async function poll(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      await sleep(INTERVAL, signal);
      if (!document.hidden) onAnswer(await fetchJson<Body>(path));
    }
  }

  useEffect(() => {
    const gone = new AbortController();
    poll(gone.signal);
    return () => gone.abort();
  }, [path]);
}
