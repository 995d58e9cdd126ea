import type { ComponentChildren, JSX } from "preact";
import { DAY, type Span } from "../../shared/time/time.ts";
import { isKnown } from "../../signals/statistics/series.ts";
import { clock, date } from "./format.ts";

const MARGIN = { left: 52, right: 14, top: 10, bottom: 22 };

export interface Scales {
  x(value: number): number;
  y(value: number): number;
  top: number;
  bottom: number;
}

interface Tick {
  at: number;
  label: string;
}

/** Round values that enclose `values`. */
function roundTicks(values: readonly number[]): number[] {
  const known = values.filter(isKnown);
  const low = known.reduce((a, b) => Math.min(a, b), known[0] ?? 0);
  const most = known.reduce((a, b) => Math.max(a, b), low);
  const high = most > low ? most : low + 1;
  const power = 10 ** Math.floor(Math.log10((high - low) / 4));
  const step = power *
    ([1, 2, 5].find((n) => (high - low) / (n * power) <= 4) ?? 10);
  const first = Math.floor(low / step);
  return Array.from(
    { length: Math.ceil(high / step) - first + 1 },
    (_, i) => (first + i) * step,
  );
}

export function timeTicks({ from, to }: Span): Tick[] {
  const days = (to - from) / DAY;
  if (days > 150) {
    const every = [1, 2, 3, 6, 12, 24].find((n) => days / 30 / n <= 8) ?? 60;
    const year = new Date(from).getUTCFullYear();
    return Array.from({ length: 24 }, (_, i) => Date.UTC(year, i * every))
      .filter((at) => at >= from && at < to)
      .map((at) => ({ at, label: date(at).replace(/^\d+ /, "") }));
  }
  const every = DAY *
    ([1 / 24, 1 / 8, 1 / 4, 1 / 2, 1, 2, 7, 14].find((n) => days / n <= 8) ??
      21);
  return Array.from(
    { length: 9 },
    (_, i) => (Math.ceil(from / every) + i) * every,
  )
    .filter((at) => at < to)
    .map((at) => ({
      at,
      label: at % DAY ? clock(at) : date(at).replace(/ \d+$/, ""),
    }));
}

interface ChartProps {
  title: string;
  width?: number;
  height?: number;
  span: Span;
  ticks: Tick[];
  /** The vertical axis encloses these. */
  values: readonly number[];
  suffix?: string;
  draw(scales: Scales): ComponentChildren;
}

/** A titled pair of axes. */
export function Chart(
  { title, width = 720, height = 150, span, ticks, values, suffix = "", draw }:
    ChartProps,
): JSX.Element {
  const levels = roundTicks(values);
  const [low, high] = [levels[0] ?? 0, levels.at(-1) ?? 1];
  const [top, bottom] = [MARGIN.top, height - MARGIN.bottom];
  const right = width - MARGIN.right;
  const tenths = (pixels: number) => Math.round(pixels * 10) / 10;
  const x = (value: number) =>
    tenths(
      MARGIN.left +
        (value - span.from) / (span.to - span.from) * (right - MARGIN.left),
    );
  const y = (value: number) =>
    tenths(bottom - (value - low) / (high - low) * (bottom - top));
  return (
    <figure>
      <figcaption>{title}</figcaption>
      <svg viewBox={`0 0 ${width} ${height}`} role="img" aria-label={title}>
        {levels.map((level) => (
          <g key={level}>
            <path
              class={level === 0 ? "zero" : "grid"}
              d={`M${MARGIN.left} ${y(level)}H${right}`}
            />
            <text x={MARGIN.left - 6} y={y(level) + 3} text-anchor="end">
              {level.toLocaleString("en", { maximumSignificantDigits: 7 })
                .replace("-", "−") + suffix}
            </text>
          </g>
        ))}
        {ticks.map(({ at, label }) => (
          <text key={at} x={x(at)} y={height - 6} text-anchor="middle">
            {label}
          </text>
        ))}
        {draw({ x, y, top, bottom })}
      </svg>
    </figure>
  );
}

/** An SVG path through points. */
export function linePath({ x, y }: Scales, points: [number, number][]): string {
  return points.map(([at, value], i) => `${i ? "L" : "M"}${x(at)} ${y(value)}`)
    .join("");
}

export interface Estimate {
  at: number;
  value: number;
  low: number;
  high: number;
  notable: boolean;
}

/** Estimates with their intervals, at lags or days from -5 to +5. */
export function IntervalChart(
  { title, estimates, suffix }: {
    title: string;
    estimates: Estimate[];
    suffix?: string;
  },
): JSX.Element {
  return (
    <Chart
      title={title}
      width={350}
      suffix={suffix}
      span={{ from: -5.5, to: 5.5 }}
      ticks={estimates.map(({ at }) => ({
        at,
        label: at > 0 ? `+${at}` : `${at}`.replace("-", "−"),
      }))}
      values={[0, ...estimates.flatMap(({ low, high }) => [low, high])]}
      draw={({ x, y }) =>
        estimates.map(({ at, value, low, high, notable }) => (
          <g key={at} class={notable ? "estimate notable" : "estimate"}>
            <path d={`M${x(at)} ${y(low)}V${y(high)}`} />
            <circle cx={x(at)} cy={y(value)} r={3} />
          </g>
        ))}
    />
  );
}
