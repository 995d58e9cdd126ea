import { MINUTE } from "../../../shared/time/time.ts";
import { languageOfWiki } from "../../../shared/domain/wikis.ts";
import { articleRange, trendingWindowOf } from "../../client/view.ts";
import { ArticleLink } from "../articles/ArticleLink.tsx";
import { DownloadButtons } from "../DownloadButtons.tsx";
import { Panel } from "../Panel.tsx";
import { State } from "../State.tsx";
import { Time } from "../Time.tsx";
import type { Board } from "./board.ts";

const WINDOWS = { "15m": "15 minutes", "1h": "an hour", "1d": "a day" };

export function TrendingList(
  { overview: { trending, period, timeline }, names, view }: Board,
) {
  const ranked = Date.parse(trending?.[0]?.window_end ?? "");
  const behind = period && timeline &&
    ranked < Math.min(timeline.newest, Date.parse(period.to)) - MINUTE;
  return (
    <Panel
      title="Trending"
      class="trending"
      note={period && (
        <>
          People in {WINDOWS[trendingWindowOf(period.name)]}
          {behind && (
            <>
              {" to "}
              <Time at={ranked} precision="clock" />
            </>
          )}
        </>
      )}
      actions={!!trending?.length && (
        <DownloadButtons
          name="Trending"
          rows={() => trending.map((page) => ({ ...page }))}
        />
      )}
    >
      {!trending
        ? <State kind="learning" title="Ranking the pages…" />
        : trending.length === 0
        ? (
          <State title="No page is rising.">
            A page is listed once two or more people edit it, and more than
            usual.
          </State>
        )
        : (
          <ol class="scroller">
            {trending.map((page) => (
              <li key={`${page.wiki}:${page.title}`}>
                <ArticleLink
                  class="headline"
                  page={page}
                  query={articleRange(view)}
                />
                <b>{page.editors}</b>
                <span class="note">
                  {[
                    names.get(page.country_code ?? ""),
                    page.languages > 1
                      ? `${page.languages} languages`
                      : languageOfWiki(page.wiki),
                  ].filter(Boolean).join(" · ")}
                </span>
                <span class="note">
                  normal {page.expected < 1 ? "<1" : Math.round(page.expected)}
                </span>
              </li>
            ))}
          </ol>
        )}
    </Panel>
  );
}
