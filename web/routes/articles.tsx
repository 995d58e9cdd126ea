import { z } from "zod";
import { readLatestMinute } from "../../db/counts/activity.ts";
import {
  readArticle,
  readArticleEdits,
  type StoredArticle,
} from "../../db/edits/article_history.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { DAY, isoDay, MINUTE } from "../../shared/time/time.ts";
import { articleUrl } from "../../shared/domain/wikis.ts";
import { History } from "../components/articles/History.tsx";
import { CountryLinks } from "../components/articles/CountryLinks.tsx";
import { SearchPage } from "../components/articles/SearchPage.tsx";
import { FilterForm, RangeFields } from "../components/FilterForm.tsx";
import { Outside } from "../components/Links.tsx";
import { Page } from "../components/Page.tsx";
import { Panel } from "../components/Panel.tsx";
import { State } from "../components/State.tsx";
import type { PageProps } from "../route.ts";
import {
  type ArticleHistory,
  loadArticle,
  namedIn,
  titleText,
} from "../server/articles.ts";
import { dumpWiki } from "../server/http/dump_parameters.ts";
import {
  pageHandler,
  type Range,
  rangeParameters,
} from "../server/http/page.ts";
import { keyText } from "../server/http/parameters.ts";
import { storedRange } from "../server/recording.ts";
import { loadSearch, type Search } from "../server/search.ts";

const QUERY = {
  // Long enough for an address in which every letter is escaped.
  search: keyText.max(1000, "must be at most 1,000 characters").optional(),
  wiki: dumpWiki.optional(),
  title: titleText.optional(),
  item: z.string().toUpperCase()
    .regex(/^Q\d+$/, "must be a Wikidata item, such as Q42").optional(),
  ...rangeParameters,
};

interface Article {
  subject: StoredArticle;
  range: Range;
  history: ArticleHistory | null;
}

/** The shortest period that holds all of a subject's stored edits, or their own dates if it would be mostly empty. */
async function rangeHolding(
  sql: Sql,
  subject: StoredArticle,
): Promise<Range["fields"]> {
  const first = subject.first_edit_at;
  const [newest] = await readArticleEdits(sql, subject, {
    from: first,
    to: new Date(),
  }, 1);
  const last = newest?.dt ?? first;
  const latest = +(await readLatestMinute(sql, new Date()) ?? Date.now());
  const age = latest + MINUTE - +first;
  const days = [1, 7, 30, 90, 365, 1825].find((days) => age <= days * DAY);
  const period = days === 1 ? "24h" : `${days ?? 1825}d`;
  const isLongOver = latest - +last > Math.max(30 * DAY, age / 2);
  return days && !isLongOver
    ? { period }
    : { period, from: isoDay(+first), to: isoDay(+last) };
}

export const handler = pageHandler(
  { title: "Search", styles: ["/analysis.css"], query: QUERY },
  async (query, { state }): Promise<Article | Search> => {
    const { sql } = state.services;
    const { search, wiki, title, item } = query;
    const named = item
      ? { item }
      : title
      ? { wiki: wiki ?? "enwiki", title: title.replaceAll("_", " ") }
      : namedIn(search ?? "");
    const subject = named && await readArticle(sql, named);
    if (!subject) {
      const name = named && ("item" in named ? named.item : named.title);
      state.searching = true;
      return await loadSearch(sql, name ?? search, wiki);
    }
    state.title = subject.title;
    const whole = await rangeHolding(sql, subject);
    const isDated = query.period || query.from || query.to;
    const { range, span } = await storedRange(
      sql,
      isDated ? query : whole,
      whole.period,
    );
    const history = span && await loadArticle(sql, subject, span);
    return { subject, range, history };
  },
);

function ArticlePage({ subject, range, history }: Article) {
  const { wiki, title, page_qid, country_codes, topics } = subject;
  return (
    <Page
      title={<bdi>{title}</bdi>}
      lead={
        <>
          {country_codes.length > 0
            ? <CountryLinks codes={country_codes} />
            : "No country"}
          {topics.length > 0 && ` · ${topics.join(", ")}`}
          {!page_qid &&
            " · No Wikidata item is known, so other languages cannot be joined."}
        </>
      }
      actions={
        <>
          <Outside class="button" href={articleUrl(subject)}>Wikipedia</Outside>
          {page_qid && (
            <Outside
              class="button"
              href={`https://www.wikidata.org/wiki/${page_qid}`}
            >
              Wikidata
            </Outside>
          )}
        </>
      }
    >
      <FilterForm>
        <input type="hidden" name="wiki" value={wiki} />
        <input type="hidden" name="title" value={title} />
        <RangeFields {...range.fields} />
      </FilterForm>
      {history?.editions.length
        ? <History history={history} />
        : (
          <Panel title="Timeline">
            <State title="No edit to it is stored for this period.">
              Choose a longer one.
            </State>
          </Panel>
        )}
    </Page>
  );
}

export default function ArticlesPage({ data }: PageProps<Article | Search>) {
  return "subject" in data
    ? <ArticlePage {...data} />
    : <SearchPage data={data} />;
}
