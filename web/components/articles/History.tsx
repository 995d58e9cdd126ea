import {
  type Edition,
  MOST_EDITS_DRAWN,
} from "../../../db/edits/article_history.ts";
import { DAY } from "../../../shared/time/time.ts";
import { articleUrl, diffUrl } from "../../../shared/domain/wikis.ts";
import type { Point } from "../../charts/shapes.ts";
import { stepName } from "../../charts/steps.ts";
import type { TimePanel } from "../../charts/time_series.ts";
import TimeChart from "../../islands/TimeChart.tsx";
import {
  bytesChanged,
  formatChange,
  formatCount,
} from "../../client/format.ts";
import { languageName } from "../../client/languages.ts";
import { plainSummary } from "../../client/summary.ts";
import type { ArticleHistory } from "../../server/articles.ts";
import { wholeSteps } from "../../server/recording.ts";
import { AlertTable, markersOf } from "../country/alerts.tsx";
import { DataTable } from "../DataTable.tsx";
import { Editor } from "../Editor.tsx";
import { Figure, Figures } from "../Figures.tsx";
import { Outside } from "../Links.tsx";
import { Panel } from "../Panel.tsx";
import { Badge } from "../State.tsx";
import { Time } from "../Time.tsx";

const LANGUAGE_TONES = [1, 3, 4, 5] as const;

type Props = { history: ArticleHistory };

function ArticleChart({ history }: Props) {
  const { editions, step, steps } = history;
  function pointsOf(some: Edition[]): Point[] {
    const sums = new Map<number, number>();
    for (const [at, edits] of some.flatMap((edition) => edition.steps)) {
      sums.set(at, (sums.get(at) ?? 0) + edits);
    }
    return steps.map((
      { at, watched },
    ) => [at + step / 2, sums.get(at) ?? (watched ? 0 : null)]);
  }
  const panelOf = (
    label: string,
    some: Edition[],
    tone: TimePanel["series"][number]["tone"],
    height = 48,
  ): TimePanel => ({
    label,
    height,
    series: [{ label, kind: "bars", tone, points: pointsOf(some) }],
  });
  const others = editions.slice(LANGUAGE_TONES.length);
  const byLanguage = [
    ...editions.slice(0, LANGUAGE_TONES.length).map((edition, i) =>
      panelOf(languageName(edition.wiki), [edition], LANGUAGE_TONES[i])
    ),
    ...others.length > 0 ? [panelOf("Other languages", others, "muted")] : [],
  ];

  return (
    <TimeChart
      title={`Edits in each ${stepName(step)}`}
      description="Edits over time in all languages together, then in the busiest ones."
      {...wholeSteps(history.span, step)}
      precision={step >= DAY ? "day" : "minute"}
      panels={[
        panelOf("All languages", editions, 2, 140),
        ...editions.length > 1 ? byLanguage : [],
      ]}
      markers={markersOf(history.alerts)}
      gaps={history.gaps}
    />
  );
}

function Languages({ history }: Props) {
  const rows = history.editions.map(({ steps: _, ...edition }) => edition);
  return (
    <DataTable
      name="Languages"
      rows={rows}
      exported={rows}
      columns={[
        { key: "wiki", label: "Language", render: (e) => languageName(e.wiki) },
        {
          key: "title",
          label: "On Wikipedia",
          render: (page) => (
            <Outside class="long" href={articleUrl(page)}>
              <bdi>{page.title}</bdi>
            </Outside>
          ),
        },
        { key: "editors", label: "People" },
        { key: "edits", label: "Edits" },
        {
          key: "first_edit_at",
          label: "First edit",
          numeric: true,
          optional: true,
        },
      ]}
    />
  );
}

function Edits({ history }: Props) {
  const rows = history.edits.map(({ old_len, ...edit }) => ({
    ...edit,
    bytes: bytesChanged({ ...edit, old_len }),
    url: diffUrl(edit),
  }));
  return (
    <DataTable
      name="Latest edits"
      rows={rows}
      exported={rows}
      columns={[
        { key: "dt", label: "Time" },
        {
          key: "url",
          label: "Change",
          render: ({ url, rev_new }) => (
            <Outside href={url}>{rev_new ? "diff" : "history"}</Outside>
          ),
        },
        {
          key: "wiki",
          label: "Language",
          optional: true,
          render: (e) => languageName(e.wiki),
        },
        {
          key: "user_text",
          label: "Editor",
          render: ({ user_text, bot }) => (
            <>
              <Editor name={user_text} /> {bot && <Badge>Bot</Badge>}
            </>
          ),
        },
        {
          key: "comment",
          label: "Summary",
          optional: true,
          render: ({ comment }) => (
            <bdi class="long">{plainSummary(comment)}</bdi>
          ),
        },
        { key: "bytes", label: "Bytes", render: (e) => formatChange(e.bytes) },
      ]}
    />
  );
}

export function History({ history }: Props) {
  const { editions, edits: [latest], alerts, cut } = history;
  const [first] = editions.toSorted((a, b) =>
    +a.first_edit_at - +b.first_edit_at
  );
  return (
    <>
      <Figures>
        <Figure label="Edits">
          {formatCount(editions.reduce((sum, { edits }) => sum + edits, 0))}
          {cut && "+"}
        </Figure>
        <Figure label="Languages">{editions.length}</Figure>
        <Figure label="Alerts">{alerts.length}</Figure>
        {first && (
          <Figure
            label="First in the period"
            note={<Time at={first.first_edit_at} />}
          >
            {languageName(first.wiki)}
          </Figure>
        )}
        {latest && (
          <Figure label="Latest" note={<Time at={latest.dt} />}>
            {languageName(latest.wiki)}
          </Figure>
        )}
      </Figures>
      <Panel
        title="Timeline"
        note={cut
          ? `Only the period's latest ${formatCount(MOST_EDITS_DRAWN)} edits`
          : "Each language on its own scale"}
      >
        <ArticleChart history={history} />
      </Panel>
      <div class="columns lists">
        <Panel title="Languages">
          <Languages history={history} />
        </Panel>
        <Panel title="Alerts">
          <AlertTable alerts={alerts} />
        </Panel>
      </div>
      <Panel title="Latest edits">
        <Edits history={history} />
      </Panel>
    </>
  );
}
