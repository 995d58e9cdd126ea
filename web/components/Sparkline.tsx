import { linearScale } from "../../shared/charts/scales.ts";

const FEWEST_BARS = 18;
const SIDE = 1000;

/** Even bars that fill the SVG around them. `only` picks some by index, and keeps the scale of all. */
export function Bars(
  { values, look, only = () => true }: {
    values: (number | null)[];
    look: string;
    only?(index: number): boolean;
  },
) {
  const highest = Math.max(1, ...values.map((value) => value ?? 0));
  const x = linearScale([0, values.length], [0, SIDE]);
  // A zero keeps a sliver, which tells it from a gap.
  const y = linearScale([0, highest], [0.96 * SIDE, 0]);
  const bars = values.map((value, i) =>
    value === null || !only(i)
      ? ""
      : `M${x(i)} ${SIDE}V${y(value)}H${x(i + 0.8)}V${SIDE}z`
  );
  return (
    <svg viewBox={`0 0 ${SIDE} ${SIDE}`} preserveAspectRatio="none">
      <path class={`bars ${look}`} d={bars.join("")} />
    </svg>
  );
}

/** Small bars that show a count's shape, beside words that give its size. */
export function Sparkline({ values }: { values: number[] }) {
  const unused = Array(Math.max(0, FEWEST_BARS - values.length)).fill(null);
  return (
    <svg class="sparkline" width="72" height="22" aria-hidden="true">
      <Bars values={[...unused, ...values]} look="tone-2" />
    </svg>
  );
}
