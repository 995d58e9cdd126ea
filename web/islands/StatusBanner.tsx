import { useState } from "preact/hooks";
import { DemoHint } from "../components/DemoHint.tsx";
import { WithCode } from "../components/WithCode.tsx";
import { usePolling } from "../client/polling.ts";
import type { Notice } from "../server/status/notices.ts";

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

  usePolling<Notice[]>("/api/notices", (fresh) => {
    setNotices(fresh ?? [UNREACHABLE]);
  });

  return (
    <div class="notices" role="status">
      {notices.map(({ level, headline, detail, suggestDemo }) => (
        <p key={headline} class={`notice ${level}`}>
          <strong>{headline}</strong>
          {detail && (
            <span>
              <WithCode text={detail} />
            </span>
          )}
          {suggestDemo && !detail?.includes(" demo`") && <DemoHint />}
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
