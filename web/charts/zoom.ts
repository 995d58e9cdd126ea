import type { Span } from "../../shared/time/time.ts";

/** `shown` made `factor` times as long about `centre`, and kept within `whole`. */
export function zoomed(
  shown: Span,
  whole: Span,
  centre: number,
  factor: number,
): Span {
  const length = Math.min(
    whole.to - whole.from,
    (shown.to - shown.from) * factor,
  );
  const from = Math.max(
    whole.from,
    Math.min(centre - length / 2, whole.to - length),
  );
  return { from, to: from + length };
}
