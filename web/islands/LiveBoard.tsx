import { useEffect, useMemo, useState } from "preact/hooks";
import { CountryRanking } from "../components/CountryRanking.tsx";
import { DemoHint } from "../components/DemoHint.tsx";
import { EditList } from "../components/EditList.tsx";
import { PeriodSummary } from "../components/PeriodSummary.tsx";
import { WorldMap } from "../components/WorldMap.tsx";
import { type Connection, followOverview } from "../live/follow.ts";
import type { ListedEdit, Overview } from "../live/overview.ts";
import type { Place } from "../live/places.ts";

interface Props {
  initial: Overview;
  topic: string;
  places: Place[];
  simulated: boolean;
}

export default function LiveBoard(
  { initial, topic, places, simulated }: Props,
) {
  const [{ period, counts, edits }, onOverview] = useState(initial);
  const [connection, onConnection] = useState<Connection>("connecting");
  const [paused, setPaused] = useState<ListedEdit[] | null>(null);
  const names = useMemo(() => new Map(places.map((p) => [p.code, p.name])), [
    places,
  ]);

  useEffect(() => {
    const gone = new AbortController();
    followOverview(initial, topic, { onOverview, onConnection }, gone.signal);
    return () => gone.abort();
  }, [initial, topic]);

  return (
    <div class="board" data-connection={connection}>
      <section class="panel atlas" aria-label="Edits by country">
        <PeriodSummary
          period={period}
          counts={counts}
          connection={connection}
        />
        <WorldMap places={places} counts={counts} />
        <CountryRanking counts={counts} names={names} />
      </section>
      <section class="panel feed" aria-labelledby="feed-heading">
        <header>
          <h2 id="feed-heading">Latest edits</h2>
          {connection !== "connecting" && (
            <button
              type="button"
              onClick={() => setPaused(paused ? null : edits)}
            >
              {paused ? "Resume" : "Pause"}
            </button>
          )}
        </header>
        {edits.length > 0
          ? <EditList edits={paused ?? edits} names={names} />
          : period
          ? (
            <p class="empty">
              No edits on this topic in this period.{" "}
              <a href="/">Show all topics</a>
            </p>
          )
          : (
            <p class="empty">
              Edits appear here as they are stored. {!simulated && <DemoHint />}
            </p>
          )}
      </section>
    </div>
  );
}
