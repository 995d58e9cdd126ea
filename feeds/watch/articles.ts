import { z } from "zod";
import { hostOfWiki, type Page } from "../../shared/domain/wikis.ts";
import { UsageError } from "../../shared/errors.ts";
import { excerpt } from "../../shared/files/errors.ts";
import type {
  ApiOptions,
  ApiParameters,
  WikipediaApi,
} from "../../shared/mediawiki/api.ts";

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

const results = z.object({
  query: z.object({ search: z.array(z.object({ title: z.string() })) }),
});

/** Wikipedia's completions, which allow for slips of the hand, or else what its search finds. */
async function similarTitles(
  api: WikipediaApi,
  { wiki, title }: Page,
  options: ApiOptions,
): Promise<string[]> {
  // The refusal stands without suggestions.
  const ask = (parameters: ApiParameters) =>
    api.query(wiki, parameters, options).catch(() => null);
  const completed = completions.safeParse(
    await ask({ action: "opensearch", search: title, limit: 5 }),
  ).data?.[1];
  if (completed?.length) return completed;
  const found = await ask({ list: "search", srsearch: title, srlimit: 5 });
  return results.safeParse(found).data?.query.search.map((one) => one.title) ??
    [];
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
