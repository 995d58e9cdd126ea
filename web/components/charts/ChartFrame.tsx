import { useEffect, useRef, useState } from "preact/hooks";
import type { Row } from "../../../shared/files/csv.ts";
import type { Span } from "../../../shared/time/time.ts";
import { shareCrosshair, useCrosshair } from "../../charts/crosshair.ts";
import { DownloadButtons } from "../DownloadButtons.tsx";
import { Canvas, type Drawn, type Plot } from "./Canvas.tsx";
import { FiguresTable, type Table } from "./FiguresTable.tsx";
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

/** A point at which the readout can be shown, in the units of the axes. */
interface Stop {
  x: number;
  y?: number;
  /** The dataset to thicken while it is read. */
  dataset?: number;
}

/** What a chart over time adds: it zooms, and shares its crosshair. */
export interface Zooming {
  zoomed: boolean;
  /** Null shows everything again. */
  show(span: Span | null): void;
  /** Under 1 zooms in. */
  scale(factor: number, centre?: number): void;
}

interface Props extends Described {
  keys: Key[];
  /** Stacked on one x axis. */
  plots: Plot[];
  /** From left to right. */
  stops: Stop[];
  read(index: number): Reading;
  rows(): Row[];
  table(): Table;
  xLabel: string;
  zooming?: Zooming;
}

/** A shorter drag, in pixels, is a click. */
const LEAST_DRAG = 8;

/** What every chart has: a title, a legend, downloads, and a readout by pointer or keys. */
export function ChartFrame(props: Props) {
  const { title, description, plots, stops, read, zooming } = props;
  const frame = useRef<HTMLDivElement>(null);
  const chart = useRef<Drawn | null>(null);
  const lastRead = useRef<number>();
  const [index, setIndex] = useState(-1);
  const [drag, setDrag] = useState<Span | null>(null);
  const shared = useCrosshair();
  const stop = stops[index];
  const reading = stop && read(index);
  const follow = () => reading?.href && location.assign(reading.href);

  useEffect(() => {
    lastRead.current = stop?.x ?? lastRead.current;
    if (zooming) shareCrosshair(stop?.x ?? null);
  }, [stop?.x]);
  useEffect(() => {
    const line = chart.current?.data.datasets[stop?.dataset ?? -1];
    if (!line) return;
    const usual = line.borderWidth;
    const thicken = (width: typeof usual) => {
      line.borderWidth = width;
      chart.current?.update();
    };
    thicken(5);
    return () => thicken(usual);
  }, [stop?.dataset]);

  /** Pixels from the frame's top left. */
  function placeOf({ x, y }: Stop) {
    const { scales, canvas } = chart.current ?? {};
    const top = (canvas?.closest<HTMLElement>(".plot-area"))?.offsetTop ?? 0;
    return {
      left: scales?.x?.getPixelForValue(x) ?? 0,
      top: y === undefined ? y : top + (scales?.y?.getPixelForValue(y) ?? 0),
    };
  }

  function point(event: PointerEvent): number {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    const [x, y] = [event.clientX - box.left, event.clientY - box.top];
    const distances = stops.map(placeOf).map(({ left, top = y }) =>
      Math.hypot(left - x, top - y)
    );
    setIndex(
      distances.indexOf(distances.reduce((a, b) => Math.min(a, b), 1e9)),
    );
    return x;
  }

  function onPointerDown(event: PointerEvent): void {
    const x = point(event);
    // A finger drags to read, and zooms with the button.
    if (event.pointerType === "touch" || event.button !== 0) return;
    frame.current?.setPointerCapture(event.pointerId);
    setDrag({ from: x, to: x });
  }

  function onPointerUp(): void {
    if (!drag) return;
    setDrag(null);
    if (Math.abs(drag.to - drag.from) < LEAST_DRAG) return void follow();
    const ends = [drag.from, drag.to]
      .map((x) => chart.current?.scales.x?.getValueForPixel(x) ?? 0);
    setIndex(-1);
    zooming?.show({ from: Math.min(...ends), to: Math.max(...ends) });
  }

  function scale(factor: number): void {
    setIndex(-1);
    zooming?.scale(factor, lastRead.current);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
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
    if (event.key === "+" || event.key === "=") scale(1 / 2);
    if (event.key === "-") scale(2);
    if (next === undefined) return;
    event.preventDefault();
    setIndex(next);
  }

  const { min = 0, max = 0 } = chart.current?.scales.x ?? {};
  const marked = stop ??
    (zooming && shared && shared >= min && shared <= max && { x: shared });
  const place = marked ? placeOf(marked) : null;
  const { clientWidth = 1, clientHeight = 1 } = frame.current ?? {};

  return (
    <figure class="chart">
      <figcaption>
        <strong>{title}</strong>
        <Legend keys={props.keys} />
        <span class="actions needs-script">
          {zooming?.zoomed && (
            <button
              type="button"
              class="quiet"
              onClick={() => zooming.show(null)}
            >
              <b>Reset zoom</b>
            </button>
          )}
          {zooming && (
            <button
              type="button"
              class="quiet"
              aria-label={`Zoom in on ${title}`}
              title="Or drag across the chart"
              onClick={() => scale(1 / 2)}
            >
              Zoom in
            </button>
          )}
          <DownloadButtons name={title} rows={props.rows} />
          <PictureButton name={title} />
        </span>
      </figcaption>
      <div
        ref={frame}
        class={`plots needs-script${reading?.href ? " linked" : ""}`}
        role="group"
        tabIndex={0}
        aria-label={`${description} The arrow keys read its values${
          zooming ? ", and plus and minus zoom" : ""
        }.`}
        onPointerMove={(event) => {
          const to = point(event);
          if (drag) setDrag({ ...drag, to });
        }}
        onPointerLeave={(event) =>
          event.pointerType === "mouse" && setIndex(-1)}
        onPointerCancel={() => setDrag(null)}
        onBlur={() => setIndex(-1)}
        {...{ onPointerDown, onPointerUp, onKeyDown }}
      >
        {plots.map((plot, i) => (
          <Canvas
            key={i}
            plot={plot}
            onDrawn={i === 0 ? (drawn) => chart.current = drawn : undefined}
          />
        ))}
        {place && (
          <svg class="cursor" aria-hidden="true">
            {drag && zooming && (
              <rect
                x={Math.min(drag.from, drag.to)}
                width={Math.abs(drag.to - drag.from)}
                height="100%"
              />
            )}
            {place.top === undefined
              ? <line x1={place.left} x2={place.left} y2="100%" />
              : <circle cx={place.left} cy={place.top} r="7" />}
          </svg>
        )}
        <div aria-live="polite">
          {place && reading && (
            <Tooltip
              x={place.left / clientWidth}
              y={place.top === undefined ? 0.1 : place.top / clientHeight}
            >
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
      <p class="axis-label needs-script">{props.xLabel}</p>
      <FiguresTable title={title} table={props.table} />
    </figure>
  );
}
