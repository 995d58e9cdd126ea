// The options of chart.js that every chart shares.
import type { ChartConfiguration, ChartDataset, Scale } from "chart.js";
import type { AnnotationOptions } from "chartjs-plugin-annotation";
import type { Span } from "../../shared/time/time.ts";
import { formatNumber, formatPercent, formatShort } from "../client/format.ts";
import type { Palette } from "./palette.ts";

/** `percent` takes fractions: 0.01 is 1%. */
export type Unit = "number" | "percent";

type Kind = "line" | "bar" | "scatter";
/** A pair as `y` is a bar that floats between two values. */
type Datum = { x: number; y: number | null | [number, number] };
export type Dataset = ChartDataset<Kind, Datum[]>;
export type Drawing = ChartConfiguration<Kind, Datum[]>;
type Axes = NonNullable<NonNullable<Drawing["options"]>["scales"]>;
type Axis = Axes[string];

/** In pixels. Fixed, so that stacked plots share their time axis exactly. */
const AXIS_WIDTH = 48;
export const AXIS_HEIGHT = 22;

export function formatValue(value: number | null, unit?: Unit): string {
  if (value === null) return "no data";
  return unit === "percent" ? formatPercent(value) : formatNumber(value);
}

/** With as many decimals as tell neighbours `step` apart. */
export function tickLabel(value: number, step: number, unit?: Unit): string {
  const decimals = (size: number) =>
    Math.min(12, Math.max(0, -Math.floor(Math.log10(size) + 1e-9)));
  if (unit === "percent") return formatPercent(value, decimals(step * 100));
  const text = step >= 10_000
    ? formatShort(value)
    : value.toLocaleString("en", { maximumFractionDigits: decimals(step) });
  return text.replace("-", "−");
}

function gridOf(palette: Palette) {
  const [rule, edge] = [palette.token("rule"), palette.token("edge")];
  return {
    color: ({ tick }: { tick?: { value: number } }) =>
      tick?.value === 0 ? edge : rule,
    tickLength: 4,
  };
}

const fixWidth = (scale: Scale) => {
  if (!scale.isHorizontal()) scale.width = AXIS_WIDTH;
};

export function valueAxis(
  palette: Palette,
  { unit, zero, most }: { unit?: Unit; zero: boolean; most: number },
): Axis {
  return {
    type: "linear",
    beginAtZero: zero,
    afterFit: fixWidth,
    grid: gridOf(palette),
    border: { display: false },
    ticks: {
      color: palette.token("muted"),
      maxTicksLimit: Math.max(3, Math.round(most)),
      callback: (value, _, [first, second]) =>
        tickLabel(
          Number(value),
          Math.abs((second?.value ?? 1) - (first?.value ?? 0)),
          unit,
        ),
    },
  };
}

/** Ticks at the powers of ten, and over a short range at 2 and 5 times them too. */
export function logAxis(palette: Palette): Axis {
  return {
    type: "logarithmic",
    afterFit: fixWidth,
    afterBuildTicks(scale) {
      const round = scale.max / scale.min < 1000 ? /^[125]e/ : /^1e/;
      scale.ticks = scale.ticks.filter(({ value }) =>
        round.test(Number(value.toPrecision(3)).toExponential())
      );
    },
    grid: gridOf(palette),
    border: { display: false },
    ticks: {
      color: palette.token("muted"),
      maxRotation: 0,
      callback: (value) => (+value < 1 ? formatNumber : formatShort)(+value),
    },
  };
}

/** An axis from `from` to `to` with given labels. `labelsFor` gets the axis's length in pixels. */
export function labelledAxis(
  palette: Palette,
  { from, to }: Span,
  labelsFor: (pixels: number) => [at: number, label: string][],
  display = true,
): Axis {
  let labels = new Map<number, string>();
  return {
    type: "linear",
    display,
    min: from,
    max: to,
    offset: false,
    afterBuildTicks(scale) {
      labels = new Map(labelsFor(scale.chart.width));
      scale.ticks = [...labels.keys()].map((value) => ({ value }));
    },
    // A label at either end would otherwise narrow this plot and not those above it.
    afterFit(scale) {
      if (scale.isHorizontal()) scale.paddingLeft = scale.paddingRight = 0;
    },
    grid: {
      drawOnChartArea: false,
      offset: false,
      tickLength: 4,
      tickColor: palette.token("edge"),
    },
    border: { display: false },
    ticks: {
      color: palette.token("muted"),
      autoSkip: false,
      maxRotation: 0,
      callback: (value) => labels.get(Number(value)),
    },
  };
}

/** The thickness of bars that are `width` wide in the units of the x axis. */
export function barsOfWidth(width: number) {
  const barThickness = ({ chart }: { chart: Scale["chart"] }) => {
    const { min = 0, max = 1, width: pixels = 0 } = chart.scales.x ?? {};
    return Math.max(1, pixels * width / (max - min));
  };
  // chart.js works out any option that is a function, though its types allow only a number here.
  return { grouped: false, barThickness: barThickness as unknown as number };
}

/** Shades a stretch of the x axis, behind the data. */
export function shading({ from, to }: Span, colour: string): AnnotationOptions {
  return {
    type: "box",
    xMin: from,
    xMax: to,
    backgroundColor: colour,
    borderWidth: 0,
    adjustScaleRange: false,
    drawTime: "beforeDatasetsDraw",
  };
}

export function drawing(
  datasets: Dataset[],
  scales: Axes,
  annotations: AnnotationOptions[] = [],
): Drawing {
  return {
    type: "line",
    data: { datasets },
    options: {
      animation: false,
      maintainAspectRatio: false,
      // `ChartFrame` reads the pointer, so that one readout serves it and the keyboard.
      events: [],
      layout: { padding: { right: 22 } },
      scales,
      plugins: { annotation: { annotations } },
    },
  };
}
