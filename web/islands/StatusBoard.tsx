import { useState } from "preact/hooks";
import { News, Prices } from "../components/status/Feeds.tsx";
import { Outcomes, Stages } from "../components/status/Pipeline.tsx";
import { Disk, Gaps, SetAside } from "../components/status/Store.tsx";
import { Headlines, Problems } from "../components/status/Summary.tsx";
import { usePolling } from "../client/polling.ts";
import type { Status } from "../server/status/load.ts";

export default function StatusBoard({ initial }: { initial: Status }) {
  const [status, setStatus] = useState(initial);
  const [current, setCurrent] = useState(true);

  usePolling<Status>("/api/status", (fresh) => {
    setCurrent(fresh !== null);
    if (fresh) setStatus(fresh);
  });

  return (
    <div class="stack status">
      <Problems {...status} current={current} />
      <Headlines {...status} />
      <div class="columns">
        <div class="stack">
          <Stages {...status} />
          <Outcomes {...status} />
          <Gaps {...status} />
          <SetAside {...status} />
        </div>
        <div class="stack">
          <Prices {...status} />
          <News {...status} />
          <Disk {...status} />
        </div>
      </div>
    </div>
  );
}
