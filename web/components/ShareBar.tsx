const WIDTH = 72;

/** A fraction as a percentage, with a bar that is full at `most`. */
export function ShareBar({ share, most }: { share: number; most?: number }) {
  const length = Math.min(1, share / (most || 1)) * WIDTH;
  return (
    <>
      {(share * 100).toFixed(1)}%
      <svg class="share optional" width={WIDTH} height="8" aria-hidden="true">
        <rect class="bars tone-1" width={length.toFixed(1)} height="8" />
      </svg>
    </>
  );
}
