import { z } from "zod";
import { scopeOf } from "../../db/additions/alert_scope.ts";
import { readAlertAdditions } from "../../db/additions/reads.ts";
import { readBulletins } from "../../db/bulletins/reads.ts";
import { resolveFilter } from "../../db/spikes/filter.ts";
import {
  PACES,
  readSpike,
  readSpikes,
  SPIKE_KINDS,
} from "../../db/spikes/reads.ts";
import { QUOTE_CREDIT, revisionUrl } from "../../shared/domain/addition.ts";
import { alreadyPublished } from "../../signals/bulletins/published.ts";
import { linkable, publishedAlert, publishedBulletin } from "../published.ts";
import { shortened } from "../quotation.ts";
import * as input from "./inputs.ts";
import { editsUntil, tool } from "./tool.ts";

/** So that a long story leaves room for the evidence. */
const MOST_ADDITIONS = 12;
const LONGEST_ADDITION = 500;

export const alerts = tool(
  "Surges of Wikipedia editing on a page or a country, and edit wars, the last raised first. Each has its reason, and a headline if one is known: a quote of what an editor added, to be passed on with its link, sources and credit.",
  {
    ...input.filters,
    kind: z.enum(SPIKE_KINDS).optional(),
    pace: z.enum(PACES).optional(),
    story_id: input.name.optional().describe("For the alerts of one story"),
    open: z.boolean().optional().describe("True for those still going on"),
    ...input.period,
    limit: input.limit(20),
  },
  async (sql, { kind, pace, story_id, open, from, to, limit, ...asked }) => {
    const found = await readSpikes(sql, {
      ...await resolveFilter(sql, asked),
      kinds: kind && [kind],
      paces: pace && [pace],
      stories: story_id ? [story_id] : undefined,
      open,
      from,
      to,
      limit: limit + 1,
    });
    const rows = found.map(publishedAlert)
      .map(({ evidence: _, ...alert }) => alert);
    return { edits_until: await editsUntil(sql), rows, limit };
  },
);

export const alert = tool(
  "One alert with its evidence: the first additions that still stand, with their sources; who had already published the story; observed against expected over time, languages, pages and links to the edits.",
  { id: input.name.describe("From the alerts tool") },
  async (sql, { id }) => {
    const found = await readSpike(sql, id);
    if (!found) throw new RangeError(`No alert has the id ${id}`);
    const { evidence: { editors: _, diffs, ...evidence }, ...alert } =
      publishedAlert(found);
    const added = await readAlertAdditions(sql, scopeOf(found));
    const standing = added.filter(({ standing }) => standing);
    return {
      alert,
      published: alreadyPublished(added),
      additions_standing: standing.length,
      additions_reverted: added.length - standing.length,
      additions: standing.slice(0, MOST_ADDITIONS).map((addition) => ({
        dt: addition.dt,
        text: shortened(addition.text, LONGEST_ADDITION),
        cites: linkable(addition.sources).map(({ host }) => host).slice(0, 5),
        url: revisionUrl(addition),
      })),
      credit: QUOTE_CREDIT.text,
      evidence,
      rows: diffs.map(({ user: _, comment: __, ...diff }) => diff),
    };
  },
);

export const bulletins = tool(
  "News that a single edit added to a followed article or a listed company's, newest first. Each rests on one edit, so say so, and pass it on with its link, sources and credit. standing is false once it has been reverted.",
  {
    ...input.filters,
    standing: z.boolean().optional().describe("True leaves out reverted ones"),
    ...input.period,
    limit: input.limit(20),
  },
  async (sql, { standing, from, to, limit, ...asked }) => {
    const found = await readBulletins(sql, {
      ...await resolveFilter(sql, asked),
      standing,
      from,
      to,
      limit: limit + 1,
    });
    const rows = found.map(publishedBulletin);
    return { edits_until: await editsUntil(sql), rows, limit };
  },
);
