import { filterEvent } from "../shared/edit.ts";
import { consumeEdits, type ConsumeOptions } from "../shared/kafka.ts";
import {
  carriedPlacement,
  PENDING,
  type PlacedEdit,
} from "../shared/placement.ts";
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

/** Feeds the tagger from Kafka until the signal aborts. */
export function tagFromKafka(
  tagger: Tagger,
  options: ConsumeOptions,
): Promise<void> {
  return consumeEdits(options, async (records) => {
    const edits: PlacedEdit[] = [];
    for (const { source, value } of records) {
      const read = readRecord(value);
      if (typeof read !== "string") edits.push(read);
      else {await tagger.reject(
          { source, problem: read, record: value },
          options.signal,
        );}
    }
    await tagger.store(edits, options.signal);
  });
}
