import { z } from "zod";
import { hostOfWiki, type Page } from "../../shared/domain/wikis.ts";
import { UsageError } from "../../shared/errors.ts";
import { excerpt } from "../../shared/files/errors.ts";
import type { ApiOptions, WikipediaApi } from "../../shared/mediawiki/api.ts";

const titleAnswer = z.object({
  query: z.object({
    // A title such as "de:Bonn" belongs to another wiki, and gives no page.
    pages: z.array(z.object({
      title: z.string(),
      ns: z.number().default(0),
      missing: z.boolean().optional(),
      invalid: z.boolean().optional(),
    })).default([]),
  }),
});

const completions = z.tuple([z.string(), z.array(z.string())], z.unknown());

/** Wikipedia's own completions, which allow for slips of the hand. */
async function similarTitles(
  api: WikipediaApi,
  { wiki, title }: Page,
  options: ApiOptions,
): Promise<string[]> {
  const search = { action: "opensearch", search: title, limit: 5 };
  // The refusal stands without suggestions.
  const answer = await api.query(wiki, search, options).catch(() => null);
  return completions.safeParse(answer).data?.[1] ?? [];
}

/**
 * An article under its title today, after any redirect. Throws a `UsageError`, with suggestions,
 * if there is no such article, and another error if Wikipedia does not answer.
 */
export async function checkedArticle(
  api: WikipediaApi,
  page: Page,
  options: ApiOptions,
): Promise<Page> {
  const { wiki, title } = page;
  const answer = titleAnswer.safeParse(
    await api.query(wiki, { titles: title, redirects: 1 }, options),
  );
  if (!answer.success) throw new Error("the answer names no page");
  const [found] = answer.data.query.pages;
  if (found && found.ns !== 0) {
    throw new UsageError(
      `${excerpt(title)} is not an article, and only articles' edits are read`,
    );
  }
  if (found && !found.missing && !found.invalid) {
    return { wiki, title: found.title };
  }
  const similar = (await similarTitles(api, page, options)).map(excerpt);
  throw new UsageError(
    `${hostOfWiki(wiki)} has no article ${excerpt(title)}.${
      similar.length > 0 ? ` Did you mean ${similar.join(" or ")}?` : ""
    }`,
  );
}
