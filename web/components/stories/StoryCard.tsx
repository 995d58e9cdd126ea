import type { ComponentChildren } from "preact";
import type { ListedStory } from "../../client/stories.ts";
import { Age } from "../Age.tsx";
import { KINDS } from "../alerts/kinds.ts";
import { Quote } from "../Quote.tsx";
import { Sparkline } from "../Sparkline.tsx";
import { Badge } from "../State.tsx";
import { Tickers } from "../Tickers.tsx";

const MOST_OTHERS = 4;
const CATEGORY_NAMES = { sport: "Sport", entertainment: "Entertainment" };

interface Props {
  story: ListedStory;
  /** Since the last visit. */
  mark?: "New" | "Updated";
  /** Each share's latest change, by symbol. */
  changes?: Record<string, number>;
  /** Its places and topics, for the last line. */
  children: ComponentChildren;
}

function OtherAlerts({ story: { id, others, latest } }: Pick<Props, "story">) {
  if (others.length === 0) return null;
  const more = others.length - MOST_OTHERS;
  return (
    <p class="note others">
      Also{" "}
      {others.slice(0, MOST_OTHERS).map(({ id, title }, i) => (
        <span key={id}>
          {i > 0 && ", "}
          <a href={`/alerts/${id}`}>
            <bdi>{title}</bdi>
          </a>
        </span>
      ))}
      {more > 0 && (
        <>
          {" and "}
          <a href={`/alerts/${id}#story`}>{more} more</a>
        </>
      )}. Latest alert <Age at={latest.at} />
    </p>
  );
}

/** One story in a list: what happened, how far to trust it, and what it touches. */
export function StoryCard({ story, mark, changes, children }: Props) {
  const { id, kind, title, headline, open } = story;
  return (
    <li class={`alert${open ? " open" : ""}${headline ? " quoted" : ""}`}>
      <div class="kicker">
        {mark && <Badge tone="new">{mark}</Badge>}
        <h3 class="alert-name">
          <a href={`/alerts/${id}`}>
            <bdi>{title}</bdi>
          </a>
        </h3>
        <Age at={story.detected_at} />
        {open && <Badge tone="surge">Open</Badge>}
        {story.category && <Badge>{CATEGORY_NAMES[story.category]}</Badge>}
        {story.building && <Badge>Building</Badge>}
        {kind !== "page" && <Badge>{KINDS[kind].name}</Badge>}
      </div>
      <Sparkline values={story.course} />
      {headline && <Quote {...headline} brief />}
      <Tickers links={story.symbol_links} changes={changes} />
      <p class="why">{story.reason}</p>
      <OtherAlerts story={story} />
      <p class="where">{children}</p>
    </li>
  );
}
