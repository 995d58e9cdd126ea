import { formatCount, formatEdits } from "../../client/format.ts";
import Reload from "../../islands/Reload.tsx";
import type { CompanyRecord } from "../../server/companies/company.ts";
import type { Holding } from "../../server/companies/holdings.ts";
import { Command } from "../Command.tsx";
import { Figure, Figures, Move } from "../Figures.tsx";
import { State } from "../State.tsx";
import { formatMultiple, formatPrice, shellWords } from "./words.ts";

export function CompanyFigures({ holding }: { holding: Holding }) {
  const { market, recent_views, usual_views, views_day } = holding;
  const views = recent_views.at(-1);
  return (
    <Figures>
      {market && market.price !== null
        ? (
          <>
            <Figure
              label={`Price of ${market.symbol}`}
              note={[market.currency, market.day].filter(Boolean).join(", ")}
            >
              {formatPrice(market.price)}
            </Figure>
            <Figure
              label="Move"
              note={market.doubt ?? "Since the close before"}
            >
              <Move change={market.change} />
            </Figure>
          </>
        )
        : (
          <Figure label="Price" note={market?.feed_detail ?? "None yet"}>
            –
          </Figure>
        )}
      {views !== undefined && (
        <Figure
          label={`Readers on ${views_day}`}
          note={usual_views !== null &&
            `${formatMultiple(views, usual_views)} the usual ${
              formatCount(Math.round(usual_views))
            }`}
        >
          {formatCount(views)}
        </Figure>
      )}
      {holding.company && (
        <Figure
          label="Editors of the company's article"
          note={`${
            formatEdits(holding.edits)
          } in 24 hours, not counting its products`}
        >
          {formatCount(holding.editors)}
        </Figure>
      )}
    </Figures>
  );
}

/** Says why the company's past is missing, while it is. */
export function HistoryState(
  { record: { holding, lists, page }, here }: {
    record: CompanyRecord;
    here: string;
  },
) {
  const { company, symbol, progress, problem } = holding;
  if (!company) return null;
  if (lists.length === 0) {
    return (
      <State kind="learning" title="No list follows this company.">
        <Command>watch add {shellWords([symbol])}</Command>{" "}
        fetches its prices, its readers since 2015 and five years of editing,
        and keeps them up.
      </State>
    );
  }
  if (problem) {
    return (
      <State
        kind="stale"
        title="Its history is delayed, and will be tried again."
      >
        <bdi>{problem}</bdi>
      </State>
    );
  }
  if (progress === 1) {
    return page
      ? null
      : <State kind="learning" title="It has no article on Wikipedia." />;
  }
  return (
    <State
      kind="learning"
      title="Fetching its readers since 2015, and five years of editing."
    >
      <span class="fetching">
        <progress value={progress ?? 0} aria-label="History fetched" />
        {progress
          ? (
            <>
              {Math.floor(progress * 100)}% <Reload href={here} />
            </>
          )
          : (
            <>
              It waits its turn while <Command>start</Command> or{" "}
              <Command>feeds</Command> runs.
            </>
          )}
      </span>
    </State>
  );
}
