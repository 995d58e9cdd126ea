import { z } from "zod";
import {
  type TopArticle,
  topArticles,
  type ViewedDay,
  viewedDays,
  viewedWikis,
} from "../../db/dumps/pageviews.ts";
import { viewedWikiNamed } from "../../shared/domain/pageviews.ts";
import { DAY, isoDay } from "../../shared/time/time.ts";
import { articleUrl } from "../../shared/domain/wikis.ts";
import { Command } from "../components/Command.tsx";
import { DataTable } from "../components/DataTable.tsx";
import { DemoHint } from "../components/DemoHint.tsx";
import { Field, FilterForm, Select } from "../components/FilterForm.tsx";
import { addressOf, Outside } from "../components/Links.tsx";
import { Page } from "../components/Page.tsx";
import { Panel } from "../components/Panel.tsx";
import { Badge, State } from "../components/State.tsx";
import { WikiSelect } from "../components/WikiSelect.tsx";
import BumpChart from "../islands/BumpChart.tsx";
import { languageName } from "../client/languages.ts";
import type { PageProps } from "../route.ts";
import { briefCache } from "../server/brief_cache.ts";
import { pageHandler } from "../server/http/page.ts";
import { wholeNumber } from "../server/http/parameters.ts";

const RANKS = 20;
const DAY_RULE = "must be a date such as 2026-03-01";

const QUERY = {
  wiki: z.string().transform(viewedWikiNamed)
    .pipe(z.string("must name a wiki, such as enwiki or de")).optional(),
  day: z.iso.date(DAY_RULE).regex(/^[1-9]/, DAY_RULE).optional(),
  days: wholeNumber(2, 31).default(7),
};

interface Data {
  wiki: string;
  wikis: string[];
  /** Consecutive, up to the chosen day. */
  dates: string[];
  /** Every day that has a ranking, oldest first. */
  viewed: ViewedDay[];
  rows: TopArticle[];
}

const remembered = briefCache(32);

export const handler = pageHandler(
  { title: "Most read", styles: ["/analysis.css"], query: QUERY },
  async (query, { state: { services: { sql } } }): Promise<Data> => {
    const wikis = (await viewedWikis(sql)).map(({ wiki }) => wiki);
    const wiki = query.wiki ?? wikis[0] ?? "enwiki";
    const viewed = await viewedDays(sql, { wiki });
    const to = query.day ?? viewed.at(-1)?.day ?? isoDay(Date.now());
    const dates = Array.from(
      { length: query.days },
      (_, i) => isoDay(Date.parse(to) - (query.days - 1 - i) * DAY),
    );
    // Cached, since days made of hourly files are slow to add up. An import changes the cache key.
    const rows = await remembered(
      sql,
      JSON.stringify([wiki, viewed.filter(({ day }) => dates.includes(day))]),
      () => topArticles(sql, { wiki, from: dates[0], to, limit: RANKS }),
    );
    return { wiki, wikis, dates, viewed, rows };
  },
);

function Change({ rank, before }: { rank: number; before: number | null }) {
  if (before === null) return <Badge tone="surge">New</Badge>;
  if (before === rank) return <span class="muted">same</span>;
  return (
    <span class={`move ${before > rank ? "up" : "down"}`}>
      <span class="unseen">{before > rank ? "up" : "down"}</span>
      {Math.abs(before - rank)}
    </span>
  );
}

function Ranking({ wiki, dates, viewed, rows }: Data) {
  const [yesterday, today] = dates.slice(-2);
  const earlier = rows.filter(({ day }) => day === yesterday);
  const ranking = rows.filter(({ day }) => day === today).map((row) => ({
    ...row,
    rank_day_before: earlier.find(({ title }) => title === row.title)?.rank ??
      null,
  }));
  const hours = viewed.find(({ day }) => day === today)?.hours ?? 24;
  return (
    <Panel title={`Top ${RANKS} on ${today}`}>
      {hours < 24 && (
        <State
          kind="stale"
          title={`Only ${hours} of its 24 hours are stored.`}
        />
      )}
      <DataTable
        name="Most read"
        rows={ranking}
        exported={ranking}
        columns={[
          { key: "rank", label: "Rank" },
          {
            key: "title",
            label: "Article",
            render: ({ title }) => (
              <Outside class="long" href={articleUrl({ wiki, title })}>
                <bdi>{title}</bdi>
              </Outside>
            ),
          },
          { key: "views", label: "Views" },
          {
            key: "rank_day_before",
            label: "Change",
            numeric: true,
            render: ({ rank, rank_day_before }) =>
              earlier.length === 0
                ? <span class="muted">–</span>
                : <Change rank={rank} before={rank_day_before} />,
          },
        ]}
        empty={
          <State title="No views are stored for this day.">
            Fetch them with <Command>import pageviews --from {today}</Command>.
          </State>
        }
      />
    </Panel>
  );
}

export default function TopPage({ data }: PageProps<Data>) {
  const { wiki, dates, viewed, rows } = data;
  const [from = "", to = ""] = [dates[0], dates.at(-1)];
  const addressOn = (day: string) =>
    addressOf("/top", { wiki, day, days: dates.length });
  const neighbours = [
    ["Earlier day", viewed.findLast(({ day }) => day < to)],
    ["Later day", viewed.find(({ day }) => day > to)],
  ] as const;
  const courses = [...Map.groupBy(rows, (row) => row.title)]
    .map(([title, own]) => ({
      title,
      places: dates.map((date): [number, number] | null => {
        const row = own.find(({ day }) => day === date);
        return row ? [row.rank, row.views] : null;
      }),
    }));
  return (
    <Page
      title="Most read"
      lead="The articles that people read most each day, without the main page."
      actions={neighbours.map(([label, near]) =>
        near && (
          <a key={label} class="button" href={addressOn(near.day)}>{label}</a>
        )
      )}
    >
      <FilterForm>
        <WikiSelect wikis={data.wikis} value={wiki} />
        <Select
          name="days"
          label="Days"
          value={String(dates.length)}
          options={["7", "14", "30"].map((days) => [days, `${days} days`])}
        />
        <Field name="day" label="up to" type="date" value={to} />
      </FilterForm>
      {rows.length === 0
        ? (
          <div class="panel">
            <State title="No views are stored for these days.">
              Fetch them with{" "}
              <Command>import pageviews --from {from} --to {to}</Command>.{" "}
              <DemoHint />
            </State>
          </div>
        )
        : (
          <div class="beside">
            <Panel
              title="From day to day"
              note="Point at a line to follow it"
              actions={
                <a
                  href={addressOf("/api/top", {
                    wiki,
                    from,
                    to,
                    format: "parquet",
                  })}
                >
                  Parquet
                </a>
              }
            >
              <BumpChart
                title={`Top ${RANKS} in ${languageName(wiki)}`}
                description={`Each article's rank from ${from} to ${to}.`}
                ranks={RANKS}
                courses={courses}
                days={dates.map((day) => ({
                  day,
                  known: rows.some((row) => row.day === day),
                  href: addressOn(day),
                }))}
              />
            </Panel>
            <Ranking {...data} />
          </div>
        )}
    </Page>
  );
}
