import { z } from "zod";
import { readTopicLabels, type TopicLabel } from "../../../db/topics/labels.ts";
import { type Scope, scopeOf, valuesOf } from "../../client/scope.ts";
import { PERIODS } from "../../client/view.ts";
import {
  ComparedChart,
  CountryRanking,
} from "../../components/country/Comparison.tsx";
import { COUNTRIES } from "../../components/CountrySelect.tsx";
import {
  FilterForm,
  type Option,
  Select,
} from "../../components/FilterForm.tsx";
import { addressOf } from "../../components/Links.tsx";
import { NoEdits } from "../../components/NoEdits.tsx";
import { Page } from "../../components/Page.tsx";
import {
  HideField,
  PlaceFields,
  TopicsField,
} from "../../components/ScopeFields.tsx";
import { Subscribe } from "../../components/Subscribe.tsx";
import type { PageProps } from "../../route.ts";
import {
  type Comparison,
  loadComparison,
  USUAL_TOPICS,
} from "../../server/country/compare.ts";
import { pageHandler } from "../../server/http/page.ts";
import { knownScope, scopeParameters } from "../../server/scope.ts";

const NAMES = ["1h", "6h", "24h", "7d"] as const;

interface Data {
  scope: Scope;
  period: typeof NAMES[number];
  topics: TopicLabel[];
  comparison: Comparison | null;
}

export const handler = pageHandler(
  {
    title: "Countries",
    styles: ["/analysis.css"],
    query: {
      ...scopeParameters,
      period: z.enum(NAMES, `must be among ${NAMES.join(", ")}`).default("24h"),
    },
  },
  async (
    { period, ...query },
    { state: { services: { sql } } },
  ): Promise<Data> => {
    const scope = await knownScope(sql, query);
    const [topics, comparison] = await Promise.all([
      readTopicLabels(sql),
      loadComparison(sql, scope, period),
    ]);
    return { scope, period, topics, comparison };
  },
);

const PERIOD_OPTIONS = NAMES.map((
  name,
): Option => [name, `Last ${PERIODS[name].label}`]);
const list = new Intl.ListFormat("en-GB");

export default function CountriesPage({ data }: PageProps<Data>) {
  const { scope, period, topics, comparison } = data;
  const ranked = new Set(comparison?.rows.map((row) => row.country_code));
  const subject = list.format(
    (valuesOf(scope.topic) ?? USUAL_TOPICS).map((key) =>
      topics.find((topic) => topic.key === key)?.label.toLowerCase() ?? key
    ),
  );
  return (
    <Page
      title="Countries"
      lead={`Where attention to ${subject} is most unusual.`}
      actions={
        <>
          <a
            class="button"
            href={addressOf("/", { ...scopeOf(scope), period })}
          >
            On the map
          </a>
          <Subscribe scope={scope} />
        </>
      }
    >
      <FilterForm folded>
        <PlaceFields scope={scope} countries={COUNTRIES} />
        <TopicsField
          scope={scope}
          topics={topics}
          all="War, politics, economics"
        />
        <HideField scope={scope} />
        <Select
          name="period"
          label="Period"
          value={period}
          options={PERIOD_OPTIONS}
        />
      </FilterForm>
      {comparison
        ? (
          <>
            <CountryRanking {...{ comparison, scope, period }} />
            <ComparedChart {...comparison.chart} subject={subject} />
          </>
        )
        : <NoEdits />}
      <details class="panel index" open={ranked.size === 0}>
        <summary>
          {ranked.size > 0 ? "Other countries" : "Every country"}
        </summary>
        <ul class="country-index">
          {COUNTRIES.filter(([code]) => !ranked.has(code)).map((
            [code, name],
          ) => (
            <li key={code}>
              <a href={`/countries/${code}`}>{name}</a>
            </li>
          ))}
        </ul>
      </details>
    </Page>
  );
}
