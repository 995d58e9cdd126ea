import { useEffect, useState } from "preact/hooks";
import { floorTo } from "../../../shared/time/time.ts";
import { percent } from "../../charts/shapes.ts";
import { timeTicks } from "../../charts/time_ticks.ts";
import { formatTime, wallClock } from "../../client/clock.ts";
import type { Period, SliderBars } from "../../client/overview.ts";
import { useZone } from "../../client/preferences.ts";
import { minuteText, PERIODS } from "../../client/view.ts";
import { Bars } from "../Sparkline.tsx";
import type { Board } from "./board.ts";
import { ViewLink } from "./ViewLink.tsx";

const FRAME_MS = 600;

/** Runs of null bars, as the indexes of their first and of the bar after their last. */
function gapsOf(bars: SliderBars["bars"]): [number, number][] {
  const gaps: [number, number][] = [];
  for (const [index, value] of bars.entries()) {
    const last = gaps.at(-1);
    if (value !== null) continue;
    if (last?.[1] === index) last[1]++;
    else gaps.push([index, index + 1]);
  }
  return gaps;
}

/** Edits over a longer span, with a slider that moves the period along it. */
export function TimeSlider(
  { view, go, period, timeline }: Board & {
    period: Period;
    timeline: SliderBars;
  },
) {
  const { from, to, bars, oldest, newest } = timeline;
  const { step, length, span } = PERIODS[period.name];
  const zone = useZone();
  const [playing, setPlaying] = useState(false);
  const end = view.at ? Date.parse(view.at) : newest;
  const changeTo = (at: number) => ({
    period: period.name,
    at: at < newest ? minuteText(at) : undefined,
  });

  // The next step waits for this one's data, so that a slow server is never outrun.
  const shown = period.kind === "replay" && Date.parse(period.to) >= end;
  useEffect(() => {
    if (!view.at) return setPlaying(false);
    if (!playing || !shown) return;
    const timer = setTimeout(
      () => go(changeTo(Date.parse(period.to) + step), "replace"),
      FRAME_MS,
    );
    return () => clearTimeout(timer);
  }, [playing, shown, view.at]);

  function togglePlaying(): void {
    if (!view.at) {
      const start = Math.max(from, oldest, newest - 36 * step) + step;
      go(changeTo(floorTo(start, step)));
    }
    setPlaying(!playing);
  }

  const place = (at: number) => (at - from) / (to - from);
  const width = (to - from) / bars.length;
  const start = Math.max(from, end - length);
  const within = (i: number) =>
    from + (i + 0.5) * width > start && from + i * width < end;

  return (
    <div class="replay">
      <div class="actions">
        <button type="button" class="needs-script play" onClick={togglePlaying}>
          {playing ? "Stop" : "Play"}
        </button>
        <ViewLink
          {...{ view, go }}
          class={from > oldest ? "button" : "button absent"}
          label="Earlier"
          change={changeTo(Math.max(end - span, oldest + length))}
        >
          ‹
        </ViewLink>
        <ViewLink
          {...{ view, go }}
          class={to < newest ? "button" : "button absent"}
          label="Later"
          change={changeTo(end + span)}
        >
          ›
        </ViewLink>
      </div>
      <div class="track">
        <svg class="plot" width="100%" height="34" aria-hidden="true">
          {gapsOf(bars).map(([first, after]) => (
            <rect
              key={first}
              class="gap"
              x={percent(first / bars.length)}
              width={percent((after - first) / bars.length)}
              height="100%"
            />
          ))}
          <Bars values={bars} look="tone-muted" />
          <Bars values={bars} look="tone-1" only={within} />
          <rect
            class="window"
            x={percent(place(Math.min(start, to)))}
            width={percent(
              Math.max(0, place(Math.min(end, to)) - place(start)),
            )}
            height="100%"
          />
        </svg>
        <input
          type="range"
          class="needs-script"
          aria-label="End of the period"
          aria-valuetext={formatTime(end, "minute", zone)}
          min={0}
          max={(to - from) / step}
          value={Math.ceil((end - from) / step)}
          onInput={({ currentTarget }) =>
            go(
              changeTo(from + Math.max(1, currentTarget.valueAsNumber) * step),
              "replace",
            )}
        />
        <svg class="plot" width="100%" height="22" aria-hidden="true">
          {timeTicks({ from, to }, zone).map(([at, label], i) => (
            <g key={at} class={i % 2 ? "tick minor" : "tick"}>
              <line x1={percent(place(at))} x2={percent(place(at))} y2="4" />
              <text x={percent(place(at))} y="17">{label}</text>
            </g>
          ))}
        </svg>
      </div>
      <form
        class="actions"
        action="/"
        aria-label="Go to a time"
        onSubmit={(event) => {
          event.preventDefault();
          const typed = new FormData(event.currentTarget).get("at");
          const at = Date.parse(`${typed}${zone === "utc" ? "Z" : ""}`);
          if (at) go(changeTo(at));
        }}
      >
        {Object.entries(view).map(([name, value]) =>
          name !== "at" && value && (
            <input key={name} type="hidden" name={name} value={value} />
          )
        )}
        <label class="note">
          <input
            key={`${view.at} ${zone}`}
            type="datetime-local"
            name="at"
            min="2001-01-15T00:00"
            max="9998-12-31T00:00"
            aria-label={`End, in ${zone === "utc" ? "UTC" : "local time"}`}
            defaultValue={wallClock(end, zone).slice(0, 16).replace(" ", "T")}
          />{" "}
          {zone === "utc" ? "UTC" : "local"}
        </label>
        <button type="submit">Go</button>
        <ViewLink
          {...{ view, go }}
          class={view.at ? "button primary" : "button primary absent"}
          change={{ at: undefined }}
        >
          Latest
        </ViewLink>
      </form>
    </div>
  );
}
