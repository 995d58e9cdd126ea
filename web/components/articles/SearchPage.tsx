import {
  type FoundArticle,
  LATEST_SEARCHED,
  MOST_EDITS_COUNTED,
} from "../../../db/edits/article_search.ts";
import type { BusySubject } from "../../../db/counts/trending.ts";
import { formatCount } from "../../client/format.ts";
import { languageName } from "../../client/languages.ts";
import { Command } from "../Command.tsx";
import { type Column, DataTable } from "../DataTable.tsx";
import { DemoHint } from "../DemoHint.tsx";
import { Field, FilterForm } from "../FilterForm.tsx";
import { Page } from "../Page.tsx";
import { Panel } from "../Panel.tsx";
import { State } from "../State.tsx";
import { ArticleLink } from "./ArticleLink.tsx";
import { CountryLinks } from "./CountryLinks.tsx";

type Suggestion = Omit<BusySubject, "earlier_editors" | "server_url">;

export type Search =
  | { search: string; found: FoundArticle[] }
  | { search?: undefined; rising: Suggestion[] };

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

function Found({ found }: { found: FoundArticle[] }) {
  return (
    <Panel
      title="Results"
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
            Search above for any stored article, or record new edits with{" "}
            <Command>start</Command>. <DemoHint />
          </State>
        }
      />
    </Panel>
  );
}

export function SearchPage({ data }: { data: Search }) {
  return (
    <Page
      title="Articles"
      lead="Find an article, and follow its edits across every language."
    >
      <FilterForm submit="Search">
        <Field
          name="search"
          type="search"
          label="Title, Wikipedia address or Wikidata item"
          value={data.search}
        />
      </FilterForm>
      {"found" in data ? <Found {...data} /> : <Rising {...data} />}
    </Page>
  );
}
