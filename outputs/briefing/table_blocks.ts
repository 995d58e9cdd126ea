import { countryName } from "../../shared/domain/countries.ts";
import { articleUrl } from "../../shared/domain/wikis.ts";
import { isoDay } from "../../shared/time/time.ts";
import { utcMinute } from "../quotation.ts";
import { decimal } from "../report/format.ts";
import type { Count, Recorded } from "./attention.ts";
import { type Briefing, SHOWN } from "./gather.ts";
import type { Move } from "./markets.ts";
import { some } from "./news_blocks.ts";
import type { Block, Table } from "./outline.ts";

const UNKNOWN = "–";

const percent = (fraction: number, digits: number): string =>
  `${decimal(fraction * 100, digits, true)}%`;

/** A period that was recorded for less of its time would look quieter than it was. */
export function isComparable({ now, before }: Recorded): boolean {
  return before > 0 && Math.min(now, before) >= 0.9 * Math.max(now, before);
}

export function pageBlocks({ top, span, recorded }: Briefing): Block[] {
  if (top.pages.length === 0) return [];
  const table: Table = {
    headings: ["Article", "Editors", "Editors before", "Edits"],
    rows: top.pages.map((page) => [
      { text: page.title, url: articleUrl(page) },
      decimal(page.editors),
      recorded.before > 0 ? decimal(page.earlier_editors) : UNKNOWN,
      decimal(page.edits),
    ]),
  };
  const cut =
    `The period has too many edits to rank, so this covers those from ${
      utcMinute(new Date(top.span.from))
    }, against as long before.`;
  return [{ table }, ...top.span.from > span.from ? [{ note: [cut] }] : []];
}

export function changeBlocks({ counts, recorded, topics }: Briefing): Block[] {
  if (counts.length === 0) return [];
  const labels = new Map(topics.map(({ key, label }) => [key, label]));
  const nameOf = ({ country, topic }: Count) =>
    (country === "*" ? "World" : countryName(country)) +
    (topic === "all" ? "" : `: ${labels.get(topic) ?? topic}`);
  const table: Table = {
    headings: ["Articles about", "Edits", "Before", "Change"],
    rows: counts.slice(0, SHOWN.counts).map((count) => [
      nameOf(count),
      decimal(count.edits),
      recorded.before > 0 ? decimal(count.before) : UNKNOWN,
      isComparable(recorded) && count.before > 0
        ? percent(count.edits / count.before - 1, 0)
        : UNKNOWN,
    ]),
  };
  return [{ table }];
}

function moveTable(heading: string, moves: Move[]): Block[] {
  if (moves.length === 0) return [];
  const shown = moves.slice(0, SHOWN.moves);
  const table: Table = {
    headings: [heading, "Move", "Last close", "On"],
    rows: shown.map(({ market: { name, symbol }, change, close, closedAt }) => [
      name === symbol ? symbol : `${name} (${symbol})`,
      percent(change, 2),
      decimal(close, Math.abs(close) < 1 ? 4 : 2),
      // A market that never shuts closes at midnight, which belongs to the day before.
      isoDay(closedAt - 1),
    ]),
  };
  const notes = [
    ...moves.length > shown.length
      ? [`The ${shown.length} largest moves of ${moves.length}.`]
      : [],
    ...shown.flatMap(({ market, doubts }) =>
      doubts.slice(0, 1).map((doubt) => `${market.symbol}: ${doubt}`)
    ),
  ];
  return [{ table }, ...notes.map((note) => ({ note: [note] }))];
}

export function marketBlocks(
  { moves: { moves, unpriced } }: Briefing,
): Block[] {
  const of = (...kinds: string[]) =>
    moves.filter(({ market }) => kinds.includes(market.kind));
  return [
    ...moveTable("Share", of("share")),
    ...moveTable("Index", of("index")),
    ...moveTable("Commodity or coin", of("commodity", "crypto")),
    ...unpriced.length > 0
      ? [{
        note: [`No move is known in this period for ${some(unpriced, 20)}.`],
      }]
      : [],
  ];
}
