import { useEffect } from "preact/hooks";
import { SECOND } from "../../shared/time/time.ts";
import { formatAge, formatTime, type Precision } from "../client/clock.ts";
import {
  setPreference,
  usePreference,
  useZone,
  type Zone,
} from "../client/preferences.ts";

const THEMES = ["auto", "light", "dark"];

/** Times outside islands are never rendered again, so their text is changed in place. */
function rewriteTimes(zone: Zone): void {
  const times = document.querySelectorAll<HTMLTimeElement>(
    "time[data-precision]",
  );
  for (const { firstChild, dateTime, dataset } of times) {
    if (!(firstChild instanceof Text)) continue;
    firstChild.data = formatTime(
      dateTime,
      dataset.precision as Precision,
      zone,
    );
  }
}

function rewriteAges(): void {
  const ages = document.querySelectorAll<HTMLTimeElement>("time[data-age]");
  for (const { firstChild, dateTime } of ages) {
    if (firstChild instanceof Text) firstChild.data = formatAge(dateTime);
  }
}

export default function Preferences() {
  const zone = useZone();
  const theme = usePreference("theme");
  const nextTheme = THEMES[THEMES.indexOf(theme ?? "auto") + 1] ?? "auto";

  useEffect(() => {
    const timer = setInterval(rewriteAges, 15 * SECOND);
    return () => clearInterval(timer);
  }, []);
  useEffect(() => rewriteTimes(zone), [zone]);
  useEffect(() => {
    if (theme) document.documentElement.dataset.theme = theme;
  }, [theme]);

  return (
    <div class="preferences needs-script">
      <button
        type="button"
        class="quiet"
        onClick={() => setPreference("zone", zone === "utc" ? "local" : "utc")}
      >
        Time: <b>{zone === "utc" ? "UTC" : "local"}</b>
      </button>
      <button
        type="button"
        class="quiet"
        onClick={() => setPreference("theme", nextTheme)}
      >
        Theme: <b>{theme ?? "auto"}</b>
      </button>
    </div>
  );
}
