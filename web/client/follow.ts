import { SECOND } from "../../shared/time/time.ts";
import { sleep } from "../../shared/async/waiting.ts";
import { addressOf } from "../components/Links.tsx";
import { fetchJson } from "./fetch_json.ts";
import {
  type EditEvent,
  isWithin,
  listed,
  type Overview,
  withEvents,
} from "./overview.ts";
import type { Filters } from "./view.ts";

/** Events after which the lists are fetched again. */
const STORY_EVENTS = ["spike", "withdrawal", "bulletin"];
const EVENTS = ["edit", "correction", ...STORY_EVENTS].join();

const PAINT_INTERVAL = SECOND / 2;
/** The period slides, so counts are fetched anew even when events explain every change. */
const REFRESH_INTERVAL = 10 * SECOND;
const EARLY_REFRESH_INTERVAL = 2 * SECOND;
/**
 * More events than this between two refreshes mean that a replay is running.
 * Fetching totals is then cheaper than following each edit.
 */
const FLOOD = 2000;

export type Connection = "connecting" | "open" | "lost";

interface Listener {
  onOverview(overview: Overview): void;
  onConnection(connection: Connection): void;
}

export function fetchOverview(filters: Filters): Promise<Overview | null> {
  return fetchJson(addressOf("/api/overview", filters));
}

/** Keeps an overview current from `/api/stream` until `signal` aborts. Runs in the browser. */
export async function followOverview(
  initial: Overview,
  filters: Filters,
  { onOverview, onConnection }: Listener,
  signal: AbortSignal,
): Promise<void> {
  let base = initial;
  let events: EditEvent[] = [];
  let source: EventSource | undefined;
  let changed = false;
  /** Set when an event cannot be counted here, so that the counts are fetched again early. */
  let doubtful = false;
  let refreshedAt = Date.now();

  function receive({ type, lastEventId, data }: MessageEvent<string>): void {
    const event: EditEvent = {
      kind: type as EditEvent["kind"],
      position: Number(lastEventId),
      edit: listed(JSON.parse(data)),
    };
    changed = true;
    doubtful ||= type === "correction" || !isWithin(base.period, event.edit);
    if (events.push(event) >= FLOOD) source?.close();
  }

  function connect(): void {
    const after = String(events.at(-1)?.position ?? base.position);
    source = new EventSource(
      addressOf("/api/stream", { event: EVENTS, topic: filters.topic, after }),
    );
    for (const name of STORY_EVENTS) {
      source.addEventListener(name, () => doubtful = true);
    }
    source.addEventListener("edit", receive);
    source.addEventListener("correction", receive);
    source.onopen = () => onConnection("open");
    source.onerror = () => onConnection("lost");
  }

  const isClosed = () => source?.readyState === EventSource.CLOSED;

  async function refresh(): Promise<void> {
    doubtful = false;
    const fresh = await fetchOverview(filters);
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
    const wait = doubtful || isClosed() || !base.trending
      ? EARLY_REFRESH_INTERVAL
      : REFRESH_INTERVAL;
    if (Date.now() - refreshedAt >= wait) await refresh();
    if (changed && !signal.aborted) {
      onOverview(withEvents(base, events, filters));
    }
    changed = false;
  }
  source?.close();
}
