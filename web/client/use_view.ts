import { useEffect, useRef, useState } from "preact/hooks";
import { SECOND } from "../../shared/time/time.ts";
import { sleep } from "../../shared/async/waiting.ts";
import { addressOf } from "../components/Links.tsx";
import { type Connection, fetchOverview, followOverview } from "./follow.ts";
import type { Overview } from "./overview.ts";
import { filtersOf, type View } from "./view.ts";

/** Lets a dragged slider come to rest before the server is asked. */
const SETTLE = SECOND / 12;
const RETRY = 2 * SECOND;

/** The view, kept in step with the address and the browser's history. */
export function useView(initial: View) {
  const [view, setView] = useState(initial);
  const latest = useRef(view);
  const timer = useRef<ReturnType<typeof setTimeout>>();
  const show = (next: View) => setView(latest.current = next);

  useEffect(() => {
    const restore = ({ state }: PopStateEvent) => state && show(state);
    history.replaceState(initial, "");
    addEventListener("popstate", restore);
    return () => removeEventListener("popstate", restore);
  }, []);

  function go(change: View, how: "push" | "replace" = "push"): void {
    const next = { ...latest.current, ...change };
    const address = addressOf("/", next);
    show(next);
    clearTimeout(timer.current);
    if (how === "push") history.pushState(next, "", address);
    // Delayed, since browsers refuse history updates as frequent as a dragged slider's.
    else {
      timer.current = setTimeout(
        () => history.replaceState(next, "", address),
        SECOND / 3,
      );
    }
  }
  return { view, go };
}

/** The view's data: fetched when its filters change, and followed unless it is a replay. */
export function useOverview(initial: Overview, view: View) {
  const [overview, onOverview] = useState(initial);
  const [connection, onConnection] = useState<Connection>("connecting");
  const [loading, setLoading] = useState(false);
  const rendered = useRef<Overview | null>(initial);
  const filters = filtersOf(view);

  async function load(signal: AbortSignal): Promise<void> {
    let current = rendered.current;
    rendered.current = null;
    setLoading(!current);
    // A replay is not followed, so it asks again until its pages are ranked.
    for (
      let wait = current ? RETRY : SETTLE;
      !current || (filters.at && !current.trending);
      wait = RETRY
    ) {
      await sleep(wait, signal);
      current = signal.aborted ? null : await fetchOverview(filters);
      if (signal.aborted) return;
      onConnection(current ? "connecting" : "lost");
      setLoading(!current);
      if (current) onOverview(current);
    }
    if (filters.at) return;
    await followOverview(
      current,
      filters,
      { onOverview, onConnection },
      signal,
    );
  }

  useEffect(() => {
    const gone = new AbortController();
    load(gone.signal);
    return () => gone.abort();
  }, [addressOf("", filters)]);
  return { overview, connection, loading };
}
