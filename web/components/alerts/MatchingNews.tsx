import type { Story } from "../../../signals/news_match.ts";
import type { AlertInFull } from "../../server/stories/alert.ts";
import { Command } from "../Command.tsx";
import { type Column, DataTable } from "../DataTable.tsx";
import { NewsLink } from "../NewsLink.tsx";
import { Panel } from "../Panel.tsx";
import { Badge, State } from "../State.tsx";

const COLUMNS: Column<Story>[] = [
  {
    key: "url",
    label: "Story",
    render: ({ url }) => <NewsLink url={url} />,
  },
  { key: "added_at", label: "First seen" },
  { key: "words", label: "Words in common", optional: true },
  { key: "place", label: "Place", optional: true },
  {
    key: "strength",
    label: "Match",
    render: ({ strength }) => (
      <Badge tone={strength === "strong" ? "good" : "plain"}>{strength}</Badge>
    ),
  },
];

export function MatchingNews({ news, story }: AlertInFull) {
  return (
    <Panel title="In the news" note="From GDELT, matched by words and country">
      <State title={news.summary}>
        {news.status === "no-data" && !story.published && (
          <>
            Add that time with <Command>import gdelt</Command>.
          </>
        )}
      </State>
      {news.stories.length > 0 && (
        <DataTable
          name="Matching news"
          columns={COLUMNS}
          rows={news.stories}
          exported={news.stories}
        />
      )}
    </Panel>
  );
}
