import type { Row } from "../../shared/files/csv.ts";
import type { Span } from "../../shared/time/time.ts";
import type { Tone } from "../components/charts/Legend.tsx";
import type { Unit } from "./axes.ts";
import type { BandPoint, Point } from "./shapes.ts";

/** In pixels, unless a panel gives its own. */
export const PANEL_HEIGHT = 180;

export interface Series {
  label: string;
  /** `line` by default. */
  kind?: "line" | "dashed" | "bars";
  tone?: Tone;
  /** For values that do not compare with the others, such as an incomplete day's. */
  faint?: boolean;
  /** False when the legend already explains its colour. */
  legend?: boolean;
  /** Oldest first. */
  points: Point[];
  /** Milliseconds between neighbours past which a line breaks. */
  maxGap?: number;
  /** Milliseconds that a bar spans, where the points are too sparse to show it. */
  step?: number;
}

export interface TimePanel {
  label?: string;
  unit?: Unit;
  /** In pixels. */
  height?: number;
  /** Whether the axis includes zero; true by default. Price charts set it false. */
  zero?: boolean;
  series: Series[];
  band?: { label: string; points: BandPoint[] };
  /** In place of the chart's gaps, for a panel with a source of its own. */
  gaps?: Span[];
}

export interface Marker {
  at: number;
  /** Shades the span from `at`. */
  until?: number;
  label: string;
  href?: string;
}

export const toneOf = ({ tone }: Series, index: number): Tone =>
  tone ?? (index % 6 + 1) as Tone;

/** The classes of its swatch in the legend. */
export function lookOf(series: Series, index: number): string {
  const { kind = "line", faint } = series;
  const shape = kind === "dashed" ? "line dashed" : kind;
  return `${shape} tone-${toneOf(series, index)}${faint ? " faint" : ""}`;
}

/** The least distance between neighbours, which is the width of a bar. */
export function stepOf(points: Point[], otherwise: number): number {
  return points.reduce(
    (least, [at], i) =>
      Math.min(least, at - (points[i - 1]?.[0] ?? -Infinity) || least),
    otherwise,
  );
}

/** Every time that has a point or a marker, in order. */
export function timesOf(panels: TimePanel[], markers: Marker[]): number[] {
  const times = panels.flatMap(({ series }) =>
    series.flatMap(({ points }) => points.map(([at]) => at))
  );
  return [...new Set([...times, ...markers.map(({ at }) => at)])]
    .sort((a, b) => a - b);
}

/** The chart's numbers, one value a row. */
export function rowsOf(panels: TimePanel[]): Row[] {
  const row = (at: number, series: string, value: number | null) => ({
    time: new Date(at).toISOString(),
    series,
    value,
  });
  return panels.flatMap(({ series, band }) => [
    ...series.flatMap(({ label, points }) =>
      points.map(([at, value]) => row(at, label, value))
    ),
    ...band?.points.flatMap(([at, low, high]) => [
      row(at, `${band.label}, low`, low),
      row(at, `${band.label}, high`, high),
    ]) ?? [],
  ]);
}
