import type { ComponentChildren, JSX } from "preact";
import {
  linearScale,
  type Tick,
  valueAxis,
} from "../../shared/charts/scales.ts";
import type { Span } from "../../shared/time/time.ts";

const MARGIN = { left: 52, right: 14, top: 10, bottom: 22 };

export interface Scales {
  x(value: number): number;
  y(value: number): number;
  top: number;
  bottom: number;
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
  const [top, bottom] = [MARGIN.top, height - MARGIN.bottom];
  const right = width - MARGIN.right;
  const x = linearScale([span.from, span.to], [MARGIN.left, right]);
  const { scale: y, ticks: levels } = valueAxis(values, [bottom, top]);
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
