import { COMMAND_PREFIX } from "../../shared/settings/command_prefix.ts";
import Preferences from "../islands/Preferences.tsx";
import StatusBanner from "../islands/StatusBanner.tsx";
import type { AppProps } from "../route.ts";

const SECTIONS = [
  ["/", "Live"],
  ["/alerts", "Alerts"],
  ["/countries", "Countries"],
  ["/markets", "Markets"],
  ["/articles", "Articles"],
  ["/news", "News"],
  ["/top", "Most read"],
  ["/stale", "Stale"],
  ["/origins", "Origins"],
  ["/questions", "Questions"],
  ["/status", "Status"],
] as const;

function Navigation({ path }: { path: string }) {
  const section = `/${path.split("/")[1]}`;
  return (
    <nav aria-label="Sections">
      {SECTIONS.map(([href, label]) => (
        <a
          key={href}
          href={href}
          aria-current={href === path ? "page" : href === section || undefined}
        >
          {label}
        </a>
      ))}
    </nav>
  );
}

export default function App({ Component, state, url }: AppProps) {
  const title = [state.simulated && "Simulated", state.title, "Editwire"];
  const styles = [
    "/theme.css",
    "/shell.css",
    "/kit.css",
    "/charts.css",
    "/stories.css",
  ];
  return (
    <html
      lang="en"
      data-simulated={state.simulated ? "true" : undefined}
      data-command-prefix={COMMAND_PREFIX}
    >
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title.filter(Boolean).join(" · ")}</title>
        <link rel="icon" href="/icon.svg" type="image/svg+xml" />
        <script src="/preferences.js"></script>
        {[...styles, ...state.styles ?? []].map((href) => (
          <link key={href} rel="stylesheet" href={href} />
        ))}
      </head>
      <body>
        <header class="masthead">
          <a class="skip" href="#content">Skip to content</a>
          <a class="brand" href="/">
            <img src="/icon.svg" alt="" width="20" height="20" />
            Editwire
          </a>
          <Navigation path={url.pathname} />
          {state.simulated && (
            <p class="simulated">
              <strong>Simulated</strong> <span>None of this happened</span>
            </p>
          )}
          <Preferences />
        </header>
        <StatusBanner
          initial={state.notices ?? []}
        />
        <div id="content" tabIndex={-1}>
          <Component />
        </div>
        <footer class="colophon">
          <p>
            {state.simulated
              ? "Simulated edits, prices and news."
              : "Edits from Wikipedia, places from Wikidata."}{" "}
            Borders from Natural Earth.
          </p>
          <a href="/api/openapi.json">API</a>
          <a href="/healthz">Health</a>
          <a href="/metrics">Metrics</a>
        </footer>
      </body>
    </html>
  );
}
