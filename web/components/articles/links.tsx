import { countryName } from "../../../shared/countries.ts";
import type { Page } from "../../../shared/wikis.ts";
import { addressOf } from "../Links.tsx";

/** Leads to an article's timeline. */
export function ArticleLink(
  { page: { wiki, title }, query }: {
    page: Page;
    query?: Record<string, string | undefined>;
  },
) {
  return (
    <a class="long" href={addressOf("/articles", { wiki, title, ...query })}>
      <bdi>{title}</bdi>
    </a>
  );
}

export function CountryLinks({ codes }: { codes: string[] }) {
  if (codes.length === 0) return <span class="muted">–</span>;
  return (
    <>
      {codes.map((code, i) => (
        <span key={code}>
          {i > 0 && ", "}
          <a href={`/countries/${code}`}>{countryName(code)}</a>
        </span>
      ))}
    </>
  );
}
