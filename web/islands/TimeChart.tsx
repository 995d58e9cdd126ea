import { useMemo, useState } from "preact/hooks";
import { MINUTE, type Span } from "../../shared/time/time.ts";
import { AXIS_HEIGHT, formatValue } from "../charts/axes.ts";
import { timeDrawing } from "../charts/time_drawing.ts";
import {
  lookOf,
  type Marker,
  PANEL_HEIGHT,
  rowsOf,
  type TimePanel,
  timesOf,
} from "../charts/time_series.ts";
import { zoomed } from "../charts/zoom.ts";
import type { Plot } from "../components/charts/Canvas.tsx";
import {
  ChartFrame,
  type Described,
  type Reading,
} from "../components/charts/ChartFrame.tsx";
import type { Table } from "../components/charts/FiguresTable.tsx";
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

function tableOf(props: Props): Table {
  const { panels, markers = [], gaps = [], precision = "minute" } = props;
  const times = timesOf(panels, []);
  const when = (at: number) => formatTime(at, precision, "utc");
  const columns = panels.flatMap(({ series, unit }) =>
    series.map(({ label, points }) => ({
      label,
      unit,
      values: new Map(points),
    }))
  );
  const missing = panels.flatMap((panel) => panel.gaps ?? gaps)
    .map(({ from, to }) => `No data from ${when(from)} to ${when(to)}`);
  return {
    columns: ["Time", ...columns.map(({ label }) => label)],
    length: times.length,
    row(index) {
      const at = times[index] ?? 0;
      return [
        when(at),
        ...columns.map(({ values, unit }) =>
          values.has(at) ? formatValue(values.get(at) ?? null, unit) : ""
        ),
      ];
    },
    notes: [
      ...new Set(missing),
      ...markers.map(({ at, label }) => `${when(at)}: ${label}`),
    ],
  };
}

/** Lines, bars and bands over time. All times are epoch milliseconds. */
export default function TimeChart(props: Props) {
  const { panels, markers = [], gaps = [] } = props;
  const { precision = "minute", markerLabel = "Alert" } = props;
  const chosen = useZone();
  const zone = precision === "day" ? "utc" : chosen;
  const [zoom, setZoom] = useState<Span | null>(null);
  const shown = zoom ?? props;
  const { from, to } = shown;
  const allTimes = useMemo(() => timesOf(panels, markers), [props]);
  const times = allTimes.filter((at) => !zoom || (at >= from && at <= to));
  const plots = useMemo(() =>
    panels.map((panel, i): Plot => {
      const labelled = i === panels.length - 1;
      const view = { shown, zone, markers, gaps, labelled };
      return {
        label: panel.label,
        height: (panel.height ?? PANEL_HEIGHT) + 12 +
          (labelled ? AXIS_HEIGHT : 0),
        draw: (palette) => timeDrawing(panel, view, palette),
      };
    }), [props, zoom, zone]);
  const keys = [
    ...panels.flatMap(({ series, band }) => [
      ...series.flatMap((one, i) =>
        one.legend === false ? [] : { label: one.label, look: lookOf(one, i) }
      ),
      ...band ? [{ label: band.label, look: "band" }] : [],
    ]),
    ...markers.length > 0 ? [{ label: markerLabel, look: "marker" }] : [],
    ...panels.some((panel) => (panel.gaps ?? gaps).length > 0)
      ? [{ label: "No data", look: "gap" }]
      : [],
  ];

  /** A zoom must leave two values in sight. */
  function show(asked: Span | null): void {
    const from = Math.max(props.from, asked?.from ?? props.from);
    const to = Math.min(props.to, asked?.to ?? props.to);
    if (to - from >= props.to - props.from) return setZoom(null);
    const held = allTimes.filter((at) => at >= from && at <= to);
    if (held.length >= 2 && to - from >= MINUTE) setZoom({ from, to });
  }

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
      {...{ keys, plots, read }}
      xLabel={`${formatTime(from, precision, zone).slice(0, 16)} to ${
        formatTime(precision === "day" ? to - 1 : to, precision, zone)
      }`}
      stops={times.map((at) => ({ x: Math.min(to, Math.max(from, at)) }))}
      rows={() => rowsOf(panels)}
      table={() => tableOf(props)}
      zooming={{
        zoomed: zoom !== null,
        show,
        scale: (factor, centre = to) =>
          show(zoomed(shown, props, centre, factor)),
      }}
    />
  );
}
