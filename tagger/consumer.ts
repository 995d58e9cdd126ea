import type { RejectedRecord } from "../db/edits/rejected.ts";
import { filterEvent } from "../shared/domain/edit.ts";
import { type LogEvent, logEventOf } from "../shared/domain/log_event.ts";
import {
  consumeEdits,
  type ConsumeOptions,
  type IncomingRecord,
} from "../shared/kafka/consumer.ts";
import {
  carriedPlacement,
  PENDING,
  type PlacedEdit,
} from "../shared/domain/placement.ts";
import type { Tagger } from "./tagger.ts";

const decoder = new TextDecoder();

/** The edit or log entry in a Kafka record, or what is wrong with it. */
function readRecord(value: Uint8Array): PlacedEdit | LogEvent | string {
  let parsed: unknown;
  try {
    parsed = JSON.parse(decoder.decode(value));
  } catch {
    return "it is not JSON";
  }
  const filtered = filterEvent(parsed);
  if (filtered.kind === "dropped") {
    return logEventOf(parsed) ?? filtered.problem ?? filtered.reason;
  }
  const { edit, event } = filtered;
  // Another producer may write plain events; the bridge places them later.
  return { edit, event, placement: carriedPlacement(event) ?? PENDING };
}

/** Reads each record as it is asked for, so that few parsed events are alive at once. */
function* editsIn(
  records: IncomingRecord[],
  entries: LogEvent[],
  rejections: RejectedRecord[],
): Generator<PlacedEdit> {
  for (const { source, value } of records) {
    const read = readRecord(value);
    if (typeof read === "string") {
      rejections.push({ source, problem: read, record: value });
    } else if ("edit" in read) yield read;
    else entries.push(read);
  }
}

/** Feeds the tagger from Kafka until the signal aborts. */
export function tagFromKafka(
  tagger: Tagger,
  options: ConsumeOptions,
): Promise<void> {
  let lastCall: Promise<unknown> = Promise.resolve();
  return consumeEdits(options, (records) => {
    const entries: LogEvent[] = [];
    const rejections: RejectedRecord[] = [];
    // Calls overlap, and the log is to be applied in order.
    const earlier = Promise.allSettled([lastCall]).then(() => {});
    return lastCall = (async () => {
      await tagger.store(
        editsIn(records, entries, rejections),
        options.signal,
        rejections,
      );
      await earlier;
      await tagger.storeLog(entries, options.signal);
    })();
  });
}
