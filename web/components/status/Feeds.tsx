import type { Status } from "../../server/status/load.ts";
import { Command } from "../Command.tsx";
import { DataTable } from "../DataTable.tsx";
import { Figure, Figures } from "../Figures.tsx";
import { Panel } from "../Panel.tsx";
import { Badge, State } from "../State.tsx";
import { Time } from "../Time.tsx";
import { formatAge } from "./format.ts";

function NoFeed({ feed, what }: { feed: string; what: string }) {
  return (
    <State title={`No ${what} yet.`}>
      The feed runs with <Command>start</Command> when{" "}
      <code>EDITWIRE_FEEDS</code> includes <code>{feed}</code>.{" "}
      <Command>import {feed}</Command> loads the past.
    </State>
  );
}

function FeedState(
  { feed_state: state, feed_detail }: Status["prices"][number],
) {
  const tone = state === "ok"
    ? "good"
    : state === "waiting"
    ? "plain"
    : "caution";
  return (
    <>
      <Badge tone={tone}>{state}</Badge> <bdi class="detail">{feed_detail}</bdi>
    </>
  );
}

export function Prices({ prices, now }: Status) {
  const age = (at: string | null) => at ? formatAge(at, now) : "–";
  return (
    <Panel title="Prices" note="Markets in trouble come first" class="long">
      <DataTable
        name="Price feeds"
        rows={prices}
        exported={prices}
        empty={<NoFeed feed="prices" what="polled prices" />}
        columns={[
          { key: "symbol", label: "Symbol" },
          {
            key: "feed_state",
            label: "State",
            render: (row) => <FeedState {...row} />,
          },
          { key: "last_day", label: "Last close", numeric: true },
          {
            key: "last_minute",
            label: "Last quote",
            numeric: true,
            optional: true,
            render: (row) =>
              age(row.last_minute),
          },
          {
            key: "checked_at",
            label: "Asked",
            numeric: true,
            optional: true,
            render: (row) =>
              age(row.checked_at),
          },
        ]}
      />
    </Panel>
  );
}

export function News({ news, now }: Status) {
  return (
    <Panel title="News">
      {!news ? <NoFeed feed="gdelt" what="news" /> : (
        <Figures>
          <Figure
            label="Latest"
            note={<Time at={news.latest} />}
          >
            {formatAge(news.latest, now)}
          </Figure>
          <Figure label="English" note="quarter-hours of the last day">
            {news.english} of {news.quarters}
          </Figure>
          <Figure label="Translated" note="quarter-hours of the last day">
            {news.translated} of {news.quarters}
          </Figure>
        </Figures>
      )}
    </Panel>
  );
}
