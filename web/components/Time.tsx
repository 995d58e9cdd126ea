import { formatTime, type Moment, type Precision } from "../client/clock.ts";
import { useZone } from "../client/preferences.ts";

/** A moment in UTC or in the visitor's zone, as they chose, and always saying which. */
export function Time(
  { at, precision = "minute" }: { at: Moment; precision?: Precision },
) {
  return (
    <time dateTime={new Date(at).toISOString()} data-precision={precision}>
      {formatTime(at, precision, useZone())}
    </time>
  );
}
