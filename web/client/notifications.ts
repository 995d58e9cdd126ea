import { MINUTE } from "../../shared/time/time.ts";
import { sleep } from "../../shared/async/waiting.ts";
import { addressOf } from "../components/Links.tsx";
import { isSimulatedPage } from "./download.ts";
import type { Filters } from "./view.ts";

/** An alert raised longer ago than this comes from a replay or a backlog, and is not news. */
const NEWS_FOR = 15 * MINUTE;
const REMEMBERED = 500;

function notify({ data }: MessageEvent<string>, told: Set<string>): void {
  const { id, kind, title, reason, detected_at, ended_at } = JSON.parse(data);
  const old = Date.now() - Date.parse(detected_at) > NEWS_FOR;
  // An alert is sent again whenever it grows.
  if (told.has(id) || kind === "dispute" || ended_at || old) return;
  told.add(id);
  if (told.size > REMEMBERED) told.delete([...told][0] ?? "");
  const heading = `${isSimulatedPage() ? "Simulated: " : ""}${title}`;
  new Notification(heading, { body: reason, tag: id, icon: "/icon.svg" })
    .onclick = () => open(`/alerts/${encodeURIComponent(id)}`);
}

/** Shows each new alert once, even from a hidden tab. Tabs with the same filters take turns. */
export async function notifyOfAlerts(
  { country, topic }: Filters,
  known: string[],
  signal: AbortSignal,
): Promise<void> {
  const address = addressOf("/api/stream", { event: "spike", country, topic });
  const told = new Set(known);
  await navigator.locks.request(address, async () => {
    let source: EventSource | undefined;
    while (!signal.aborted) {
      // A browser reconnects by itself, unless the server answered with an error.
      if (!source || source.readyState === EventSource.CLOSED) {
        source = new EventSource(address);
        source.addEventListener("spike", (event) => notify(event, told));
      }
      await sleep(MINUTE / 6, signal);
    }
    source?.close();
  });
}
