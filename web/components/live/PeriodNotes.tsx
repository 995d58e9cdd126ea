import type { Connection } from "../../client/follow.ts";
import { formatCount, formatDuration } from "../../client/format.ts";
import type { Overview } from "../../client/overview.ts";
import { State } from "../State.tsx";
import type { Board } from "./board.ts";

/** Says what limits the map: a lost server, a gap, too little history, or the language filter. */
export function PeriodNotes(
  { overview: { period, comparable }, view, connection }:
    & Pick<Board, "overview" | "view">
    & { connection: Connection },
) {
  if (connection === "lost") {
    return (
      <State kind="disconnected" title="These figures are not being updated.">
        The server is not answering. This page keeps trying, and will catch up.
      </State>
    );
  }
  if (!period) return null;
  if (period.watched === 0) {
    return (
      <State kind="stale" title="Nothing was stored in this period.">
        It is a gap in the data, not a quiet time. Move the slider to a bar.
      </State>
    );
  }
  if (view.language) {
    const length = Date.parse(period.to) - Date.parse(period.from);
    return (
      <State
        kind="learning"
        title="One language has no normal level, so the map shows counts."
      >
        {period.shortened &&
          `It is counted edit by edit, which limits this period to about ${
            formatDuration(length)
          }.`}
      </State>
    );
  }
  if (!comparable) {
    return (
      <State
        kind="learning"
        title="Still learning what is normal, so the map shows counts."
      >
        Unusualness needs two earlier periods like this one in the store.
      </State>
    );
  }
  return period.watched < 0.9
    ? (
      <State kind="stale" title="Part of this period is missing.">
        Edits were stored for{" "}
        {Math.round(period.watched * 100)}% of it, and normal levels are scaled
        to that.
      </State>
    )
    : null;
}

/** The map shows only edits that have a country, so it says how many do. */
export function PlacedNote({ placed: counts }: Pick<Overview, "placed">) {
  if (!counts || counts.edits < 2) return null;
  const { edits, placed, waiting } = counts;
  const share = (part: number) => `${Math.round(100 * part / edits)}%`;
  return (
    <p class="note placed">
      {share(placed)} of the latest {formatCount(edits)}{" "}
      edits are placed in a country
      {waiting >= edits / 200 && `; ${share(waiting)} wait for Wikidata`}
    </p>
  );
}
