import { z } from "zod";
import type { HiddenParts } from "../../shared/domain/log_event.ts";
import type { ApiOptions, WikipediaApi } from "../../shared/mediawiki/api.ts";

/** The API's limit for one request. */
export const MOST_IDS = 50;

// A flag is true when it is there at all.
const flag = z.unknown().optional()
  .transform((value) => value !== undefined && value !== false);

const revisionSchema = z.object({
  revid: z.number(),
  parentid: z.number().optional(),
  timestamp: z.string().optional(),
  tags: z.array(z.string()).default([]),
  sha1hidden: flag,
  texthidden: flag,
  userhidden: flag,
  commenthidden: flag,
  slots: z.object({
    main: z.object({ content: z.string().optional(), texthidden: flag }),
  }).optional(),
});

const answerSchema = z.object({
  query: z.object({
    badrevids: z.record(z.string(), z.unknown()).default({}),
    pages: z.array(z.object({
      title: z.string().optional(),
      revisions: z.array(revisionSchema).default([]),
    })).default([]),
  }),
});

export interface FetchedRevision {
  title?: string;
  parent?: number;
  /** NaN when the answer does not say. */
  time: number;
  tags: string[];
  hidden: HiddenParts;
  text?: string;
}

/** Some revisions of one wiki, by id. One that the API says it does not know is `gone`. */
export async function fetchRevisions(
  api: WikipediaApi,
  wiki: string,
  ids: number[],
  { withText, ...options }: ApiOptions & { withText: boolean },
): Promise<Map<number, FetchedRevision | "gone">> {
  const found = new Map<number, FetchedRevision | "gone">();
  const parameters = {
    prop: "revisions",
    revids: ids.join("|"),
    rvprop: `${withText ? "content|" : ""}ids|timestamp|tags|sha1|user|comment`,
    rvslots: "main",
  };
  for await (const part of api.queryAll(wiki, parameters, options)) {
    const { query } = answerSchema.safeParse(part).data ?? {};
    if (!query) throw new Error("the answer is not a list of revisions");
    for (const id of Object.keys(query.badrevids)) {
      found.set(Number(id), "gone");
    }
    for (const { title, revisions } of query.pages) {
      for (const { revid, slots, ...revision } of revisions) {
        found.set(revid, {
          title,
          parent: revision.parentid,
          time: Date.parse(revision.timestamp ?? ""),
          tags: revision.tags,
          hidden: {
            text: revision.sha1hidden || revision.texthidden ||
              !!slots?.main.texthidden,
            comment: revision.commenthidden,
            user: revision.userhidden,
          },
          text: slots?.main.content,
        });
      }
    }
  }
  return found;
}
