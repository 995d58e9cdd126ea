import type { StoredEdit } from "../../db/edits/reads.ts";
import type { PlacedShare } from "../../db/counts/placed_share.ts";
import type { Pipeline } from "../server/status/pipeline.ts";
import { countriesOf, valuesOf } from "./scope.ts";
import type { ListedBulletin, ListedStory } from "./stories.ts";
import { type Filters, type PeriodName, wikiOf } from "./view.ts";

export const LIST_LENGTH = 50;

/** An edit with what the list shows of it. */
export type ListedEdit =
  & Pick<
    StoredEdit,
    | "meta_id"
    | "wiki"
    | "title"
    | "user_text"
    | "bot"
    | "added"
    | "removed"
    | "old_len"
    | "rev_new"
    | "page_country_codes"
    | "topics"
  >
  & { dt: string };

export interface Period {
  /** `past` ends with the newest stored edit, which is not recent. `replay` ends where asked. */
  kind: "live" | "past" | "replay";
  name: PeriodName;
  from: string;
  /** Exclusive. A live period ends a little in the future, to take in the edits to come. */
  to: string;
  /** The share of the period during which edits were being stored, from 0 to 1. */
  watched: number;
  /** Whether the language filter made it shorter than its name says. */
  shortened: boolean;
}

/** The edits by people that are usual for such a period, and their standard deviation. */
export type Normal = [expected: number, deviation: number];

export interface Level {
  /** With or without bots, as asked. */
  edits: number;
  /** Edits by people. */
  human: number;
  normal?: Normal;
}

/** A market's latest price, and its change since the close before. */
export interface Quote {
  symbol: string;
  name: string;
  price: number;
  change: number;
  day: string;
  priced_at: string;
}

export interface RisingPage {
  wiki: string;
  title: string;
  country_code: string | null;
  editors: number;
  expected: number;
  edits: number;
  languages: number;
  window_end: string;
}

/** What the slider moves over. Times are epoch milliseconds. */
export interface SliderBars {
  from: number;
  to: number;
  /** Edits in equal steps; null where nothing was stored. */
  bars: (number | null)[];
  /** The store's first hour, and the end of its last minute. */
  oldest: number;
  newest: number;
}

/** The Live page's data, as of one position in the event stream. */
export interface Overview {
  position: number;
  /** This and `timeline` are null when the store is empty. */
  period: Period | null;
  timeline: SliderBars | null;
  /** By country code, with the world under `*`. */
  levels: Record<string, Level>;
  /** Whether there is enough history to say what is normal. */
  comparable: boolean;
  /** The most notable countries, each with its levels by topic. */
  heat: [code: string, Record<string, Level>][];
  /** The benchmark index of each country with a recent price. */
  quotes: Record<string, Quote>;
  commodities: (Quote & { label: string })[];
  /** The latest price of each share that a story or a bulletin touches. */
  shares: Record<string, Quote>;
  alerts: ListedStory[];
  bulletins: ListedBulletin[];
  placed: PlacedShare | null;
  /** Given only when there are no stories, to say why. */
  pipeline: Pipeline | null;
  /** Null while a large store is still ranking them. */
  trending: RisingPage[] | null;
  edits: ListedEdit[];
}

export interface EditEvent {
  kind: "edit" | "correction";
  position: number;
  edit: ListedEdit;
}

/** The changes of the shares priced since `at`. An earlier one would read as the reaction to the news. */
export function changesSince(
  { shares }: Overview,
  at: string,
): Record<string, number> {
  return Object.fromEntries(
    Object.values(shares).filter(({ priced_at }) => priced_at > at)
      .map(({ symbol, change }) => [symbol, change]),
  );
}

/** Standard deviations above normal; null where normal is unknown. */
export function unusualness(level: Level | undefined): number | null {
  if (!level?.normal) return null;
  const [expected, deviation] = level.normal;
  return (level.human - expected) / deviation;
}

/** The normal level assumed for a country or topic that had no edits in the periods compared. */
export const NORMAL_WITHOUT_EDITS: Normal = [0, 1.5];

export function listed(edit: Omit<ListedEdit, "dt"> & { dt: Date | string }) {
  return {
    meta_id: edit.meta_id,
    dt: new Date(edit.dt).toISOString(),
    wiki: edit.wiki,
    title: edit.title,
    user_text: edit.user_text,
    bot: edit.bot,
    added: edit.added,
    removed: edit.removed,
    old_len: edit.old_len,
    rev_new: edit.rev_new,
    page_country_codes: edit.page_country_codes,
    topics: edit.topics,
  } satisfies ListedEdit;
}

export function isWithin(period: Period | null, { dt }: ListedEdit): boolean {
  return period !== null && dt >= period.from && dt < period.to;
}

function newestFirst(a: ListedEdit, b: ListedEdit): number {
  return a.dt + a.meta_id < b.dt + b.meta_id ? 1 : -1;
}

/**
 * The overview after those of `events` that it does not include yet. A correction
 * does not say where the edit was counted before, so it changes the list alone.
 * The events are of the chosen topics, in every country and language.
 */
export function withEvents(
  overview: Overview,
  events: EditEvent[],
  filters: Filters,
): Overview {
  const levels = { ...overview.levels };
  const edits = new Map(overview.edits.map((edit) => [edit.meta_id, edit]));
  const normal = overview.comparable ? NORMAL_WITHOUT_EDITS : undefined;
  const wiki = wikiOf(filters);
  const topics = valuesOf(filters.topic);
  let { position } = overview;
  for (const { kind, edit, ...event } of events) {
    if (event.position <= position) continue;
    position = event.position;
    if (!isWithin(overview.period, edit)) continue;
    if ((wiki && edit.wiki !== wiki) || (filters.bots && edit.bot)) continue;
    edits.set(edit.meta_id, edit);
    if (kind !== "edit") continue;
    // As in the store's counts, an edit counts once for each chosen topic that it has.
    const times = topics?.filter((key) => edit.topics.includes(key)).length ??
      1;
    for (const code of ["*", ...edit.page_country_codes]) {
      const level = levels[code] ?? { edits: 0, human: 0, normal };
      const human = level.human + (edit.bot ? 0 : times);
      levels[code] = { ...level, edits: level.edits + times, human };
    }
  }
  const countries = countriesOf(filters);
  const shown = [...edits.values()]
    .filter((edit) =>
      !countries || edit.page_country_codes.some((c) => countries.includes(c))
    )
    .sort(newestFirst).slice(0, LIST_LENGTH);
  return { ...overview, position, levels, edits: shown };
}
