import {
  type FoundArticle,
  LATEST_SEARCHED,
  MOST_EDITS_COUNTED,
} from "../../../db/edits/article_search.ts";
import { countryName } from "../../../shared/domain/countries.ts";
import { formatCount } from "../../client/format.ts";
import { languageName } from "../../client/languages.ts";
import type { Found, Search, Suggestion } from "../../server/search.ts";
import { type Column, DataTable } from "../DataTable.tsx";
import { Field, FilterForm } from "../FilterForm.tsx";
import { HowToFill } from "../HowToFill.tsx";
import { Page } from "../Page.tsx";
import { Panel } from "../Panel.tsx";
import { State } from "../State.tsx";
import { companyAddress } from "../Tickers.tsx";
import { ArticleLink } from "./ArticleLink.tsx";
import { CountryLinks } from "./CountryLinks.tsx";

const NAMING: Column<Pick<FoundArticle, "wiki" | "title" | "topics">>[] = [
  {
    key: "title",
    label: "Article",
    render: (page) => <ArticleLink page={page} />,
  },
  {
    key: "wiki",
    label: "Language",
    render: ({ wiki }) => languageName(wiki),
  },
  { key: "topics", label: "Topics", optional: true },
];

function CompaniesAndPlaces({ companies, places }: Found) {
  return (
    <>
      {companies.length > 0 && (
        <Panel title="Companies">
          <ul class="matches">
            {companies.map(({ symbol, name, country_code }, i) => (
              <li key={i}>
                <a href={companyAddress(symbol)}>
                  <bdi>{name}</bdi> ({symbol})
                </a>{" "}
                <span class="note">
                  {country_code && countryName(country_code)}
                </span>
              </li>
            ))}
          </ul>
        </Panel>
      )}
      {places.length > 0 && (
        <Panel title="Countries and regions">
          <ul class="matches">
            {places.map(({ name, href }) => (
              <li key={href}>
                <a href={href}>{name}</a>
              </li>
            ))}
          </ul>
        </Panel>
      )}
    </>
  );
}

function Articles({ found }: Found) {
  return (
    <Panel
      title="Articles"
      note={`Titles that begin so, and any with these words among alerts and the latest ${
        formatCount(LATEST_SEARCHED)
      } edits`}
    >
      <DataTable<FoundArticle>
        name="Articles"
        rows={found}
        exported={found}
        columns={[...NAMING, {
          key: "country_codes",
          label: "Country",
          optional: true,
          render: ({ country_codes }) => <CountryLinks codes={country_codes} />,
        }, {
          key: "edits",
          label: "Edits stored",
          render: ({ edits }) =>
            `${formatCount(edits)}${edits < MOST_EDITS_COUNTED ? "" : "+"}`,
        }, {
          key: "last_edit_at",
          label: "Last edit",
          numeric: true,
          optional: true,
        }]}
        empty={
          <State title="No stored edit matches.">
            Only articles edited while Editwire was recording are here. Try the
            start of the title, or paste the article's address.
          </State>
        }
      />
    </Panel>
  );
}

function Rising({ rising }: { rising: Suggestion[] }) {
  return (
    <Panel title="Rising fastest" note="In the latest stored hour">
      <DataTable<Suggestion>
        name="Rising articles"
        rows={rising}
        columns={[...NAMING, { key: "editors", label: "People" }, {
          key: "edits",
          label: "Edits",
        }]}
        empty={
          <State title="Nothing is rising.">
            <HowToFill what="edits" />
          </State>
        }
      />
    </Panel>
  );
}

export function SearchPage({ data }: { data: Search }) {
  return (
    <Page
      title="Search"
      lead="Find an article, a company or a country."
    >
      <FilterForm submit="Search">
        <Field
          name="search"
          type="search"
          label="Name, ticker, Wikipedia address or Wikidata item"
          value={data.search}
        />
      </FilterForm>
      {"found" in data
        ? (
          <>
            <CompaniesAndPlaces {...data} />
            <Articles {...data} />
          </>
        )
        : <Rising {...data} />}
    </Page>
  );
}
