import type { TopicLabel } from "../../db/topics/labels.ts";
import { listNames } from "../../db/watch/lists.ts";
import { composeBriefing } from "../../outputs/briefing/compose.ts";
import {
  gatherBriefing,
  LONGEST_BRIEFING,
  usualEnd,
} from "../../outputs/briefing/gather.ts";
import { BriefingBody, briefingHtml } from "../../outputs/briefing/html.tsx";
import { briefingMarkdown } from "../../outputs/briefing/markdown.ts";
import type { Outline } from "../../outputs/briefing/outline.ts";
import { REPORT_POLICY } from "../../outputs/report/head.tsx";
import type { AskedFilter } from "../../shared/domain/alert_filter.ts";
import { DAY, isoDay, parseMoment } from "../../shared/time/time.ts";
import { COUNTRIES } from "../components/CountrySelect.tsx";
import {
  Field,
  FilterForm,
  type Option,
  Select,
} from "../components/FilterForm.tsx";
import { Page } from "../components/Page.tsx";
import {
  Chosen,
  HideField,
  PlaceFields,
  TopicsField,
} from "../components/ScopeFields.tsx";
import type { PageProps } from "../route.ts";
import { filterParameters, knownFilter } from "../server/alerts/query.ts";
import { badParameter } from "../server/http/errors.ts";
import {
  countryOrWorld,
  pageHandler,
  type Range,
  rangeOf,
  rangeParameters,
} from "../server/http/page.ts";
import { listOf } from "../server/http/parameters.ts";
import { inTurn, oneOf } from "../server/markets/analysis.ts";

const QUERY = {
  ...filterParameters,
  country: listOf(countryOrWorld).optional(),
  ...rangeParameters,
  format: oneOf(["html", "markdown"]).optional(),
};

const PERIODS: Option[] = [
  ["12h", "12 hours"],
  ["24h", "24 hours"],
  ["3d", "3 days"],
  ["7d", "7 days"],
  ["30d", "30 days"],
];

const FILES = {
  html: { write: briefingHtml, type: "text/html", extension: "html" },
  markdown: { write: briefingMarkdown, type: "text/markdown", extension: "md" },
};

interface Data {
  outline: Outline;
  asked: AskedFilter;
  range: Range;
  topics: TopicLabel[];
  lists: string[];
}

function download(
  outline: Outline,
  format: keyof typeof FILES,
  { to }: Range,
): Response {
  const { write, type, extension } = FILES[format];
  const name = `editwire-briefing-${isoDay(+to - 1)}${
    outline.notice ? "-simulated" : ""
  }`;
  return new Response(write(outline), {
    headers: {
      "content-type": `${type}; charset=utf-8`,
      "content-disposition": `attachment; filename="${name}.${extension}"`,
      "content-security-policy": REPORT_POLICY,
    },
  });
}

export const handler = pageHandler(
  { title: "Briefing", styles: ["/briefing.css"], query: QUERY },
  async (query, { url, state }): Promise<Data | Response> => {
    const { sql, publicOrigin = url.origin } = state.services;
    const asked = await knownFilter(sql, query);
    const end = await usualEnd(sql, parseMoment(query.from ?? "") ?? undefined);
    const range = rangeOf(query, "24h", end);
    if (+range.to - +range.from > LONGEST_BRIEFING) {
      throw badParameter(
        query.from ? "from" : "period",
        `must leave at most ${LONGEST_BRIEFING / DAY} days`,
      );
    }
    const briefing = await inTurn(() => gatherBriefing(sql, asked, range));
    // In full, so that the links of a file or a PDF still work.
    const outline = composeBriefing(briefing, publicOrigin);
    if (query.format) return download(outline, query.format, range);
    state.title = `Briefing: ${outline.title}`;
    return {
      outline,
      asked,
      range,
      topics: briefing.topics,
      lists: await listNames(sql),
    };
  },
);

function Filters({ asked, range: { fields }, topics, lists }: Data) {
  const { country, region, topic, hide, symbol, list, page_qid } = asked;
  const scope = {
    country: country?.join(),
    region: region?.join(),
    topic: topic?.join(),
    hide: hide?.join(),
  };
  return (
    <FilterForm folded>
      <Select
        name="list"
        label="Watchlist"
        value={list?.join()}
        options={[["", "None"], ...lists.map((name): Option => [name, name])]}
      />
      <Chosen name="symbol" value={symbol?.join()} />
      <Chosen name="page_qid" value={page_qid?.join()} />
      <PlaceFields scope={scope} countries={COUNTRIES} />
      <TopicsField scope={scope} topics={topics} />
      <HideField scope={scope} />
      <Select
        name="period"
        label="Period"
        value={fields.period}
        options={PERIODS}
      />
      <Field name="from" label="or from" type="date" value={fields.from} />
      <Field name="to" label="to" type="date" value={fields.to} />
    </FilterForm>
  );
}

export default function Briefing({ data, url }: PageProps<Data>) {
  const { outline } = data;
  const file = (format: string) => {
    const query = new URLSearchParams(url.searchParams);
    query.set("format", format);
    return `/briefing?${query}`;
  };
  return (
    <Page
      title={`Briefing: ${outline.title}`}
      lead={outline.period}
      actions={
        <>
          <a class="button" href={file("html")}>Save as HTML</a>
          <a class="button" href={file("markdown")}>Save as Markdown</a>
        </>
      }
    >
      <Filters {...data} />
      <div class="panel">
        <BriefingBody {...outline} />
      </div>
    </Page>
  );
}
