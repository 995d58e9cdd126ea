const [HEIGHT, STEP, DAYS] = [24, 4, 21];
/** The usual day is drawn this low, so that a quiet article looks quiet. */
const USUAL_SHARE = 1 / 4;

/** The last days' readers as small bars, beside words that give their size. Days far above the usual are coloured. */
export function ReaderBars(
  { views, usual }: { views: number[]; usual: number | null },
) {
  const high = Math.max(1, usual ?? Math.max(...views)) / USUAL_SHARE;
  const top = Math.max(high, ...views);
  const path = (raised: boolean) =>
    views.map((count, i) =>
      count >= high === raised
        ? `M${(DAYS - views.length + i) * STEP + 2} ${HEIGHT}v-${
          Math.ceil(count / top * HEIGHT) || 1
        }`
        : ""
    ).join("");
  return (
    <svg
      class="reader-bars"
      width={DAYS * STEP}
      height={HEIGHT}
      aria-hidden="true"
    >
      <path class="tone-muted" d={path(false)} />
      {views.some((count) => count >= high) && (
        <path class="tone-2" d={path(true)} />
      )}
    </svg>
  );
}
