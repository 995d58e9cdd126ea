import {
  AXIS_HEIGHT,
  barsOfWidth,
  drawing,
  formatValue,
  labelledAxis,
  type Unit,
  valueAxis,
} from "../charts/axes.ts";
import type { Palette } from "../charts/palette.ts";
import {
  ChartFrame,
  type Described,
} from "../components/charts/ChartFrame.tsx";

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

const PIXELS_PER_LABEL = 36;

/** Bars with their intervals, such as a correlation at each lag. */
export default function IntervalChart(props: Props) {
  const { bars, xLabel, yLabel, unit, height = 200, strongLabel } = props;
  const { intervalLabel = "95% interval" } = props;
  const anchor = Math.max(0, bars.findIndex(({ label }) => label === "0"));
  const plain = strongLabel || bars.some((bar) => bar.strong) ? "muted" : 1;
  const whiskers = bars.map(({ low, high }) =>
    typeof low === "number" && typeof high === "number" ? { low, high } : null
  );

  const intervalOf = (whisker: typeof whiskers[number] | undefined) =>
    whisker
      ? `${formatValue(whisker.low, unit)} to ${
        formatValue(whisker.high, unit)
      }`
      : "";

  function labelsFor(pixels: number) {
    const every = Math.ceil(bars.length * PIXELS_PER_LABEL / pixels);
    return bars.map(({ label }, i): [number, string] => [i, label])
      .filter(([i]) => (i - anchor) % every === 0);
  }

  const draw = (palette: Palette) =>
    drawing([{
      type: "bar",
      data: whiskers.map((w, x) => ({ x, y: w && [w.low, w.high] })),
      backgroundColor: palette.token("ink"),
      barThickness: 1.5,
      grouped: false,
    }, {
      type: "bar",
      data: bars.map(({ value }, x) => ({ x, y: value })),
      backgroundColor: bars.map(({ strong }) =>
        palette.tone(strong ? 1 : plain)
      ),
      ...barsOfWidth(0.7),
    }], {
      x: labelledAxis(
        palette,
        { from: -0.5, to: bars.length - 0.5 },
        labelsFor,
      ),
      y: valueAxis(palette, { unit, zero: true, most: height / 28 }),
    });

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
      plots={[{ label: yLabel, height: height + AXIS_HEIGHT, draw }]}
      xLabel={xLabel}
      stops={bars.map((_, x) => ({ x }))}
      read={(i) => ({
        heading: `${xLabel}: ${bars[i]?.label}`,
        lines: [
          {
            label: yLabel,
            look: `bars tone-${bars[i]?.strong ? 1 : plain}`,
            value: formatValue(bars[i]?.value ?? null, unit),
          },
          ...whiskers[i]
            ? [{
              label: intervalLabel,
              look: "line whisker",
              value: intervalOf(whiskers[i]),
            }]
            : [],
        ],
      })}
      rows={() => bars.map((bar) => ({ ...bar }))}
      table={() => ({
        columns: [xLabel, yLabel, intervalLabel],
        length: bars.length,
        row: (i) => [
          bars[i]?.label ?? "",
          formatValue(bars[i]?.value ?? null, unit),
          intervalOf(whiskers[i]),
        ],
      })}
    />
  );
}
