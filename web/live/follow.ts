import { SECOND } from "../../shared/time.ts";
import { sleep } from "../../shared/waiting.ts";
import { fetchJson } from "./fetch_json.ts";
import {
  type EditEvent,
  isWithin,
  type Overview,
  withEvents,
} from "./overview.ts";

const PAINT_INTERVAL = SECOND / 4;
/** The period slides, so counts are fetched anew even when events explain every change. */
const REFRESH_INTERVAL = 15 * SECOND;
const EARLY_REFRESH_INTERVAL = 2 * SECOND;
/** Events between two refreshes. Past this a replay is running, and totals are cheaper than rows. */
const FLOOD = 2000;

export type Connection = "connecting" | "open" | "lost";

interface Listener {
  onOverview(overview: Overview): void;
  onConnection(connection: Connection): void;
}

/** Keeps an overview current from `/api/stream` until `signal` aborts. Runs in the browser. */
export async function followOverview(
  initial: Overview,
  topic: string,
  { onOverview, onConnection }: Listener,
  signal: AbortSignal,
): Promise<void> {
  let base = initial;
  let events: EditEvent[] = [];
  let source: EventSource | undefined;
  let changed = false;
  /** Something happened that only the server can count. */
  let doubtful = false;
  let refreshedAt = Date.now();

  function receive({ type, lastEventId, data }: MessageEvent<string>): void {
    const event: EditEvent = {
      kind: type as EditEvent["kind"],
      position: Number(lastEventId),
      edit: JSON.parse(data),
    };
    changed = true;
    doubtful ||= type === "correction" || !isWithin(base.period, event.edit);
    if (events.push(event) >= FLOOD) source?.close();
  }

  function connect(): void {
    const after = String(events.at(-1)?.position ?? base.position);
    const query = new URLSearchParams({
      topic,
      event: "edit,correction",
      after,
    });
    source = new EventSource(`/api/stream?${query}`);
    source.addEventListener("edit", receive);
    source.addEventListener("correction", receive);
    source.onopen = () => onConnection("open");
    source.onerror = () => onConnection("lost");
  }

  const isClosed = () => source?.readyState === EventSource.CLOSED;

  async function refresh(): Promise<void> {
    doubtful = false;
    const query = new URLSearchParams({ topic });
    const fresh = await fetchJson<Overview>(`/api/overview?${query}`);
    refreshedAt = Date.now();
    if (signal.aborted) return;
    if (!fresh) {
      doubtful = true;
      return onConnection("lost");
    }
    // A position that went back is another store's: what we hold no longer applies.
    if (fresh.position < base.position) source?.close();
    base = fresh;
    events = isClosed() ? [] : events.filter((e) => e.position > base.position);
    changed = true;
    if (isClosed() && !document.hidden) connect();
    else if (source?.readyState === EventSource.OPEN) onConnection("open");
  }

  connect();
  while (!signal.aborted) {
    await sleep(PAINT_INTERVAL, signal);
    // Browsers allow six connections to a site, so hidden tabs give theirs up.
    if (document.hidden) {
      source?.close();
      continue;
    }
    const wait = doubtful || isClosed()
      ? EARLY_REFRESH_INTERVAL
      : REFRESH_INTERVAL;
    if (Date.now() - refreshedAt >= wait) await refresh();
    if (changed) onOverview(withEvents(base, events));
    changed = false;
  }
  source?.close();
}
