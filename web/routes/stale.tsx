import { z } from "zod";
import {
  hasMoreArticles,
  readStale,
  type StaleArticle,
  staleWikis,
} from "../../db/dumps/stale.ts";
import { DAY, isoDay } from "../../shared/time/time.ts";
import { articleUrl, hostOfWiki } from "../../shared/domain/wikis.ts";
import { Command } from "../components/Command.tsx";
import { DataTable } from "../components/DataTable.tsx";
import { DemoHint } from "../components/DemoHint.tsx";
import { Field, FilterForm } from "../components/FilterForm.tsx";
import { addressOf, Outside } from "../components/Links.tsx";
import { Page } from "../components/Page.tsx";
import { Panel } from "../components/Panel.tsx";
import { State } from "../components/State.tsx";
import { WikiSelect } from "../components/WikiSelect.tsx";
import ScatterChart from "../islands/ScatterChart.tsx";
import { formatCount } from "../client/format.ts";
import type { PageProps } from "../route.ts";
import { titleText } from "../server/articles.ts";
import { dumpWiki } from "../server/http/dump_parameters.ts";
import { pageHandler } from "../server/http/page.ts";
import { listParameters } from "../server/http/parameters.ts";

const LISTED = 300;
/** Titles have no index to search, so a search starts with this many of the most linked. */
const SEARCHED_FIRST = 25_000;
const YEAR = 365.25 * DAY;

const QUERY = z.object({
  wiki: dumpWiki.optional(),
  before: listParameters.to,
  search: titleText.optional(),
  among: z.literal("all", "must be all, or left out").optional(),
});

interface Data {
  wiki: string;
  wikis: string[];
  before: Date;
  search?: string;
  /** Whether less linked articles, which were not searched, might add to the list. */
  partial: boolean;
  rows: (StaleArticle & { years: number })[];
}

export const handler = pageHandler(
  { title: "Stale", styles: ["/analysis.css"], query: QUERY.shape },
  async (query, { state: { services: { sql } } }): Promise<Data> => {
    const wikis = await staleWikis(sql);
    const now = Date.now();
    const {
      wiki = wikis.find((wiki) => wiki === "enwiki") ?? wikis[0] ?? "enwiki",
      before = new Date(now - 365 * DAY),
      search,
    } = query;
    const among = search && !query.among ? SEARCHED_FIRST : undefined;
    const [found, more] = await Promise.all([
      readStale(sql, { wiki, before, search, among, limit: LISTED }),
      among !== undefined && hasMoreArticles(sql, wiki, among),
    ]);
    const partial = more && found.length < LISTED;
    const rows = found.map((row) => ({
      ...row,
      years: Number(((now - +row.last_edit) / YEAR).toFixed(2)),
    }));
    return { wiki, wikis, before, search, partial, rows };
  },
);

function Articles({ wiki, rows }: Data) {
  const linkTo = (title: string) =>
    hostOfWiki(wiki) ? articleUrl({ wiki, title }) : "";
  return (
    <div class="beside">
      <Panel
        title="Age against links"
        note="The most neglected are at the top right"
      >
        <ScatterChart
          title="Stale articles"
          description="Each article's years without an edit, against the articles that link to it."
          x={{ label: "Years since the last edit" }}
          y={{ label: "Incoming links", log: true }}
          height={560}
          groups={[{
            label: wiki,
            dots: rows.map(({ title, years, incoming_links }) => ({
              label: title,
              x: years,
              y: incoming_links,
            })),
          }]}
        />
      </Panel>
      <Panel
        title="Most linked first"
        note={rows.length === LISTED && `The first ${LISTED}`}
      >
        <DataTable
          name="Stale list"
          rows={rows}
          columns={[
            {
              key: "title",
              label: "Article",
              render: ({ title }) => (
                <Outside class="long" href={linkTo(title)}>
                  <bdi>{title}</bdi>
                </Outside>
              ),
            },
            {
              key: "last_edit",
              label: "Last edit, UTC",
              numeric: true,
              render: ({ last_edit }) => isoDay(+last_edit),
            },
            { key: "incoming_links", label: "Links" },
          ]}
        />
      </Panel>
    </div>
  );
}

export default function StalePage({ data }: PageProps<Data>) {
  const { wiki, wikis, before, search, partial, rows } = data;
  return (
    <Page
      title="Stale but important"
      lead="Articles that many others link to, and that nobody has edited for a long time. An edit seen live takes one off the list."
    >
      <FilterForm>
        <WikiSelect wikis={wikis} value={wiki} />
        <Field name="search" label="Title has" type="search" value={search} />
        <Field
          name="before"
          label="Last edited before"
          type="date"
          value={isoDay(+before)}
        />
      </FilterForm>
      {partial && (
        <State
          title={`Only the ${
            formatCount(SEARCHED_FIRST)
          } most linked articles were searched.`}
        >
          <a
            href={addressOf("/stale", {
              wiki,
              search,
              before: before.toISOString(),
              among: "all",
            })}
          >
            Search them all
          </a>, which may take seconds.
        </State>
      )}
      {rows.length > 0 ? <Articles {...data} /> : (
        <div class="panel">
          {wikis.includes(wiki)
            ? (
              <State title="No article matches.">
                Choose a later date, or search for less.
              </State>
            )
            : (
              <State title="No dump of this wiki has been imported.">
                Read one with <Command>import pages FILE</Command>. <DemoHint />
              </State>
            )}
        </div>
      )}
    </Page>
  );
}
