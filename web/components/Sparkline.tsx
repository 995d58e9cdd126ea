const [WIDTH, HEIGHT] = [72, 22];
const FEWEST_BARS = 18;

/** Small bars that show a count's shape, beside words that give its size. */
export function Sparkline({ values }: { values: number[] }) {
  const highest = Math.max(1, ...values);
  const step = WIDTH / Math.max(FEWEST_BARS, values.length);
  const bars = values.map((value, i) =>
    `M${(WIDTH - (values.length - i) * step).toFixed(1)} ${HEIGHT}v-${
      (1 + value / highest * (HEIGHT - 1)).toFixed(1)
    }h${(step * 0.75).toFixed(1)}V${HEIGHT}z`
  );
  return (
    <svg class="sparkline" width={WIDTH} height={HEIGHT} aria-hidden="true">
      <path class="bars tone-2" d={bars.join("")} />
    </svg>
  );
}
