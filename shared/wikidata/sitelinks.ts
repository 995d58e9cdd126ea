import { z } from "zod";
import { hostOfWiki, isWikipedia, type Page } from "../domain/wikis.ts";
import { mapOf } from "./entities_route.ts";
import { BATCH_LIMIT } from "./route.ts";
import { callWikidata, type SearchContext } from "./search_query.ts";

const answerSchema = z.object({
  entities: mapOf(
    z.object({ sitelinks: mapOf(z.object({ title: z.string() })) }),
  ),
});

/** The Wikipedia articles of each item, English first. */
export async function fetchSitelinks(
  qids: string[],
  context: SearchContext,
): Promise<Map<string, Page[]>> {
  const found = new Map<string, Page[]>();
  for (let i = 0; i < qids.length; i += BATCH_LIMIT) {
    const ids = qids.slice(i, i + BATCH_LIMIT);
    const { entities } = answerSchema.parse(
      await callWikidata({
        action: "wbgetentities",
        ids: ids.join("|"),
        props: "sitelinks",
      }, context),
    );
    for (const qid of ids) {
      const articles = Object.entries(entities[qid]?.sitelinks ?? {})
        .filter(([wiki]) => isWikipedia(wiki, hostOfWiki(wiki) ?? ""))
        .map(([wiki, { title }]) => ({ wiki, title }))
        .sort((a, b) =>
          Number(b.wiki === "enwiki") - Number(a.wiki === "enwiki")
        );
      found.set(qid, articles);
    }
  }
  return found;
}
