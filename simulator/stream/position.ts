import { z } from "zod";
import { parseIsoTime } from "../../shared/time/time.ts";
import { type EventLog, TOPIC } from "./event_log.ts";

const idSchema = z.array(z.object({
  topic: z.string(),
  partition: z.int(),
  timestamp: z.number().optional(),
  offset: z.int().optional(),
})).min(1);

function readId(text: string) {
  try {
    return idSchema.parse(JSON.parse(text));
  } catch {
    return null;
  }
}

/** Where a client asks to start; null when it cannot be understood. */
export function startingOffset(
  log: EventLog,
  since: string | null,
  lastEventId: string | null,
): number | null {
  if (lastEventId !== null) {
    const positions = readId(lastEventId);
    if (!positions) return null;
    const { timestamp, offset = -1 } = positions.find((position) =>
      position.topic === TOPIC
    ) ?? {};
    if (offset >= 0) return Math.min(offset, log.end);
    return timestamp === undefined ? log.end : log.offsetAt(timestamp);
  }
  if (since === null) return log.end;
  // The real service takes epoch milliseconds without complaint and replays everything.
  const time = /^\d+$/.test(since) ? 0 : parseIsoTime(since);
  return time === null ? null : log.offsetAt(time);
}
