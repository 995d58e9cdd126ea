// One panel of a TimeChart, as chart.js takes it.
import type { AnnotationOptions } from "chartjs-plugin-annotation";
import type { Span } from "../../shared/time/time.ts";
import type { Zone } from "../client/preferences.ts";
import {
  barsOfWidth,
  type Dataset,
  type Drawing,
  drawing,
  labelledAxis,
  shading,
  valueAxis,
} from "./axes.ts";
import type { Palette } from "./palette.ts";
import type { BandPoint, Point } from "./shapes.ts";
import {
  type Marker,
  PANEL_HEIGHT,
  type Series,
  stepOf,
  type TimePanel,
  toneOf,
} from "./time_series.ts";
import { timeTicks } from "./time_ticks.ts";

const PIXELS_PER_LABEL = 75;

export interface TimeView {
  /** What is in sight, after any zoom. */
  shown: Span;
  zone: Zone;
  markers: Marker[];
  gaps: Span[];
  /** Whether this panel carries the time axis. */
  labelled: boolean;
}

/** The points in sight and one either side, so that the value axis fits a zoomed view. */
function inSight<P extends Point | BandPoint>(points: P[], { from, to }: Span) {
  return points.filter((_, i) =>
    (points[i + 1]?.[0] ?? Infinity) > from &&
    (points[i - 1]?.[0] ?? -Infinity) < to
  );
}

/** chart.js breaks a line at a null, so one goes between neighbours over `maxGap` apart. */
function withBreaks(points: Point[], maxGap = Infinity): Point[] {
  return points.flatMap((point, i): Point[] => {
    const before = points[i - 1]?.[0] ?? point[0];
    return point[0] - before > maxGap ? [[before + 1, null], point] : [point];
  });
}

function datasetOf(
  series: Series,
  colour: string,
  shown: Span,
): Dataset {
  const { label, kind, step } = series;
  const points = withBreaks(inSight(series.points, shown), series.maxGap);
  const data = points.map(([x, y]) => ({ x, y }));
  if (kind === "bars") {
    const width = step ?? stepOf(series.points, (shown.to - shown.from) / 12);
    const bars = barsOfWidth(0.84 * width);
    return { type: "bar", label, data, backgroundColor: colour, ...bars };
  }
  const isKnown = (i: number) => (points[i]?.[1] ?? null) !== null;
  return {
    type: "line",
    label,
    data,
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 1.6,
    borderJoinStyle: "round",
    borderDash: kind === "dashed" ? [4, 4] : [],
    // A value between two gaps has no line to show it.
    pointRadius: points.map((_, i) => isKnown(i - 1) || isKnown(i + 1) ? 0 : 1),
  };
}

function bandOf(points: BandPoint[], colour: string): Dataset[] {
  return ([1, 2] as const).map((side) => ({
    type: "line",
    data: points.map((point) => ({ x: point[0], y: point[side] })),
    borderWidth: 0,
    pointRadius: 0,
    backgroundColor: colour,
    fill: side === 2 && "-1",
  }));
}

function marksOf(
  markers: Marker[],
  palette: Palette,
): AnnotationOptions[] {
  const [line, wash] = [palette.token("surge"), palette.token("surge", 0.08)];
  return markers.flatMap(({ at, until }): AnnotationOptions[] => [
    ...until ? [shading({ from: at, to: until }, wash)] : [],
    {
      type: "line",
      xMin: at,
      xMax: at,
      borderColor: line,
      borderWidth: 1.2,
      borderDash: [3, 2],
      adjustScaleRange: false,
    },
  ]);
}

export function timeDrawing(
  panel: TimePanel,
  { shown, zone, markers, gaps, labelled }: TimeView,
  palette: Palette,
): Drawing {
  const { series, band, unit, height = PANEL_HEIGHT, zero = true } = panel;
  const lines = series.map((one, i) =>
    datasetOf(one, palette.tone(toneOf(one, i), one.faint ? 0.2 : 1), shown)
  );
  const gap = palette.token("muted", 0.13);
  return drawing(
    // The first is drawn on top.
    [
      ...lines.toReversed(),
      ...band
        ? bandOf(inSight(band.points, shown), palette.token("accent", 0.16))
        : [],
    ],
    {
      x: labelledAxis(
        palette,
        shown,
        (pixels) =>
          timeTicks(shown, zone, Math.min(10, pixels / PIXELS_PER_LABEL || 1)),
        labelled,
      ),
      y: valueAxis(palette, { unit, zero, most: height / (zero ? 32 : 17) }),
    },
    [
      ...(panel.gaps ?? gaps).map((span) => shading(span, gap)),
      ...marksOf(markers, palette),
    ],
  );
}
