import { QUOTE_CREDIT } from "../../shared/domain/addition.ts";
import { countryName } from "../../shared/domain/countries.ts";
import { regionName } from "../../shared/domain/regions.ts";
import { DAY, type Span } from "../../shared/time/time.ts";
import { clock, date, decimal } from "../report/format.ts";
import { type Briefing, MOST_BULLETINS_COUNTED } from "./gather.ts";
import { bulletinBlocks, some, storyBlocks } from "./news_blocks.ts";
import type { Block, Outline } from "./outline.ts";
import {
  changeBlocks,
  isComparable,
  marketBlocks,
  pageBlocks,
} from "./table_blocks.ts";

function titleOf({ asked, topics }: Briefing): string {
  const {
    list = [],
    symbol = [],
    page_qid = [],
    region = [],
    country = [],
    topic = [],
  } = asked;
  const subjects = [
    ...list.map((name) =>
      name === "default" ? "Your watchlist" : `Watchlist ${name}`
    ),
    ...symbol,
    ...page_qid,
    ...region.map(regionName),
    ...country.map((code) => code === "*" ? "The world" : countryName(code)),
  ];
  const labels = topics.filter(({ key }) => topic.includes(key)).map((
    { label },
  ) => label);
  return [some(subjects, 6) || "The world", some(labels, 4)].filter(Boolean)
    .join(": ");
}

function periodOf({ from, to }: Span): string {
  if (from % DAY !== 0 || to % DAY !== 0) {
    return `${date(from)} ${clock(from)} to ${date(to)} ${clock(to)} UTC`;
  }
  return `${date(from)}${to - from > DAY ? ` to ${date(to - 1)}` : ""}, UTC`;
}

function summaryOf(
  { stories, bulletins, before, recorded, asked }: Briefing,
): string {
  const tally = (stories: number, bulletins: number) =>
    `${decimal(stories)} ${stories === 1 ? "story" : "stories"} and ${
      decimal(bulletins)
    }${bulletins >= MOST_BULLETINS_COUNTED ? " or more" : ""} bulletin${
      bulletins === 1 ? "" : "s"
    }`;
  const { hours, now } = recorded;
  const compared = isComparable(recorded);
  const coverage = now === 0
    ? "No edits are stored for this period, so it is unknown, not quiet."
    : `Edits are stored for ${decimal(now)} of this period's ${
      decimal(hours)
    } hours${
      compared
        ? ""
        : ` and for ${
          decimal(recorded.before)
        } in the period before, so the two are not compared`
    }.`;
  return [
    `${tally(stories.length, bulletins.length)}${
      compared
        ? `, against ${
          tally(before.stories, before.bulletins)
        } in the period before`
        : ""
    }.`,
    ...compared && now >= 0.9 * hours ? [] : [coverage],
    ...asked.hide
      ? [`Stories and articles on ${asked.hide.join(" and ")} are left out.`]
      : [],
  ].join(" ");
}

/** `origin` is the dashboard's address, as `storyBlocks` takes it. */
export function composeBriefing(briefing: Briefing, origin?: string): Outline {
  const section = (title: string, blocks: Block[], empty?: string) =>
    blocks.length > 0
      ? [{ title, blocks }]
      : empty
      ? [{ title, blocks: [{ note: [empty] }] }]
      : [];
  return {
    title: titleOf(briefing),
    period: periodOf(briefing.span),
    notice: briefing.simulated
      ? "Simulated data. Nothing in this briefing happened."
      : null,
    summary: summaryOf(briefing),
    sections: [
      ...section(
        "Stories",
        storyBlocks(briefing, origin),
        "No alert was raised.",
      ),
      ...section("Bulletins", bulletinBlocks(briefing)),
      ...section(
        "Top articles",
        pageBlocks(briefing),
        "The stored edits of this period show none.",
      ),
      ...section("Change on the period before", changeBlocks(briefing)),
      ...section(
        "Market moves",
        marketBlocks(briefing),
        "No stored market closed in this period.",
      ),
    ],
    footnote: [
      "Quotes are what Wikipedia's editors wrote, and may be wrong. They are under ",
      { text: QUOTE_CREDIT.licence, url: QUOTE_CREDIT.licence_url },
      "; each revision names its author. Counts leave out bots. A move runs from the last close before the period to the last within it, and says nothing of its cause.",
    ],
  };
}
