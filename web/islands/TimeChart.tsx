import { useMemo } from "preact/hooks";
import type { Span } from "../../shared/time/time.ts";
import {
  formatValue,
  linearScale,
  type Scale,
  timeScale,
} from "../charts/scales.ts";
import { bandPath, barsPath, linePath, percent } from "../charts/shapes.ts";
import {
  lookOf,
  type Marker,
  rowsOf,
  stepOf,
  type TimePanel,
  timesOf,
} from "../charts/time_series.ts";
import {
  ChartFrame,
  type Described,
  type Reading,
} from "../components/charts/ChartFrame.tsx";
import { BottomAxis, Plot, Stretched } from "../components/charts/Plot.tsx";
import { formatTime } from "../client/clock.ts";
import { useZone } from "../client/preferences.ts";

interface Props extends Described, Span {
  /** Stacked on one time axis. */
  panels: TimePanel[];
  markers?: Marker[];
  /** What the legend calls the markers. */
  markerLabel?: string;
  /** Spans without data, which are shaded and named in the legend. */
  gaps?: Span[];
  /** `day` for daily values, whose dates do not follow the visitor's zone. */
  precision?: "day" | "minute";
}

const within = (fraction: number) => Math.min(1, Math.max(0, fraction));

function Shading({ x, from, to, look }: Span & { x: Scale; look: string }) {
  const [left, right] = [within(x.place(from)), within(x.place(to))];
  const width = percent(Math.max(0, right - left));
  return <rect class={look} x={percent(left)} width={width} height="100%" />;
}

function PanelPlot(
  { panel, x, span, markers, gaps }: {
    panel: TimePanel;
    x: Scale;
    span: number;
    markers: Marker[];
    gaps: Span[];
  },
) {
  const { series, band, height = 180, zero = true } = panel;
  const values = [...series.flatMap((s) => s.points), ...band?.points ?? []]
    .flatMap(([, ...values]) => values).filter((value) => value !== null);
  if (zero) values.push(0);
  const y = linearScale(values, Math.max(2, height / 40), panel.unit);
  return (
    <Plot y={y} height={height} label={panel.label}>
      {(panel.gaps ?? gaps).map((gap) => (
        <Shading key={gap.from} x={x} look="gap" {...gap} />
      ))}
      <Stretched>
        {band && <path class="band" d={bandPath(band.points, x, y)} />}
        {series.map((one, i) => (
          <path
            key={i}
            class={lookOf(one, i)}
            d={one.kind === "bars"
              ? barsPath(
                one.points,
                x,
                y,
                one.step ?? stepOf(one.points, span / 12),
              )
              : linePath(one.points, x, y, one.maxGap)}
          />
        ))}
      </Stretched>
      {markers.map(({ at, until = at }, i) => (
        <g key={i}>
          <Shading x={x} look="marked" from={at} to={until} />
          <line
            class="marker"
            x1={percent(within(x.place(at)))}
            x2={percent(within(x.place(at)))}
            y2="100%"
          />
        </g>
      ))}
    </Plot>
  );
}

function linesAt(at: number, { series, band, unit }: TimePanel) {
  const lines: Reading["lines"] = series.flatMap((one, i) =>
    one.points.filter(([t]) => t === at).map(([, value]) => ({
      label: one.label,
      look: lookOf(one, i),
      value: formatValue(value, unit),
    }))
  );
  const [, low = null, high = null] = band?.points.find(([t]) => t === at) ??
    [];
  if (band && low !== null && high !== null) {
    const value = `${formatValue(low, unit)} to ${formatValue(high, unit)}`;
    lines.push({ label: band.label, look: "band", value });
  }
  return lines;
}

/** Lines, bars and bands over time. All times are epoch milliseconds. */
export default function TimeChart(props: Props) {
  const { from, to, panels, markers = [], gaps = [] } = props;
  const { precision = "minute", markerLabel = "Alert" } = props;
  const chosen = useZone();
  const zone = precision === "day" ? "utc" : chosen;
  const x = timeScale(from, to, zone);
  const times = useMemo(() => timesOf(panels, markers), [props]);
  const keys = [
    ...panels.flatMap(({ series, band }) => [
      ...series.map((one, i) => ({ label: one.label, look: lookOf(one, i) })),
      ...band ? [{ label: band.label, look: "band" }] : [],
    ]),
    ...markers.length > 0 ? [{ label: markerLabel, look: "marker" }] : [],
    ...panels.some((panel) => (panel.gaps ?? gaps).length > 0)
      ? [{ label: "No data", look: "gap" }]
      : [],
  ];

  function read(index: number): Reading {
    const at = times[index] ?? from;
    // A marker is hard to point at exactly, so its neighbours show it too.
    const near = markers.filter((m) =>
      Math.abs(m.at - at) <= (to - from) / 200
    );
    return {
      heading: formatTime(at, precision, zone),
      lines: [
        ...panels.flatMap((panel) => linesAt(at, panel)),
        ...near.slice(0, 5).map(({ label }) => ({ label, look: "marker" })),
      ],
      href: (near.find((marker) => marker.at === at) ?? near[0])?.href,
    };
  }

  return (
    <ChartFrame
      title={props.title}
      description={props.description}
      keys={keys}
      below={
        <BottomAxis
          x={x}
          label={`${formatTime(from, precision, zone).slice(0, 16)} to ${
            formatTime(precision === "day" ? to - 1 : to, precision, zone)
          }`}
        />
      }
      stops={times.map((at) => ({ x: within(x.place(at)) }))}
      read={read}
      rows={() => rowsOf(panels)}
    >
      {panels.map((panel, i) => (
        <PanelPlot key={i} span={to - from} {...{ panel, x, markers, gaps }} />
      ))}
    </ChartFrame>
  );
}
