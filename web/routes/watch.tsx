import { z } from "zod";
import { topicNamed } from "../../db/topics/labels.ts";
import { readWatched } from "../../db/watch/lists.ts";
import { filterValues } from "../../shared/domain/alert_filter.ts";
import { formatCount } from "../client/format.ts";
import { Command } from "../components/Command.tsx";
import { Followed } from "../components/companies/Followed.tsx";
import { Holdings } from "../components/companies/Holdings.tsx";
import { shellWords } from "../components/companies/words.ts";
import { addressOf } from "../components/Links.tsx";
import { Page } from "../components/Page.tsx";
import { Panel } from "../components/Panel.tsx";
import { State } from "../components/State.tsx";
import OwnList from "../islands/OwnList.tsx";
import Refresh from "../islands/Refresh.tsx";
import type { PageProps } from "../route.ts";
import {
  type Board,
  loadOwnBoard,
  loadStoredBoard,
} from "../server/companies/watch.ts";
import { HttpError } from "../server/http/errors.ts";
import { pageHandler } from "../server/http/page.ts";
import { keyText } from "../server/http/parameters.ts";

const MOST_SYMBOLS = 1000;

const tickers = z.string()
  .transform((text) => text.toUpperCase().split(/[\s,;$]+/).filter(Boolean))
  // Brokers write a class of shares with a dot or a slash, and Yahoo with a dash.
  .transform((all) => all.map((one) => one.replace(/[./]([ABC])$/, "-$1")))
  .transform((all) => [...new Set(all)])
  .pipe(
    z.array(filterValues.symbol)
      .max(MOST_SYMBOLS, `takes at most ${MOST_SYMBOLS} tickers`),
  );

const QUERY = {
  symbol: tickers.optional(),
  /** From the form. */
  typed: z.string().optional(),
  list: keyText.optional(),
};

interface Data extends Board {
  /** The visitor's own list. */
  own: string[];
  typed: boolean;
  lists: string[];
  /** The stored list that was asked for. */
  list?: string;
}

export const handler = pageHandler(
  { title: "Watch", styles: ["/companies.css"], query: QUERY },
  async (query, { state: { services: { sql } } }): Promise<Data> => {
    const { symbol: own = [] } = query;
    const rows = await readWatched(sql);
    const lists = [...new Set(rows.map((row) => row.list))];
    const list = topicNamed(lists, query.list ?? "") ?? undefined;
    if (query.list && query.list !== "*" && !list) {
      throw new HttpError(404, "There is no such list. /watch shows them all.");
    }
    const board = own.length > 0
      ? await loadOwnBoard(sql, own)
      : await loadStoredBoard(
        sql,
        rows.filter((row) => !list || row.list === list),
      );
    return { ...board, own, typed: Boolean(query.typed), lists, list };
  },
);

function Lists({ lists, list, own }: Data) {
  if (lists.length === 0 || (lists.length === 1 && own.length === 0)) {
    return null;
  }
  const choices = lists.length > 1 ? ["*", ...lists] : lists;
  return (
    <nav class="chips" aria-label="Stored lists">
      {choices.map((name) => (
        <a
          key={name}
          href={addressOf("/watch", { list: name })}
          aria-current={own.length === 0 && name === (list ?? "*") || undefined}
        >
          <bdi>{name === "*" ? "All lists" : name}</bdi>
        </a>
      ))}
    </nav>
  );
}

function Start() {
  return (
    <Panel title="Holdings">
      <State title="Nothing is followed yet.">
        Type a few tickers above to look now. To hear of them from then on, run
        {" "}
        <Command>watch add BA TSM</Command>, or give{" "}
        <Command>watch import</Command> your broker's positions file.
      </State>
    </Panel>
  );
}

export default function WatchPage({ data, url }: PageProps<Data>) {
  const { holdings, others, own, typed } = data;
  const unchosen = own.length === 0 && !typed && !url.searchParams.has("list");
  return (
    <Page
      title="Watch"
      lead="What touches your holdings, newest news first."
      actions={<Refresh target="board" />}
    >
      <div class="watch-bar">
        <form class="filters" method="get" aria-label="Your own list">
          <label>
            <span>Your own tickers, kept in this browser</span>
            <input
              name="symbol"
              value={own.join(" ")}
              placeholder="BA TSM 7203.T"
              autocomplete="off"
              autocapitalize="characters"
              spellcheck={false}
            />
          </label>
          <button type="submit" name="typed" value="1" class="primary">
            Show
          </button>
          <OwnList symbols={own.join()} {...{ typed, unchosen }} />
        </form>
        <Lists {...data} />
      </div>
      {own.length > 0 && (
        <p class="store-list">
          <span class="muted">
            To store this list, so that its prices and history are fetched and
            hooks can use it, run
          </span>{" "}
          <Command>watch add {shellWords(own)}</Command>
        </p>
      )}
      <div id="board" class="stack">
        {holdings.length + others.length === 0 && <Start />}
        {holdings.length > 0 && (
          <Panel
            title="Holdings"
            note={formatCount(holdings.length)}
          >
            <Holdings holdings={holdings} />
          </Panel>
        )}
        <Followed others={others} stories={data.stories} />
      </div>
    </Page>
  );
}
