import { formatValue, linearScale, type Unit } from "../charts/scales.ts";
import { barsPath, percent, type Point } from "../charts/shapes.ts";
import {
  ChartFrame,
  type Described,
} from "../components/charts/ChartFrame.tsx";
import { BottomAxis, Plot, Stretched } from "../components/charts/Plot.tsx";

export interface Bar {
  /** Short, since it goes on the axis: a lag, say. */
  label: string;
  value: number | null;
  low?: number | null;
  high?: number | null;
  /** Drawn in colour. When no bar is, all are, unless `strongLabel` is given. */
  strong?: boolean;
}

interface Props extends Described {
  bars: Bar[];
  xLabel: string;
  yLabel: string;
  unit?: Unit;
  height?: number;
  /** What the legend calls the strong bars, and the whiskers. */
  strongLabel?: string;
  intervalLabel?: string;
}

const MOST_LABELS = 13;

/** Bars with their intervals, such as a correlation at each lag. */
export default function IntervalChart(props: Props) {
  const { bars, xLabel, yLabel, unit, height = 200, strongLabel } = props;
  const { intervalLabel = "95% interval" } = props;
  const place = (index: number) => (index + 0.5) / bars.length;
  const every = Math.ceil(bars.length / MOST_LABELS);
  const anchor = Math.max(0, bars.findIndex(({ label }) => label === "0"));
  const ticks = bars.map(({ label }, i) => ({ at: place(i), label }))
    .filter((_, i) => (i - anchor) % every === 0);
  const x = { place, ticks };
  const values = bars.flatMap((bar) => [bar.value, bar.low, bar.high])
    .filter((value) => typeof value === "number");
  const y = linearScale([0, ...values], height / 40, unit);
  const plain = strongLabel || bars.some((bar) => bar.strong)
    ? "bars tone-muted"
    : "bars tone-1";
  const pathOf = (strong: boolean) =>
    barsPath(
      bars.map((bar, i): Point => [i, !!bar.strong === strong ? bar.value : 0]),
      x,
      y,
      0.85,
    );
  const whiskers = bars.map(({ low, high }) =>
    typeof low === "number" && typeof high === "number" ? { low, high } : null
  );

  return (
    <ChartFrame
      title={props.title}
      description={props.description}
      keys={[
        ...strongLabel ? [{ label: strongLabel, look: "bars tone-1" }] : [],
        ...whiskers.some(Boolean)
          ? [{ label: intervalLabel, look: "line whisker" }]
          : [],
      ]}
      below={<BottomAxis x={x} label={xLabel} />}
      stops={bars.map((_, i) => ({ x: place(i) }))}
      read={(i) => ({
        heading: `${xLabel}: ${bars[i]?.label}`,
        lines: [
          {
            label: yLabel,
            look: bars[i]?.strong ? "bars tone-1" : plain,
            value: formatValue(bars[i]?.value ?? null, unit),
          },
          ...[whiskers[i]].filter((w) => !!w).map(({ low, high }) => ({
            label: intervalLabel,
            look: "line whisker",
            value: `${formatValue(low, unit)} to ${formatValue(high, unit)}`,
          })),
        ],
      })}
      rows={() => bars.map((bar) => ({ ...bar }))}
    >
      <Plot y={y} height={height} label={yLabel}>
        <Stretched>
          <path class={plain} d={pathOf(false)} />
          <path class="bars tone-1" d={pathOf(true)} />
        </Stretched>
        {whiskers.map((whisker, i) =>
          whisker && (
            <line
              key={i}
              class="line whisker"
              x1={percent(place(i))}
              x2={percent(place(i))}
              y1={percent(1 - y.place(whisker.low))}
              y2={percent(1 - y.place(whisker.high))}
            />
          )
        )}
      </Plot>
    </ChartFrame>
  );
}
