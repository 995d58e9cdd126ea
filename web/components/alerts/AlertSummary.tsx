import { MINUTE } from "../../../shared/time/time.ts";
import { formatCount, formatDuration } from "../../client/format.ts";
import type { AlertInFull } from "../../server/stories/alert.ts";
import { headlineOf } from "../../server/stories/group.ts";
import { Figure, Figures } from "../Figures.tsx";
import { Quote } from "../Quote.tsx";
import { Tickers } from "../Tickers.tsx";

const NAMED = 3;

const named = (sites: string[]) =>
  sites.slice(0, NAMED).join(", ") +
  (sites.length > NAMED ? ` and ${sites.length - NAMED} more` : "");

const shareText = (share: number) => `${Math.round(100 * share)}%`;

/** A lead is claimed only over GDELT, and never when editors were citing the news. */
function WhoWasFirst({ story: { published }, news }: AlertInFull) {
  if (published) {
    return (
      <Figure label="Who was first" note={`by ${named(published.by)}`}>
        Already published
      </Figure>
    );
  }
  const lead = formatDuration((news.lead_minutes ?? 0) * MINUTE);
  const [answer, note] = {
    wikipedia: [`${lead} before GDELT`, "others may have had it sooner"],
    news: ["The news", `GDELT had it ${lead} earlier`],
    neither: ["A tie with GDELT", "in the same quarter-hour"],
    unknown: ["Unknown", "no source or news to go by"],
  }[news.earlier ?? "unknown"];
  return <Figure label="Who was first" note={note}>{answer}</Figure>;
}

/** The ten-second answer: what happened, what it touches, and how far to trust it. */
export function AlertSummary(full: AlertInFull) {
  const { alert, others, story: { trust, additions } } = full;
  const headline = headlineOf(alert);
  const told = others.find((other) => other.headline);
  const borrowed = told && headlineOf(told);
  const ofEdits = `of ${formatCount(trust.edits)} edits`;
  return (
    <section class="panel summary" aria-label="What happened">
      <div class="prose">
        {headline ? <Quote {...headline} /> : told && borrowed
          ? (
            <>
              <p class="note">
                From{" "}
                <a href={`/alerts/${told.id}`}>
                  <bdi>{told.title}</bdi>
                </a>, in the same story
              </p>
              <Quote {...borrowed} />
            </>
          )
          : (
            <p class="muted">
              No headline: {additions.length > 0
                ? "nothing that editors added is clearly the news."
                : "no text that editors added is stored."}
            </p>
          )}
        <Tickers links={alert.symbol_links} all />
      </div>
      <div role="group" aria-label="How far to trust it">
        <Figures>
          <Figure
            label="Independent sources"
            note={additions.length > 0
              ? named(trust.publishers)
              : "no text is stored"}
          >
            {additions.length > 0 ? trust.independent_sources : "Unknown"}
          </Figure>
          {trust.reverted_share !== null && (
            <Figure label="Reverted" note={ofEdits}>
              {shareText(trust.reverted_share)}
            </Figure>
          )}
          {trust.logged_out_share !== null && (
            <Figure label="By logged-out editors" note={ofEdits}>
              {shareText(trust.logged_out_share)}
            </Figure>
          )}
          <WhoWasFirst {...full} />
        </Figures>
      </div>
    </section>
  );
}
