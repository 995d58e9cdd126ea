import type { AppProps } from "../route.ts";

export default function App({ Component, state }: AppProps) {
  const title = [state.simulated && "Simulated", state.title, "Editwire"];
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title.filter(Boolean).join(" · ")}</title>
        <link rel="icon" href="/icon.svg" type="image/svg+xml" />
        <link rel="stylesheet" href="/theme.css" />
        <link rel="stylesheet" href="/live.css" />
      </head>
      <body>
        <header class="masthead">
          <a class="brand" href="/">
            <img src="/icon.svg" alt="" width="22" height="22" />
            Editwire
          </a>
          <p class="tagline">Where Wikipedia is being rewritten</p>
          {state.simulated && (
            <p class="simulated">
              <strong>Simulated</strong> These edits never happened
            </p>
          )}
        </header>
        <Component />
        <footer class="colophon">
          <p>
            {state.simulated
              ? "Simulated edits."
              : "Edits from Wikipedia, places from Wikidata."}{" "}
            Borders from Natural Earth. Times in UTC.
          </p>
          <a href="/healthz">Health</a>
          <a href="/metrics">Metrics</a>
        </footer>
      </body>
    </html>
  );
}
