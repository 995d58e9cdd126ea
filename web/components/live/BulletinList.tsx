import { changesSince } from "../../client/overview.ts";
import { articleRange } from "../../client/view.ts";
import { Age } from "../Age.tsx";
import { ArticleLink } from "../articles/ArticleLink.tsx";
import { Command } from "../Command.tsx";
import { Panel } from "../Panel.tsx";
import { Quote } from "../Quote.tsx";
import { Badge, State } from "../State.tsx";
import { Tickers } from "../Tickers.tsx";
import type { Board } from "./board.ts";

export function BulletinList({ overview, view, isNew }: Board) {
  const { bulletins } = overview;
  return (
    <Panel
      title="Bulletins"
      class={bulletins.length > 0 ? "bulletins" : "bulletins none"}
      note="Each rests on one edit"
      actions={<a href="/watch">Your watchlist</a>}
    >
      {bulletins.length === 0
        ? (
          <State
            title={overview.alerts.length > 0
              ? "No bulletin adds to the stories."
              : "No bulletin matches."}
          >
            One is issued when an edit adds news to a listed company's article,
            or to one that you follow with <Command>watch add</Command>.
          </State>
        )
        : (
          <ol class="scroller stories">
            {bulletins.map((bulletin) => (
              <li key={bulletin.id} class="bulletin quoted">
                <div class="kicker">
                  {bulletin.standing && isNew(bulletin.position, bulletin.dt) &&
                    <Badge tone="new">New</Badge>}
                  <h3>
                    <ArticleLink
                      page={bulletin}
                      query={{ to: articleRange(view).to }}
                    />
                  </h3>
                  <Age at={bulletin.dt} />
                </div>
                <Quote {...bulletin} brief />
                <Tickers
                  links={bulletin.symbol_links}
                  changes={changesSince(overview, bulletin.dt)}
                />
              </li>
            ))}
          </ol>
        )}
    </Panel>
  );
}
