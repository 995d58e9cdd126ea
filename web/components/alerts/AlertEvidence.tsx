import type { Spike } from "../../../db/spikes/reads.ts";
import { DAY, isoDay } from "../../../shared/time/time.ts";
import { formatChange } from "../../client/format.ts";
import { languageName } from "../../client/languages.ts";
import { plainSummary } from "../../client/summary.ts";
import { ArticleLink } from "../articles/ArticleLink.tsx";
import { DataTable } from "../DataTable.tsx";
import { Editor } from "../Editor.tsx";
import { Outside } from "../Links.tsx";
import { Panel } from "../Panel.tsx";
import { Time } from "../Time.tsx";

const partOf = (shown: number, all: number) =>
  shown < all && `The busiest ${shown} of ${all}`;

/** From the day before an alert to the day after, or to the newest edit while it is open. */
function daysAround({ started_at, ended_at }: Spike) {
  return {
    from: isoDay(+started_at - DAY),
    to: ended_at ? isoDay(+ended_at + DAY) : undefined,
  };
}

/** Who edited what, down to each diff. */
export function AlertEvidence({ alert }: { alert: Spike }) {
  const { pages, page_count, languages, editors, diffs } = alert.evidence;
  // Edits from a file without sizes are all stored as no change.
  const sized = diffs.some(({ bytes }) => bytes !== 0);
  return (
    <div class="evidence">
      <Panel title="Edits" note="The first and the latest">
        <DataTable
          name="Edits"
          rows={diffs}
          exported={diffs}
          columns={[
            {
              key: "at",
              label: "Time",
              render: ({ at }) => <Time at={at} precision="second" />,
            },
            {
              key: "url",
              label: "Change",
              render: ({ url }) => (
                <Outside href={url}>
                  {url.includes("&diff=") ? "diff" : "history"}
                </Outside>
              ),
            },
            { key: "title", label: "Article" },
            {
              key: "wiki",
              label: "Language",
              optional: true,
              render: ({ wiki }) => languageName(wiki),
            },
            {
              key: "user",
              label: "Editor",
              optional: true,
              render: ({ user }) => <Editor name={user} />,
            },
            {
              key: "comment",
              label: "Summary",
              optional: true,
              render: ({ comment }) => (
                <bdi class="long">{plainSummary(comment)}</bdi>
              ),
            },
            {
              key: "bytes",
              label: "Bytes",
              optional: true,
              render: ({ bytes }) => formatChange(sized ? bytes : null),
            },
          ]}
        />
      </Panel>
      <div class="stack">
        <Panel title="Articles" note={partOf(pages.length, page_count)}>
          <DataTable
            name="Articles"
            rows={pages}
            exported={pages}
            columns={[
              {
                key: "title",
                label: "Article",
                render: (page) => (
                  <ArticleLink page={page} query={daysAround(alert)} />
                ),
              },
              {
                key: "wiki",
                label: "Language",
                render: ({ wiki }) => languageName(wiki),
              },
              { key: "editors", label: "People" },
              { key: "edits", label: "Edits" },
            ]}
          />
        </Panel>
        <Panel title="Languages">
          <DataTable
            name="Languages"
            rows={languages}
            columns={[
              {
                key: "wiki",
                label: "Wikipedia",
                render: ({ wiki }) => languageName(wiki),
              },
              { key: "editors", label: "People" },
            ]}
          />
        </Panel>
        <Panel title="Editors" note={partOf(editors.length, alert.editors)}>
          <DataTable
            name="Editors"
            rows={editors}
            columns={[{
              key: "name",
              label: "Editor",
              render: ({ name }) => <Editor name={name} />,
            }, {
              key: "edits",
              label: "Edits",
            }]}
          />
        </Panel>
      </div>
    </div>
  );
}
