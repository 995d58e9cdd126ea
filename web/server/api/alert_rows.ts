import { z } from "zod";
import { evidenceSchema } from "../../../db/spikes/evidence.ts";
import { PACES, SPIKE_KINDS } from "../../../db/spikes/reads.ts";
import type {
  PublishedAlert,
  PublishedBulletin,
} from "../../../outputs/published.ts";
import {
  headlineDetailSchema,
  sourceSchema,
} from "../../../shared/domain/addition.ts";
import { CATEGORIES, RELATIONS } from "../../../shared/domain/companies.ts";
import type { AlertStory, Trust } from "../../../signals/bulletins/story.ts";
import { flag, real, row, text, texts, time, whole } from "./fields.ts";

const CREDIT = {
  credit: text.describe("Show it beside the quote, with a link to url"),
  licence_url: text,
};

const MARKS = {
  symbols: texts.describe("Every listing of the companies that it touches"),
  symbol_links: z.array(z.object({
    symbol: text,
    qid: text,
    name: text,
    relation: z.enum(RELATIONS),
    reason: text,
  })),
  category: z.enum(CATEGORIES).nullable(),
};

const ADDITION = {
  text: text.describe("What an editor added, in their words"),
  sources: z.array(sourceSchema),
  standing: flag.describe("False once it is reverted or removed"),
  dt: time,
  wiki: text,
  title: text,
  page_qid: text.nullable(),
  rev_id: whole,
  url: text.describe("The diff of the revision"),
};

const ALERT = {
  id: text,
  headline: text.nullable().describe("A quote of what an editor added"),
  headline_detail: headlineDetailSchema.extend(CREDIT).nullable(),
  kind: z.enum(SPIKE_KINDS),
  page_qid: text.nullable(),
  wiki: text.nullable(),
  title: text,
  country_code: text.nullable(),
  country_codes: texts,
  topics: texts,
  started_at: time,
  detected_at: time,
  ended_at: time.nullable(),
  score: real,
  observed: whole,
  expected: real,
  editors: whole,
  languages: whole,
  reason: text,
  evidence: evidenceSchema,
  pace: z.enum(PACES),
  story_id: text.describe("The id of its story's first alert"),
  ...MARKS,
} satisfies Record<keyof PublishedAlert, z.ZodType>;

export const spikeRow = row("Spike", ALERT);

const STORY = {
  additions: z.array(z.object(ADDITION)).describe("Oldest first"),
  trust: z.object(
    {
      publishers: texts,
      independent_sources: whole,
      edits: whole,
      reverted_share: real.nullable(),
      logged_out_share: real.nullable(),
    } satisfies Record<keyof Trust, z.ZodType>,
  ),
  diff_url: text.nullable().describe("One diff of the whole surge"),
  citation: text.nullable(),
  published: z.object({ by: texts, cited_at: time, summary: text }).nullable()
    .describe("Who had already published the story, by the editors' citations"),
} satisfies Record<keyof AlertStory, z.ZodType>;

export const spikeStoryRow = row("SpikeWithStory", {
  ...ALERT,
  ...STORY,
  ...CREDIT,
  story_alerts: texts.describe(
    "The ids of its story's alerts, the first first",
  ),
});

export const bulletinRow = row(
  "Bulletin",
  {
    id: text,
    ...ADDITION,
    country_codes: texts,
    topics: texts,
    ...MARKS,
    withdrawn_at: time.nullable().describe("When it was reverted or removed"),
    sourced: flag,
    basis: z.literal("one edit").describe("No crowd has confirmed it"),
    ...CREDIT,
  } satisfies Record<keyof PublishedBulletin, z.ZodType>,
);

export const withdrawalRow = row("Withdrawal", {
  id: text,
  replaced_by: text.nullable(),
  country_codes: texts,
  topics: texts,
});
