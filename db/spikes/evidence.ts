import { z } from "zod";

const time = z.iso.datetime();

export const LOG_ACTIONS = [
  "move",
  "protect",
  "unprotect",
  "delete",
  "restore",
] as const;

/** The column `wm_spike.evidence`. Its counts are of people, and for a dispute of reverts. */
export const evidenceSchema = z.object({
  reason: z.string(),
  /** What was known when the alert was raised. */
  at_detection: z.object({
    observed: z.number(),
    expected: z.number(),
    minutes: z.number(),
  }),
  new_article: z.boolean(),
  step_minutes: z.number(),
  /** From a little before the start; each point covers `step_minutes` from `at`. */
  series: z.array(
    z.object({ at: time, observed: z.number(), expected: z.number() }),
  ),
  /** The lists hold the busiest few; the alert's columns hold the totals. */
  editors: z.array(z.object({ name: z.string(), edits: z.number() })),
  languages: z.array(z.object({ wiki: z.string(), editors: z.number() })),
  page_count: z.number(),
  pages: z.array(z.object({
    wiki: z.string(),
    title: z.string(),
    url: z.string(),
    editors: z.number(),
    edits: z.number(),
  })),
  /** The first edits and the latest. Without a revision id, `url` is the page's history. */
  diffs: z.array(z.object({
    at: time,
    wiki: z.string(),
    title: z.string(),
    user: z.string().nullable(),
    comment: z.string().nullable(),
    bytes: z.number(),
    url: z.string(),
  })),
  /** What was done to its articles from a day before the start. Absent when nothing was. */
  log: z.array(z.object({
    at: time,
    wiki: z.string(),
    /** As it was then: for a move, the old title. */
    title: z.string(),
    action: z.enum(LOG_ACTIONS),
    /** The new title, for a move. */
    target: z.string().nullable(),
    /** Who may still edit after a protection, such as `sysop`, if the log says so. */
    level: z.string().nullable(),
  })).optional(),
});

export type Evidence = z.infer<typeof evidenceSchema>;
