import { useEffect, useState } from "preact/hooks";
import { SECOND } from "../../shared/time.ts";
import { sleep } from "../../shared/waiting.ts";
import { News, Prices } from "../components/status/Feeds.tsx";
import { Outcomes, Stages } from "../components/status/Pipeline.tsx";
import { Disk, Gaps, SetAside } from "../components/status/Store.tsx";
import { Headlines, Problems } from "../components/status/Summary.tsx";
import { fetchJson } from "../live/fetch_json.ts";
import type { Status } from "../server/status/load.ts";

const REFRESH = 3 * SECOND;

export default function StatusBoard({ initial }: { initial: Status }) {
  const [status, setStatus] = useState(initial);
  const [current, setCurrent] = useState(true);

  useEffect(() => {
    const gone = new AbortController();
    (async () => {
      while (!gone.signal.aborted) {
        await sleep(REFRESH, gone.signal);
        if (document.hidden) continue;
        const fresh = await fetchJson<Status>("/api/status");
        setCurrent(fresh !== null);
        if (fresh) setStatus(fresh);
      }
    })();
    return () => gone.abort();
  }, []);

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
