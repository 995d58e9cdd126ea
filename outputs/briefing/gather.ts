import {
  readBulletins,
  type StoredBulletin,
} from "../../db/bulletins/reads.ts";
import { readLatestEnd } from "../../db/counts/rankings.ts";
import { isSimulated } from "../../db/demo/simulated.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { expandFilter } from "../../db/spikes/filter.ts";
import { readTopicLabels, type TopicLabel } from "../../db/topics/labels.ts";
import type {
  AlertFilter,
  AskedFilter,
} from "../../shared/domain/alert_filter.ts";
import { DAY, MINUTE, type Period, type Span } from "../../shared/time/time.ts";
import {
  type Count,
  readCounts,
  readRecorded,
  readTopPages,
  type Recorded,
  spanBefore,
  type TopPages,
} from "./attention.ts";
import { type Moves, readMoves } from "./markets.ts";
import { readStories, type Story } from "./stories.ts";

export const LONGEST_BRIEFING = 366 * DAY;
export const MOST_BULLETINS_COUNTED = 5000;
export const SHOWN = { stories: 15, bulletins: 20, counts: 12, moves: 15 };

export interface Briefing {
  asked: AskedFilter;
  span: Span;
  simulated: boolean;
  topics: TopicLabel[];
  stories: Story[];
  /** Newest first. */
  bulletins: StoredBulletin[];
  before: { stories: number; bulletins: number };
  recorded: Recorded;
  counts: Count[];
  top: TopPages;
  moves: Moves;
}

/** Where a briefing ends unless told: now, or in a store of old history at its last edit. */
export async function usualEnd(sql: Sql, from?: Date): Promise<Date> {
  // The minute under way is included, so that what happened just now is in it.
  const now = Math.floor(Date.now() / MINUTE) * MINUTE + MINUTE;
  const latest = await readLatestEnd(sql) ?? now;
  return new Date(latest < now - DAY && latest > +(from ?? 0) ? latest : now);
}

/** The totals of the places and topics concerned, and then the parts that tell most. */
async function countsOf(
  sql: Sql,
  span: Span,
  filter: AlertFilter,
): Promise<Count[]> {
  const { listed, symbols, items } = filter;
  const or = (values?: string[]) => values?.length ? values : undefined;
  const countries = filter.countries ?? or(listed?.countries);
  const topics = filter.topics ?? or(listed?.topics);
  if (!countries && !topics && (listed || symbols || items)) return [];
  const own = await readCounts(sql, span, { countries: countries ?? ["*"] });
  // A list's topics are followed everywhere, beside its countries.
  const apart = countries && topics && !filter.countries && !filter.topics;
  const wanted = (apart ? undefined : topics) ?? ["all"];
  const totals = own.filter(({ topic }) => wanted.includes(topic));
  if (apart) {
    const world = await readCounts(sql, span, { countries: ["*"] });
    return [...world.filter(({ topic }) => topics.includes(topic)), ...totals];
  }
  if (countries) {
    return countries.length === 1 && !topics ? own : totals;
  }
  const [topic = "all"] = wanted;
  const places = wanted.length === 1
    ? await readCounts(sql, span, { topic })
    : [];
  return [...totals, ...places.filter(({ country }) => country !== "*")];
}

/** Reads all that a briefing says. `asked` has been through `checkFilter`. Nothing is cached, since text may be hidden. */
export async function gatherBriefing(
  sql: Sql,
  asked: AskedFilter,
  period: Period,
): Promise<Briefing> {
  const filter = await expandFilter(sql, asked);
  const span = { from: +period.from, to: +period.to };
  const earlier = { from: new Date(spanBefore(span).from), to: period.from };
  const bulletinsIn = ({ from, to }: Period) =>
    readBulletins(sql, { ...filter, from, to, limit: MOST_BULLETINS_COUNTED });
  const stories = await readStories(sql, filter, {
    from: period.from,
    to: period.to,
  });
  const bulletins = await bulletinsIn(period);
  const shown = [
    ...stories.slice(0, SHOWN.stories).flatMap(({ alerts }) => alerts),
    ...bulletins.slice(0, SHOWN.bulletins),
  ];
  const { countries, symbols = [], listed } = filter;
  const narrow = listed || filter.symbols || filter.items;
  return {
    asked,
    span,
    simulated: await isSimulated(sql),
    topics: await readTopicLabels(sql),
    stories,
    bulletins,
    before: {
      stories: (await readStories(sql, filter, earlier)).length,
      bulletins: (await bulletinsIn(earlier)).length,
    },
    recorded: await readRecorded(sql, span),
    counts: await countsOf(sql, span, filter),
    top: await readTopPages(sql, span, filter),
    moves: await readMoves(sql, span, {
      held: [...symbols, ...listed?.symbols ?? []],
      named: shown.flatMap((row) =>
        row.symbol_links.map((link) => link.symbol)
      ),
      countries: countries ?? (narrow && [
        ...listed?.countries ?? [],
        ...shown.flatMap((row) => row.country_codes),
      ]),
    }),
  };
}
