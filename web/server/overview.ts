import { readCountryTotals, readLatestMinute } from "../../db/activity.ts";
import { readLatestPosition } from "../../db/changes.ts";
import type { Sql } from "../../db/connect.ts";
import { readEdits, type StoredEdit } from "../../db/edit_reads.ts";
import { inSnapshot } from "../../db/snapshot.ts";
import { DAY, HOUR, MINUTE } from "../../shared/time.ts";
import {
  LIST_LENGTH,
  type ListedEdit,
  type Overview,
} from "../live/overview.ts";
import { narrowing } from "./parameters.ts";

/** How far the newest edit may be from our clock, either way, and still be live. */
const LIVE_WITHIN = 5 * MINUTE;

function listed(edit: StoredEdit): ListedEdit {
  return {
    meta_id: edit.meta_id,
    dt: edit.dt.toISOString(),
    wiki: edit.wiki,
    title: edit.title,
    user_text: edit.user_text,
    bot: edit.bot,
    added: edit.added,
    removed: edit.removed,
    rev_new: edit.rev_new,
    page_country_codes: edit.page_country_codes,
    topics: edit.topics,
  };
}

/** Counts, list and position come from one snapshot, so later events add to them exactly. */
export function loadOverview(sql: Sql, topic: string): Promise<Overview> {
  const now = Math.floor(Date.now() / MINUTE) * MINUTE;
  const horizon = new Date(now + LIVE_WITHIN);
  return inSnapshot(sql, async (tx) => {
    const [position, latest] = await Promise.all([
      readLatestPosition(tx),
      readLatestMinute(tx, horizon),
    ]);
    if (!latest) return { position, period: null, counts: {}, edits: [] };
    const live = latest < horizon && now - latest.getTime() <= LIVE_WITHIN;
    const to = live ? horizon : new Date(latest.getTime() + MINUTE);
    const from = new Date(live ? now + MINUTE - HOUR : to.getTime() - DAY);
    const topics = narrowing([topic], "all");
    const [counts, edits] = await Promise.all([
      readCountryTotals(tx, { topic, from, to }),
      readEdits(tx, { topics, from, to, limit: LIST_LENGTH }),
    ]);
    return {
      position,
      period: {
        kind: live ? "live" : "past",
        from: from.toISOString(),
        to: to.toISOString(),
      },
      counts,
      edits: edits.map(listed),
    };
  });
}
