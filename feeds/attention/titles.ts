import { z } from "zod";
import type { ApiOptions, WikipediaApi } from "../../shared/mediawiki/api.ts";

export interface ArticleTitles {
  /** Its title today, after following any redirect. */
  title: string;
  /** The titles that redirect to it, its former ones among them. Those to one section come last. */
  others: string[];
  /** Whether the Wikipedia has no such page today. A deleted one may still have views. */
  missing: boolean;
}

const answerSchema = z.object({
  query: z.object({
    pages: z.array(z.object({
      title: z.string(),
      missing: z.boolean().optional(),
      invalid: z.boolean().optional(),
      redirects: z.array(
        z.object({ title: z.string(), fragment: z.string().optional() }),
      ).default([]),
    })),
  }),
});

/** Every title under which an article is read, since Wikimedia counts views by title. */
export async function fetchArticleTitles(
  api: WikipediaApi,
  { wiki, title }: { wiki: string; title: string },
  options: ApiOptions,
): Promise<ArticleTitles> {
  const pages = [];
  for await (
    const part of api.queryAll(wiki, {
      titles: title,
      redirects: 1,
      prop: "redirects",
      rdprop: "title|fragment",
      rdnamespace: 0,
      rdlimit: "max",
    }, options)
  ) {
    const page = answerSchema.safeParse(part).data?.query.pages[0];
    if (!page) throw new Error("the answer names no page");
    pages.push(page);
  }
  const redirects = pages.flatMap(({ redirects }) => redirects)
    .sort((a, b) => Number(!!a.fragment) - Number(!!b.fragment));
  return {
    title: pages[0]?.title ?? title,
    others: [...new Set(redirects.map((one) => one.title))],
    missing: pages.some(({ missing, invalid }) => missing || invalid),
  };
}
