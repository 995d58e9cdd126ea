import { eventOfEdit } from "../shared/domain/edit.ts";
import { eventOfLog, type LogEvent } from "../shared/domain/log_event.ts";
import {
  editTopics,
  logTopic,
  type OutgoingRecord,
} from "../shared/kafka/client.ts";
import { type PlacedEdit, withPlacement } from "../shared/domain/placement.ts";
import type { Settings } from "../shared/settings/settings.ts";
import { pageKey } from "../shared/domain/wikis.ts";

const MAX_RECORD_CHARACTERS = 200_000;

function serialise({ edit, event, placement }: PlacedEdit): string {
  try {
    const whole = JSON.stringify(withPlacement(event, placement));
    if (whole.length <= MAX_RECORD_CHARACTERS) return whole;
  } catch {
    // Nested too deeply to write out, which is the same trouble as too long.
  }
  // A record that the broker refuses would block all behind it, so only the edit's own fields go.
  return JSON.stringify(withPlacement(eventOfEdit(edit), placement));
}

/** Keyed by page, so that one page's edits reach one tagger in order. */
export function recordOf(
  placed: PlacedEdit,
  settings: Settings,
): OutgoingRecord {
  const { located, unlocated } = editTopics(settings);
  return {
    topic: placed.placement.page_country_code ? located : unlocated,
    key: pageKey(placed.edit),
    value: serialise(placed),
  };
}

/** Keyed by wiki, so that a page's moves and deletions stay in order whatever it is called. */
export function logRecordOf(
  entry: LogEvent,
  settings: Settings,
): OutgoingRecord {
  return {
    topic: logTopic(settings),
    key: entry.wiki,
    value: JSON.stringify(eventOfLog(entry)),
  };
}
