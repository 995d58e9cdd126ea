import type { ArticleDay } from "../../../db/watch/days.ts";
import { filterValues } from "../../../shared/domain/alert_filter.ts";
import { countryName } from "../../../shared/domain/countries.ts";
import { articleUrl } from "../../../shared/domain/wikis.ts";
import { COMMAND_PREFIX } from "../../../shared/settings/command_prefix.ts";
import { DAY, floorTo } from "../../../shared/time/time.ts";
import { CompanyChart } from "../../components/companies/CompanyChart.tsx";
import {
  CompanyFigures,
  HistoryState,
} from "../../components/companies/CompanyFigures.tsx";
import { Stories } from "../../components/companies/Stories.tsx";
import {
  formatMultiple,
  shellWords,
} from "../../components/companies/words.ts";
import { type Column, DataTable } from "../../components/DataTable.tsx";
import { Doubts } from "../../components/Doubts.tsx";
import { FilterForm, RangeFields } from "../../components/FilterForm.tsx";
import { addressOf, Outside } from "../../components/Links.tsx";
import { LeadLag } from "../../components/markets/LeadLag.tsx";
import { Page } from "../../components/Page.tsx";
import { Panel } from "../../components/Panel.tsx";
import { State } from "../../components/State.tsx";
import type { PageProps } from "../../route.ts";
import {
  type CompanyRecord,
  loadCompany,
} from "../../server/companies/company.ts";
import type { Story } from "../../server/companies/stories.ts";
import { HttpError } from "../../server/http/errors.ts";
import {
  pageHandler,
  type Range,
  rangeOf,
  rangeParameters,
} from "../../server/http/page.ts";

const STORIES_SHOWN = 3;

interface Data {
  record: CompanyRecord;
  range: Range;
}

export const handler = pageHandler(
  {
    title: "Company",
    styles: ["/analysis.css", "/companies.css"],
    query: rangeParameters,
  },
  async (query, { params, state }): Promise<Data> => {
    const { data: symbol } = filterValues.symbol.safeParse(params.symbol);
    const tomorrow = new Date(floorTo(Date.now(), DAY) + DAY);
    const range = rangeOf(query, "1825d", tomorrow);
    const record = symbol && await loadCompany(state.services.sql, symbol, {
      from: range.from,
      to: range.to,
    });
    if (!record) {
      throw new HttpError(
        404,
        symbol
          ? `This store knows no company ${symbol}. To look it up, run: ${COMMAND_PREFIX} watch add ${
            shellWords([symbol])
          }`
          : "There is no such company. Use its symbol as Yahoo spells it, as in /companies/BA.",
      );
    }
    state.title = symbol;
    return { record, range };
  },
);

function About({ holding: { company }, page }: CompanyRecord) {
  const country = company?.country_code;
  return (
    <>
      {company && `Listed as ${company.symbols.join(", ")}. `}
      {country && (
        <>
          Country: <a href={`/countries/${country}`}>{countryName(country)}</a>.
          {" "}
        </>
      )}
      {page && (
        <>
          Its article is{" "}
          <Outside href={articleUrl(page)}>
            <bdi>{page.title}</bdi>
          </Outside>.
        </>
      )}
    </>
  );
}

const UNUSUAL_COLUMNS: Column<ArticleDay>[] = [
  { key: "day", label: "Day" },
  { key: "views", label: "Readers" },
  {
    key: "usual_views",
    label: "Against usual",
    render: ({ views, usual_views }) =>
      formatMultiple(views ?? 0, usual_views ?? 0),
  },
];

const isOpenAlert = (story: Story) =>
  "alert" in story && !story.alert.ended_at && story.alert.kind !== "dispute";

function News(
  { holding: { symbol, company }, days, ...record }: CompanyRecord,
) {
  // A few bulletins must not fold an open alert away.
  const stories = record.stories.toSorted((a, b) =>
    Number(isOpenAlert(b)) - Number(isOpenAlert(a))
  );
  return (
    <div class="company-news">
      <Panel
        title="Alerts and bulletins"
        actions={<a href={addressOf("/alerts", { symbol })}>All alerts</a>}
      >
        {stories.length > 0
          ? (
            <Stories
              stories={stories.slice(0, STORIES_SHOWN)}
              qid={company?.qid}
            />
          )
          : (
            <State title="None in this period.">
              News of its products, subsidiaries and chief executive shows here
              too.
            </State>
          )}
        {stories.length > STORIES_SHOWN && (
          <details class="earlier">
            <summary>{stories.length - STORIES_SHOWN} more</summary>
            <Stories
              stories={stories.slice(STORIES_SHOWN)}
              qid={company?.qid}
            />
          </details>
        )}
      </Panel>
      <Panel title="Unusual readership">
        <DataTable
          name="Days of unusual readership"
          columns={UNUSUAL_COLUMNS}
          rows={days.filter(({ unusual }) => unusual).reverse()}
          empty={days.some(({ views }) => views !== null)
            ? "No day of this period stands out."
            : "No readers are stored for this period."}
        />
      </Panel>
    </div>
  );
}

function Verdicts({ findings, prices: { closes } }: CompanyRecord) {
  if (findings.length === 0) {
    return (
      <Panel title="Does attention lead its price?">
        <State title="There is nothing to test yet.">
          This period has no{" "}
          {closes.length > 0 ? "readers or editors" : "prices"}.
        </State>
      </Panel>
    );
  }
  return (
    <>
      {findings.map((finding) => (
        <Panel
          key={finding.series}
          title={`Do its ${finding.series.toLowerCase()} lead its price?`}
          note="Of the company's article, by the day"
        >
          <LeadLag finding={finding} />
        </Panel>
      ))}
    </>
  );
}

export default function CompanyPage({ data, url }: PageProps<Data>) {
  const { record, range } = data;
  const { symbol, company, market } = record.holding;
  return (
    <Page
      title={
        <>
          <bdi>{company?.name ?? market?.name}</bdi>{" "}
          <span class="company-symbol">{symbol}</span>
        </>
      }
      lead={<About {...record} />}
      actions={<a class="button" href="/watch">All holdings</a>}
    >
      <CompanyFigures holding={record.holding} />
      <News {...record} />
      <FilterForm>
        <RangeFields {...range.fields} />
      </FilterForm>
      <Panel title="Attention and the share">
        <HistoryState record={record} here={url.pathname + url.search} />
        <CompanyChart record={record} period={range} />
        <Doubts doubts={record.prices.doubts} />
      </Panel>
      <Verdicts {...record} />
    </Page>
  );
}
