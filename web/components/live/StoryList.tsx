import { formatDay } from "../../client/clock.ts";
import { changesSince, type Overview } from "../../client/overview.ts";
import { scopeOf } from "../../client/scope.ts";
import type { ListedStory } from "../../client/stories.ts";
import { historyAddress, PERIODS } from "../../client/view.ts";
import { DownloadButtons } from "../DownloadButtons.tsx";
import { Move } from "../Figures.tsx";
import { addressOf } from "../Links.tsx";
import { Panel } from "../Panel.tsx";
import { State } from "../State.tsx";
import { StoryCard } from "../stories/StoryCard.tsx";
import { type Board, topicLabel } from "./board.ts";
import { NotifyButton } from "./NotifyButton.tsx";

function StoryItem(
  { story, overview, view, names, topics, isNew }: Board & {
    story: ListedStory;
  },
) {
  const { kind, country_codes, detected_at, position, latest } = story;
  const index = country_codes.map((code) => overview.quotes[code]).find(
    Boolean,
  );
  return (
    <StoryCard
      story={story}
      mark={kind === "dispute" || !isNew(latest.position, latest.at)
        ? undefined
        : isNew(position, detected_at)
        ? "New"
        : "Updated"}
      changes={changesSince(overview, detected_at)}
    >
      {country_codes.slice(0, 2).map((code) => (
        <a key={code} href={historyAddress(code, view)}>
          {names.get(code) ?? code}
        </a>
      ))}
      {story.topics.slice(0, 2).map((key) => (
        <span key={key}>{topicLabel(topics, key)}</span>
      ))}
      {index && kind !== "dispute" && (
        <span class="market">
          {index.name} <Move change={index.change} />
          {index.priced_at < detected_at
            ? ` on ${formatDay(index.day)}, before the alert`
            : ` on ${formatDay(index.day)}`}
        </span>
      )}
    </StoryCard>
  );
}

function NoStories({ period, pipeline }: Overview) {
  if (pipeline === "filling") {
    return (
      <State kind="learning" title="The demo is still filling.">
        Stories appear here once its history is stored.
      </State>
    );
  }
  if (!period) return <State title="No edits have arrived yet." />;
  if (pipeline === "unchecked") {
    return (
      <State kind="stale" title="Edits are not being checked for alerts.">
        <a href="/status">Status</a> says why.
      </State>
    );
  }
  return (
    <State
      title={period.kind === "live"
        ? "Nothing is surging."
        : "No alert was open at that time."}
    >
      An alert opens when far more people than usual edit an article, or a
      country's articles.
    </State>
  );
}

/** Newest first, and then edit wars, which are seldom news. */
export function StoryList(board: Board) {
  const { overview, view, isNew } = board;
  const { alerts, period } = overview;
  const stories = alerts.filter(({ kind }) => kind !== "dispute");
  const disputes = alerts.filter(({ kind }) => kind === "dispute");
  const unseen = stories.filter((s) => isNew(s.position, s.detected_at)).length;
  const reach = PERIODS[period?.name === "7d" ? "7d" : "24h"].label;
  const items = (some: ListedStory[]) =>
    some.map((story) => <StoryItem key={story.id} story={story} {...board} />);
  return (
    <Panel
      title="Stories"
      class="alerts"
      note={unseen > 0 ? <b>{unseen} new</b> : `Within ${reach}`}
      actions={<NotifyButton {...board} />}
    >
      <div class="scroller">
        {stories.length === 0
          ? <NoStories {...overview} />
          : <ol class="stories">{items(stories)}</ol>}
        {disputes.length > 0 && (
          <details class="disputes">
            <summary>
              Edit wars, which are seldom news ({disputes.length})
            </summary>
            <ol class="stories">{items(disputes)}</ol>
          </details>
        )}
      </div>
      <footer class="actions">
        <a href={addressOf("/alerts", scopeOf(view))}>All alerts</a>
        {alerts.length > 0 && (
          <DownloadButtons
            name="Alerts"
            rows={() =>
              alerts.map(({ course: _, latest: __, headline, ...story }) => ({
                ...story,
                headline: headline?.text ?? null,
                headline_url: headline?.url ?? null,
              }))}
          />
        )}
      </footer>
    </Panel>
  );
}
