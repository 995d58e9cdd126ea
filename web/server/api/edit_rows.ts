import { z } from "zod";
import type { MinuteCount } from "../../../db/counts/activity.ts";
import type { EDIT_COLUMNS } from "../../../db/edits/reads.ts";
import {
  type FieldKind,
  mapPlaceColumns,
  PLACE_FIELDS,
} from "../../../shared/domain/place_fields.ts";
import { LOOKUP_STATES } from "../../../shared/domain/placement.ts";
import type { TrendingPage } from "../../../signals/trending.ts";
import { flag, real, row, text, texts, time, whole } from "./fields.ts";

const SCHEMA_OF_KIND: Record<FieldKind, z.ZodType> = {
  text: text.nullable(),
  country: text.nullable(),
  countries: texts,
  whole: whole.nullable(),
  real: real.nullable(),
};

export const editRow = row(
  "Edit",
  {
    meta_id: text,
    dt: time,
    timestamp_unix: whole,
    wiki: text,
    server_name: text,
    server_url: text,
    server_script_path: text,
    title: text,
    namespace: whole,
    type: text,
    comment: text.nullable(),
    user_text: text.nullable(),
    bot: flag,
    minor: flag,
    patrolled: flag.nullable(),
    old_len: whole.nullable(),
    new_len: whole.nullable(),
    added: whole,
    removed: whole,
    rev_old: whole.nullable(),
    rev_new: whole.nullable(),
    ...mapPlaceColumns((column) => SCHEMA_OF_KIND[PLACE_FIELDS[column].kind]),
    topics: texts,
    lookup: z.enum(LOOKUP_STATES),
  } satisfies Record<typeof EDIT_COLUMNS[number], z.ZodType>,
);

export const activityRow = row(
  "Activity",
  {
    minute: time.describe("The first minute of the step"),
    country_code: text,
    topic: text,
    edits: whole,
    human_edits: whole,
    bytes_added: whole,
    bytes_removed: whole,
  } satisfies Record<keyof MinuteCount, z.ZodType>,
);

export const trendingRow = row(
  "TrendingPage",
  {
    page_qid: text.nullable(),
    wiki: text,
    title: text,
    server_url: text,
    country_code: text.nullable(),
    topics: texts,
    editors: whole,
    edits: whole,
    languages: whole,
    last_edit_at: time,
    expected: real,
    score: real,
    window_end: time,
  } satisfies Record<keyof TrendingPage, z.ZodType>,
);
