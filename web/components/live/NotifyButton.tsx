import { useEffect, useState } from "preact/hooks";
import { notifyOfAlerts } from "../../client/notifications.ts";
import { setPreference, usePreference } from "../../client/preferences.ts";
import { scopeOf } from "../../client/scope.ts";
import type { Board } from "./board.ts";

/** Browser notifications for the stories that the view lists. Nothing is asked until it is pressed. */
export function NotifyButton({ view, overview }: Board) {
  const [refused, setRefused] = useState(false);
  const on = usePreference("notify") === "on" &&
    globalThis.Notification?.permission === "granted";

  useEffect(() => {
    if (!on) return;
    const gone = new AbortController();
    notifyOfAlerts(
      view,
      overview.alerts.flatMap((story) => [story, ...story.others]).map((
        { id },
      ) => id),
      gone.signal,
    );
    return () => gone.abort();
  }, [on, JSON.stringify(scopeOf(view))]);

  async function toggle(): Promise<void> {
    const granted = on ||
      await globalThis.Notification?.requestPermission() === "granted";
    setRefused(!granted);
    setPreference("notify", granted && !on ? "on" : "off");
  }

  return (
    <>
      <span class="note" role="status">
        {refused && "Allow notifications for this site in the browser."}
      </span>
      <button type="button" class="quiet needs-script" onClick={toggle}>
        Notify me: <b>{on ? "on" : "off"}</b>
      </button>
    </>
  );
}
