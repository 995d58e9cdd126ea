import { WithCode } from "../WithCode.tsx";
import { formatDuration } from "../../client/format.ts";
import type { Status } from "../../server/status/load.ts";
import { Command } from "../Command.tsx";
import { DataTable } from "../DataTable.tsx";
import { Panel } from "../Panel.tsx";
import { Time } from "../Time.tsx";
import { formatBytes } from "./format.ts";

export function Gaps({ gaps }: Status) {
  return (
    <Panel
      title="Gaps"
      note="The latest stretches of the stream that were missed"
    >
      <DataTable
        name="Gaps"
        rows={gaps}
        empty="None is known."
        columns={[
          {
            key: "started_at",
            label: "From",
            render: (gap) => <Time at={gap.started_at} />,
          },
          {
            key: "ended_at",
            label: "Length",
            numeric: true,
            render: (gap) =>
              formatDuration(
                Date.parse(gap.ended_at) - Date.parse(gap.started_at),
              ),
          },
        ]}
      />
    </Panel>
  );
}

export function SetAside({ setAside }: Status) {
  return (
    <Panel
      title="Set aside"
      note={
        <>
          Bad records, kept to be read with <Command>sql</Command>
        </>
      }
    >
      <DataTable
        name="Records set aside"
        rows={setAside}
        empty="No record has been set aside."
        columns={[
          { key: "kept_in", label: "Table" },
          {
            key: "problem",
            label: "Problem",
            render: ({ problem }) => <bdi class="detail">{problem}</bdi>,
          },
          { key: "records", label: "Records" },
        ]}
      />
    </Panel>
  );
}

export function Disk({ tables, diskForecast }: Status) {
  return (
    <Panel
      title="Disk use"
      class="long"
      note={
        <>
          Limit it with <code>EDITWIRE_KEEP_EDITS</code> and{" "}
          <code>EDITWIRE_KEEP_NEWS</code>
        </>
      }
    >
      <p class="prose">
        <span>
          <WithCode text={`${diskForecast}.`} />
        </span>
      </p>
      <DataTable
        name="Disk use"
        rows={tables}
        columns={[
          { key: "table", label: "Table" },
          { key: "rows", label: "Rows, about", numeric: true },
          {
            key: "bytes",
            label: "Size",
            render: ({ bytes }) => formatBytes(bytes),
          },
        ]}
      />
    </Panel>
  );
}
