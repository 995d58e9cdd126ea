import type { Connection } from "../live/follow.ts";
import { formatCount, formatMinute } from "../live/format.ts";
import type { Overview } from "../live/overview.ts";

type Props = Pick<Overview, "period" | "counts"> & { connection: Connection };

const KINDS = {
  live: "Live",
  past: "Not live",
  waiting: "Waiting",
  lost: "Reconnecting",
};

/** Says which period the page shows, and whether that is now. */
export function PeriodSummary({ period, counts, connection }: Props) {
  const kind = connection === "lost" ? "lost" : period?.kind ?? "waiting";
  const { "*": total = 0, ...countries } = counts;
  return (
    <header class="summary">
      <div class="period">
        <h2>
          {!period
            ? "No edits stored yet"
            : period.kind === "live"
            ? "Last hour"
            : "Latest stored 24 hours"}
          <span class={`state ${kind}`}>{KINDS[kind]}</span>
        </h2>
        {period && (
          <p>
            {period.kind === "live"
              ? `Since ${formatMinute(period.from)} UTC`
              : `${formatMinute(period.from)} to ${
                formatMinute(period.to)
              } UTC. Nothing newer is stored.`}
          </p>
        )}
      </div>
      {period && (
        <dl class="figures">
          <div>
            <dt>Edits</dt>
            <dd>{formatCount(total)}</dd>
          </div>
          <div>
            <dt>Countries</dt>
            <dd>{Object.keys(countries).length}</dd>
          </div>
        </dl>
      )}
    </header>
  );
}
