import { MINUTE } from "../../shared/time/time.ts";
import { sleep } from "../../shared/async/waiting.ts";
import { addressOf } from "../components/Links.tsx";
import { isSimulatedPage } from "./download.ts";
import { type Scope, scopeOf } from "./scope.ts";

/** An alert raised longer ago than this comes from a replay or a backlog, and is not news. */
const NEWS_FOR = 15 * MINUTE;
const REMEMBERED = 500;

function notify({ data }: MessageEvent<string>, told: Set<string>): void {
  const alert = JSON.parse(data);
  const { id, kind, title, headline, reason, detected_at, ended_at } = alert;
  const old = Date.now() - Date.parse(detected_at) > NEWS_FOR;
  // An alert is sent again whenever it grows, and a story has several.
  const known = told.has(id) || told.has(alert.story_id);
  if (known || kind === "dispute" || ended_at || old) return;
  told.add(id).add(alert.story_id ?? id);
  while (told.size > REMEMBERED) told.delete([...told][0] ?? "");
  const heading = `${isSimulatedPage() ? "Simulated: " : ""}${title}`;
  new Notification(heading, {
    body: headline ? `“${headline}”` : reason,
    tag: id,
    icon: "/icon.svg",
  })
    .onclick = () => open(`/alerts/${encodeURIComponent(id)}`);
}

/** Shows each new story once, even from a hidden tab. Tabs with the same filters take turns. */
export async function notifyOfAlerts(
  scope: Scope,
  known: string[],
  signal: AbortSignal,
): Promise<void> {
  const address = addressOf("/api/stream", {
    event: "spike",
    ...scopeOf(scope),
  });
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
