import { formatCount, formatEdits } from "../../client/format.ts";
import type { Status } from "../../server/status/load.ts";
import { Command } from "../Command.tsx";
import { Figure, Figures } from "../Figures.tsx";
import { Panel } from "../Panel.tsx";
import { Badge, State } from "../State.tsx";
import { Time } from "../Time.tsx";
import { WithCode } from "../WithCode.tsx";
import { formatAge, formatBytes, formatShare } from "./format.ts";

export function Problems(
  { problems, regional, now, current }: Status & { current: boolean },
) {
  const calm = current && problems.length === 0;
  return (
    <Panel
      title="Health"
      note={
        <>
          As of <Time at={now} precision="second" />
        </>
      }
    >
      {!current && (
        <State kind="disconnected" title="This page is out of date.">
          Editwire or its database is not answering. Check that both are
          running; the page keeps trying.
        </State>
      )}
      <ul class="problems">
        {calm && (
          <li>
            <Badge tone="good">Good</Badge>
            <strong>Nothing needs attention.</strong>
          </li>
        )}
        {problems.map(({ level, headline, advice }) => (
          <li key={headline}>
            <Badge tone={level}>{level === "fault" ? "Fault" : "Check"}</Badge>
            <p>
              <strong>{headline}</strong> <WithCode text={advice} />
            </p>
          </li>
        ))}
        {regional.learning && (
          <li>
            <Badge>Learning</Badge>
            <p>
              {regional.detail} Wait, or give it history with{" "}
              <Command>replay</Command>.
            </p>
          </li>
        )}
        {!regional.learning && regional.detail && (
          <li>
            <Badge>Note</Badge>
            <p>{regional.detail}</p>
          </li>
        )}
      </ul>
    </Panel>
  );
}

export function Headlines({ edits, counts, tables, now }: Status) {
  return (
    <div class="panel">
      <Figures>
        <Figure
          label="Newest edit"
          note={edits.newest && <Time at={edits.newest} />}
        >
          {edits.newest ? formatAge(edits.newest, now) : "None"}
        </Figure>
        <Figure
          label="Events seen"
          note={`${formatCount(counts.inFlight)} in flight`}
        >
          {formatCount(counts.seen)}
        </Figure>
        <Figure
          label="Placed in a country"
          note={`of ${formatEdits(edits.edits)} in the latest hour`}
        >
          {formatShare(edits.located, edits.edits)}
        </Figure>
        <Figure
          label="Lookup backlog"
          note={`articles; ${formatCount(edits.pending)} stored edits pending`}
        >
          {formatCount(counts.backlog)}
        </Figure>
        <Figure label="Disk use" note="tables and indexes">
          {formatBytes(tables.reduce((sum, { bytes }) => sum + bytes, 0))}
        </Figure>
      </Figures>
    </div>
  );
}
