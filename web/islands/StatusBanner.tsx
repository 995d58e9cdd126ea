import { useEffect, useState } from "preact/hooks";
import { SECOND } from "../../shared/time.ts";
import { sleep } from "../../shared/waiting.ts";
import { DemoHint } from "../components/DemoHint.tsx";
import { fetchJson } from "../live/fetch_json.ts";
import type { Notice } from "../server/notices.ts";

const UNREACHABLE: Notice = {
  level: "fault",
  headline: "Editwire is not answering.",
  detail:
    "This page is out of date, and will carry on when the server is back.",
};

export default function StatusBanner(
  { initial }: { initial: Notice[] },
) {
  const [notices, setNotices] = useState(initial);

  useEffect(() => {
    const gone = new AbortController();
    (async () => {
      while (!gone.signal.aborted) {
        await sleep(3 * SECOND, gone.signal);
        if (document.hidden) continue;
        setNotices(await fetchJson<Notice[]>("/api/notices") ?? [UNREACHABLE]);
      }
    })();
    return () => gone.abort();
  }, []);

  return (
    <div class="notices" role="status">
      {notices.map(({ level, headline, detail, suggestDemo }) => (
        <p key={headline} class={`notice ${level}`}>
          <strong>{headline}</strong>
          {detail && <span>{detail}</span>}
          {suggestDemo && !detail?.includes("task demo") && <DemoHint />}
          {headline !== UNREACHABLE.headline && (
            <a href="/status">
              See Status
            </a>
          )}
        </p>
      ))}
    </div>
  );
}
