import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Row } from "../../../shared/files/csv.ts";
import { percent } from "../../charts/shapes.ts";
import { DownloadButtons } from "../DownloadButtons.tsx";
import { type Key, Legend, Swatch } from "./Legend.tsx";
import { PictureButton } from "./PictureButton.tsx";
import { Tooltip } from "./Tooltip.tsx";

export interface Described {
  title: string;
  /** What the chart shows, in a sentence, for those who cannot see it. */
  description: string;
}

export interface Reading {
  heading: string;
  lines: (Key & { value?: string })[];
  /** Followed on a click, or on Enter. */
  href?: string;
}

/** A point at which the readout can be shown, in fractions of the plot from its top left. */
interface Stop {
  x: number;
  y?: number;
}

interface Props extends Described {
  keys: Key[];
  /** From left to right. */
  stops: Stop[];
  read(index: number): Reading;
  rows(): Row[];
  /** Labels outside the area that `stops` measure. */
  above?: string;
  below: ComponentChildren;
  children: ComponentChildren;
}

function nearest(stops: Stop[], event: MouseEvent): number {
  const box = (event.currentTarget as Element).getBoundingClientRect();
  const distances = stops.map(({ x, y }) =>
    Math.hypot(
      box.left + x * box.width - event.clientX,
      y === undefined ? 0 : box.top + y * box.height - event.clientY,
    )
  );
  return distances.indexOf(distances.reduce((a, b) => Math.min(a, b), 1e9));
}

/** What every chart has: a title, a legend, downloads, and a readout by pointer or keys. */
export function ChartFrame(
  { title, description, keys, stops, read, rows, above, below, children }:
    Props,
) {
  const [index, setIndex] = useState(-1);
  const stop = stops[index];
  const reading = stop && read(index);
  const follow = () => reading?.href && location.assign(reading.href);

  function onKeyDown(event: KeyboardEvent): void {
    const last = stops.length - 1;
    const leap = event.shiftKey ? 10 : 1;
    const next = new Map([
      ["ArrowLeft", stop ? Math.max(0, index - leap) : last],
      ["ArrowRight", Math.min(last, index + leap)],
      ["Home", 0],
      ["End", last],
      ["Escape", -1],
    ]).get(event.key);
    if (event.key === "Enter") follow();
    if (next === undefined) return;
    event.preventDefault();
    setIndex(next);
  }

  return (
    <figure class="chart">
      <figcaption>
        <strong>{title}</strong>
        <Legend keys={keys} />
        <span class="actions">
          <DownloadButtons name={title} rows={rows} />
          <PictureButton name={title} />
        </span>
      </figcaption>
      {above && <p class="plot-label">{above}</p>}
      <div
        class={reading?.href ? "plots linked" : "plots"}
        role="group"
        tabIndex={0}
        aria-label={`${description} The arrow keys read its values.`}
        onPointerMove={(event) => setIndex(nearest(stops, event))}
        onPointerDown={(event) => setIndex(nearest(stops, event))}
        onPointerLeave={(event) =>
          event.pointerType === "mouse" && setIndex(-1)}
        onPointerUp={(event) =>
          event.pointerType === "mouse" && event.button === 0 && follow()}
        onBlur={() => setIndex(-1)}
        onKeyDown={onKeyDown}
      >
        {children}
        {stop && (
          <svg class="cursor" aria-hidden="true">
            {stop.y === undefined
              ? <line x1={percent(stop.x)} x2={percent(stop.x)} y2="100%" />
              : <circle cx={percent(stop.x)} cy={percent(stop.y)} r="7" />}
          </svg>
        )}
        <div aria-live="polite">
          {stop && reading && (
            <Tooltip x={stop.x} y={stop.y ?? 0.1}>
              <strong dir="auto">{reading.heading}</strong>
              {reading.lines.map(({ look, label, value }, i) => (
                <p key={i}>
                  {look && <Swatch look={look} />}
                  <bdi>{label}</bdi> <b>{value}</b>
                </p>
              ))}
            </Tooltip>
          )}
        </div>
      </div>
      <div class="below">{below}</div>
    </figure>
  );
}
