import type { RejectedRecord } from "../db/edits/rejected.ts";
import { filterEvent } from "../shared/domain/edit.ts";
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

/** The edit in a Kafka record, or what is wrong with it. */
function readRecord(value: Uint8Array): PlacedEdit | string {
  let parsed: unknown;
  try {
    parsed = JSON.parse(decoder.decode(value));
  } catch {
    return "it is not JSON";
  }
  const filtered = filterEvent(parsed);
  if (filtered.kind === "dropped") return filtered.problem ?? filtered.reason;
  const { edit, event } = filtered;
  // Another producer may write plain events; the bridge places them later.
  return { edit, event, placement: carriedPlacement(event) ?? PENDING };
}

/** Reads each record as it is asked for, so that few parsed events are alive at once. */
function* editsIn(
  records: IncomingRecord[],
  rejections: RejectedRecord[],
): Generator<PlacedEdit> {
  for (const { source, value } of records) {
    const read = readRecord(value);
    if (typeof read !== "string") yield read;
    else rejections.push({ source, problem: read, record: value });
  }
}

/** Feeds the tagger from Kafka until the signal aborts. */
export function tagFromKafka(
  tagger: Tagger,
  options: ConsumeOptions,
): Promise<void> {
  return consumeEdits(options, async (records) => {
    const rejections: RejectedRecord[] = [];
    await tagger.store(editsIn(records, rejections), options.signal);
    await tagger.reject(rejections, options.signal);
  });
}
