import {
  AXIS_HEIGHT,
  drawing,
  formatValue,
  logAxis,
  type Unit,
  valueAxis,
} from "../charts/axes.ts";
import type { Palette } from "../charts/palette.ts";
import {
  ChartFrame,
  type Described,
} from "../components/charts/ChartFrame.tsx";
import type { Tone } from "../components/charts/Legend.tsx";

interface Axis {
  label: string;
  log?: boolean;
  unit?: Unit;
}

export interface Dot {
  x: number;
  y: number;
  label: string;
  href?: string;
  /** In pixels. */
  radius?: number;
}

interface Props extends Described {
  x: Axis;
  y: Axis;
  groups: { label: string; tone?: Tone; dots: Dot[] }[];
  height?: number;
}

const axisOf = ({ log, unit }: Axis, palette: Palette) =>
  log ? logAxis(palette) : valueAxis(palette, { unit, zero: false, most: 8 });

/** A log axis has no zero, so such a value is drawn at half the least other. */
function placing({ log }: Axis, values: number[]) {
  const least = Math.min(...values.filter((value) => value > 0), 1) / 2;
  return (value: number) => log && value <= 0 ? least : value;
}

const nameOf = ({ label, log }: Axis) => log ? `${label} (log scale)` : label;

export default function ScatterChart(props: Props) {
  const groups = props.groups.map((group, i) => {
    const tone = group.tone ?? (i % 6 + 1) as Tone;
    return { ...group, tone, look: `dot tone-${tone}` };
  });
  const dots = groups.flatMap(({ dots, label }) =>
    dots.map((dot) => ({ ...dot, group: label }))
  ).sort((a, b) => a.x - b.x);
  const across = placing(props.x, dots.map((dot) => dot.x));
  const up = placing(props.y, dots.map((dot) => dot.y));
  const placeOf = ({ x, y }: Dot) => ({ x: across(x), y: up(y) });
  const draw = (palette: Palette) =>
    drawing(
      groups.toReversed().map(({ dots, tone }) => ({
        type: "scatter",
        data: dots.map(placeOf),
        pointRadius: dots.map(({ radius = 3.5 }) => radius),
        backgroundColor: palette.tone(tone, 0.7),
        borderWidth: 0,
      })),
      { x: axisOf(props.x, palette), y: axisOf(props.y, palette) },
    );
  const height = (props.height ?? 320) + AXIS_HEIGHT;
  return (
    <ChartFrame
      title={props.title}
      description={props.description}
      keys={groups.length > 1 ? groups : []}
      plots={[{ label: nameOf(props.y), height, draw }]}
      xLabel={nameOf(props.x)}
      stops={dots.map(placeOf)}
      read={(i) => ({
        heading: dots[i]?.label ?? "",
        href: dots[i]?.href,
        lines: (["x", "y"] as const).map((axis) => ({
          label: props[axis].label,
          look: "",
          value: formatValue(dots[i]?.[axis] ?? null, props[axis].unit),
        })),
      })}
      rows={() =>
        dots.map(({ label, group, x, y }) => ({
          label,
          group,
          [props.x.label]: x,
          [props.y.label]: y,
        }))}
      table={() => ({
        columns: ["Name", props.x.label, props.y.label],
        length: dots.length,
        row: (i) => [
          dots[i]?.label ?? "",
          formatValue(dots[i]?.x ?? null, props.x.unit),
          formatValue(dots[i]?.y ?? null, props.y.unit),
        ],
      })}
    />
  );
}
