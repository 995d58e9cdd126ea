import { COMMAND_PREFIX } from "../../shared/settings/command_prefix.ts";
import { PipelineContext } from "../components/HowToFill.tsx";
import { Navigation } from "../components/Navigation.tsx";
import Preferences from "../islands/Preferences.tsx";
import StatusBanner from "../islands/StatusBanner.tsx";
import type { AppProps } from "../route.ts";

/** Open Graph, which chats and social sites read to preview a link. */
function Preview({ title, simulated, preview }: AppProps["state"]) {
  if (!preview) return null;
  const mark = simulated ? "Simulated: " : "";
  return (
    <>
      <meta name="description" content={mark + preview} />
      <meta property="og:site_name" content="Editwire" />
      <meta property="og:type" content="article" />
      <meta property="og:title" content={mark + title} />
      <meta property="og:description" content={mark + preview} />
      <meta name="twitter:card" content="summary" />
    </>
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
        <Preview {...state} />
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
          {!state.searching && (
            <form class="find" role="search" action="/articles">
              <input
                type="search"
                name="search"
                dir="auto"
                aria-label="Search Editwire"
                placeholder="Search: BA, Iran, Škoda…"
              />
            </form>
          )}
          {state.simulated && (
            <p class="simulated">
              <strong>Simulated</strong> <span>None of this happened</span>
            </p>
          )}
        </header>
        <StatusBanner
          initial={state.notices ?? []}
        />
        <div id="content" tabIndex={-1}>
          <PipelineContext.Provider value={state.pipeline ?? "idle"}>
            <Component />
          </PipelineContext.Provider>
        </div>
        <footer class="colophon">
          <p>
            {state.simulated
              ? "Simulated edits, prices and news."
              : "Edits from Wikipedia, places from Wikidata."}{" "}
            Borders from Natural Earth.
          </p>
          <Preferences />
          <a href="/api/openapi.json">API</a>
          <a href="/healthz">Health</a>
          <a href="/metrics">Metrics</a>
        </footer>
      </body>
    </html>
  );
}
