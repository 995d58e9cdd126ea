import {
  formatValue,
  linearScale,
  logScale,
  type Scale,
  type Unit,
} from "../charts/scales.ts";
import { percent } from "../charts/shapes.ts";
import {
  ChartFrame,
  type Described,
} from "../components/charts/ChartFrame.tsx";
import type { Tone } from "../components/charts/Legend.tsx";
import { BottomAxis, Plot } from "../components/charts/Plot.tsx";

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

function scaleOf({ log, unit }: Axis, values: number[]): Scale {
  return log ? logScale(values) : linearScale(values, 7, unit);
}

const nameOf = ({ label, log }: Axis) => log ? `${label} (log scale)` : label;

export default function ScatterChart(props: Props) {
  const groups = props.groups.map((group, i) => ({
    ...group,
    look: `dot tone-${group.tone ?? i % 6 + 1}`,
  }));
  const drawn = groups.flatMap(({ dots, look, label }) =>
    dots.map((dot) => ({ ...dot, look, group: label }))
  );
  const dots = drawn.toSorted((a, b) => a.x - b.x);
  const x = scaleOf(props.x, dots.map((dot) => dot.x));
  const y = scaleOf(props.y, dots.map((dot) => dot.y));
  return (
    <ChartFrame
      title={props.title}
      description={props.description}
      keys={groups.length > 1 ? groups : []}
      above={nameOf(props.y)}
      below={<BottomAxis x={x} label={nameOf(props.x)} />}
      stops={dots.map((dot) => ({ x: x.place(dot.x), y: 1 - y.place(dot.y) }))}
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
    >
      <Plot y={y} height={props.height ?? 320}>
        {drawn.map((dot, i) => (
          <circle
            key={i}
            class={dot.look}
            cx={percent(x.place(dot.x))}
            cy={percent(1 - y.place(dot.y))}
            r={dot.radius ?? 3.5}
          />
        ))}
      </Plot>
    </ChartFrame>
  );
}
