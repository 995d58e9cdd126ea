// The Action API's answers about titles: pages, redirects, items and search.
import leven from "leven";
import type { HeldPage, SimulatedPages } from "./pages.ts";
import { ApiRefusal, headOf, historyOf, valuesOf } from "./revisions.ts";

function normalised(title: string): string {
  const [first = "", ...rest] = title.replaceAll("_", " ").trim().normalize();
  return first.toUpperCase() + rest.join("");
}

/** The answer for `titles`, with `redirects=1` and any of `prop=revisions|redirects|pageprops|info`. */
export function pagesByTitle(
  pages: SimulatedPages,
  wiki: string,
  query: URLSearchParams,
): object {
  const properties = valuesOf(query, "prop");
  const normalized: object[] = [];
  const redirects: object[] = [];
  const titles = new Set(
    valuesOf(query, "titles").map((given) => {
      const title = normalised(given);
      if (title !== given) normalized.push({ from: given, to: title });
      const to = query.has("redirects") &&
        pages.page({ wiki, title })?.redirect;
      if (to) redirects.push({ from: title, to });
      return to || title;
    }),
  );
  if (titles.size > 1 && query.has("rvlimit")) {
    throw new ApiRefusal("invalidparammix", "rvlimit needs a single page.");
  }
  let next: number | undefined;
  const described = [...titles].map((title) => {
    const page = pages.page({ wiki, title });
    if (!page) return { ns: 0, title, missing: true };
    const history = properties.includes("revisions")
      ? historyOf(page, query)
      : undefined;
    next ??= history?.next;
    const sources = properties.includes("redirects")
      ? pages.pagesOf(wiki).filter(({ redirect }) => redirect === title)
      : [];
    return {
      ...headOf(page),
      ...history?.revisions.length && { revisions: history.revisions },
      ...sources.length > 0 && { redirects: sources.map(headOf) },
      ...properties.includes("info") && page.redirect && { redirect: true },
      ...properties.includes("pageprops") && page.qid &&
        { pageprops: { wikibase_item: page.qid } },
    };
  });
  return {
    ...next
      ? { continue: { rvcontinue: `0|${next}`, continue: "||" } }
      : { batchcomplete: true },
    query: {
      ...normalized.length > 0 && { normalized },
      ...redirects.length > 0 && { redirects },
      pages: described,
    },
  };
}

/** The pages whose title holds `text`, or begins with it but for two slips. */
export function searchTitles(
  pages: SimulatedPages,
  wiki: string,
  text: string,
  limit: number,
): HeldPage[] {
  const sought = text.toLowerCase();
  return pages.pagesOf(wiki).filter(({ title, redirect }) =>
    !redirect && (title.toLowerCase().includes(sought) ||
      leven(title.toLowerCase().slice(0, sought.length), sought) <= 2)
  ).sort((a, b) => a.title.length - b.title.length).slice(0, limit);
}
