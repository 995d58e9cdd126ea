import type { TopicLabel } from "../../../db/topics/labels.ts";
import type { CountryHistory } from "../../server/country/load.ts";
import { ArticleLink } from "../articles/ArticleLink.tsx";
import { DataTable } from "../DataTable.tsx";
import { Panel } from "../Panel.tsx";
import { ShareBar } from "../ShareBar.tsx";
import { State } from "../State.tsx";
import { Time } from "../Time.tsx";

export function TopicRanking(
  { history: { totals, topic: chosen }, topics, addressFor }: {
    history: CountryHistory;
    topics: TopicLabel[];
    addressFor(topic: string): string;
  },
) {
  const all = totals.get("all") ?? 0;
  const rows = topics.filter(({ key, enabled }) => enabled || key === chosen)
    .map(({ key, label }) => {
      const human_edits = totals.get(key) ?? 0;
      return {
        topic: key,
        label,
        human_edits,
        share: all && human_edits / all,
      };
    }).sort((a, b) => b.human_edits - a.human_edits);
  return (
    <Panel title="By topic" note="An edit may have several topics, or none">
      <DataTable
        name="Topics"
        rows={rows}
        columns={[
          {
            key: "topic",
            label: "Topic",
            render: ({ topic, label }) => (
              <a href={addressFor(topic)} aria-current={topic === chosen}>
                <bdi>{label}</bdi>
              </a>
            ),
          },
          { key: "human_edits", label: "Edits by people" },
          {
            key: "share",
            label: "Share",
            render: ({ share }) => (
              <ShareBar share={share} most={rows[0]?.share} />
            ),
          },
        ]}
      />
    </Panel>
  );
}

export function PageRanking(
  { history: { pages, since, totals, topic }, range }: {
    history: CountryHistory;
    range: Record<string, string | undefined>;
  },
) {
  const counted = totals.get(topic);
  return (
    <Panel
      title="Top pages"
      note={since
        ? (
          <>
            In its latest edits only, since <Time at={since} />
          </>
        )
        : "By people editing, in the edits still stored"}
    >
      <DataTable
        name="Top pages"
        rows={pages}
        exported={pages}
        columns={[
          {
            key: "title",
            label: "Article",
            render: (page) => <ArticleLink page={page} query={range} />,
          },
          { key: "editors", label: "People" },
          { key: "edits", label: "Edits" },
          { key: "languages", label: "Languages", optional: true },
        ]}
        empty={counted
          ? (
            <State title="No edits to rank.">
              The counts above outlive the edits themselves, which retention
              removes.
            </State>
          )
          : (
            <State title="Nobody edited its articles on this topic in the period." />
          )}
      />
    </Panel>
  );
}
