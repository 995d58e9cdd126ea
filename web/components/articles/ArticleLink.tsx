import type { Page } from "../../../shared/domain/wikis.ts";
import { addressOf } from "../Links.tsx";

/** Leads to an article's timeline. */
export function ArticleLink(
  { page: { wiki, title }, query, class: look = "long" }: {
    page: Page;
    query?: Record<string, string | undefined>;
    class?: string;
  },
) {
  return (
    <a class={look} href={addressOf("/articles", { wiki, title, ...query })}>
      <bdi>{title}</bdi>
    </a>
  );
}
