import { itemOfCountry } from "../../shared/domain/countries.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import { type Claim, type Entity, entity } from "../entity.ts";
import { AFFAIRS } from "./catalogue/affairs.ts";
import { CULTURE } from "./catalogue/culture.ts";
import { type Kind, KINDS } from "./catalogue/kinds.ts";
import { LONG_TAIL, OVERVIEWS } from "./catalogue/long_tail.ts";
import { PLACES } from "./catalogue/places.ts";
import { below, seeded } from "./random.ts";

/** Something that Wikipedia has articles about. */
export interface DemoArticle {
  pages: Page[];
  topic: string | null;
  /** The first of its countries. */
  country: string | null;
  isPerson: boolean;
  /** Null for an article that Wikidata does not know. */
  entity: Entity | null;
}

/** Far above Wikidata's own ids, and unchanged when the catalogue grows. */
export function madeUpId(title: string): string {
  return `Q${1_000_000_000 + below(seeded(title), 1_000_000_000)}`;
}

export function countryItem(code: string): string {
  const id = itemOfCountry(code);
  if (!id) throw new Error(`The demo catalogue names no country by "${code}"`);
  return id;
}

function placeClaims(place: string, kind: Kind): Record<string, Claim[]> {
  if (place === "-") return {};
  const [, codes, lat, lon] =
    /^([A-Z]{2}(?: [A-Z]{2})*)(?: (\S+),(\S+))?$/.exec(place) ?? [];
  if (!codes) return { [kind.cityBy ?? "P131"]: [madeUpId(place)] };
  return {
    [kind.countryBy ?? "P17"]: codes.split(" ").map(countryItem),
    ...lat && { P625: [{ lat: Number(lat), lon: Number(lon) }] },
  };
}

function countryOf(place: string): string | null {
  const [, code] = /^([A-Z]{2})\b/.exec(place) ??
    new RegExp(`^([A-Z]{2}) \\S+ \\| ${place}\\b`, "m").exec(PLACES) ?? [];
  return code ?? null;
}

/** Reads one line of a table, as `readArticles` describes it. */
export function readArticle(line: string, kind: Kind): DemoArticle {
  const [place = "", title = "", ...translations] = line.split(" | ");
  const pages = [`en:${title}`, ...translations].map((text) => ({
    wiki: `${text.slice(0, 2)}wiki`,
    title: text.slice(3),
  }));
  return {
    pages,
    topic: kind.topic ?? null,
    country: countryOf(place),
    isPerson: "P106" in kind.claims,
    entity: kind === KINDS.noItem ? null : entity({
      id: kind === KINDS.country ? countryItem(place) : madeUpId(title),
      description: kind.description,
      sitelinks: Object.fromEntries(pages.map((p) => [p.wiki, p.title])),
      claims: { ...kind.claims, ...placeClaims(place, kind) },
    }),
  };
}

/**
 * Reads sections headed `# kind`, with lines of `place | English title | de:Titel | …`.
 * A place is country codes and perhaps coordinates, a city of the catalogue, or `-`.
 */
function readArticles(table: string): DemoArticle[] {
  return table.split(/^# /m).slice(1).flatMap((section) => {
    const [name = "", ...lines] = section.trim().split("\n");
    const kind = KINDS[name];
    if (!kind) throw new Error(`The demo catalogue has no kind "${name}"`);
    return lines.map((line) => readArticle(line, kind));
  });
}

const VERVE = { wiki: "enwiki", title: "Verve Coffee Roasters" };

export const ARTICLES: readonly DemoArticle[] = [
  ...readArticles(PLACES + AFFAIRS + CULTURE),
  {
    pages: [VERVE],
    topic: "consumer",
    country: "US",
    isPerson: false,
    entity: entity({
      id: "Q17030230",
      description: "American coffee roaster and retailer",
      sitelinks: { [VERVE.wiki]: VERVE.title },
      claims: { P31: ["Q4830453"], P17: ["Q30"] },
    }),
  },
];

export const OVERVIEW_ARTICLES: readonly DemoArticle[] = readArticles(
  OVERVIEWS,
);
export const MINOR_ARTICLES: readonly DemoArticle[] = readArticles(LONG_TAIL);

/** The item of every article and of `more`, and a bare one for each class or country that they point to. */
export function catalogueEntities(more: readonly DemoArticle[] = []): Entity[] {
  const described = [
    ...ARTICLES,
    ...OVERVIEW_ARTICLES,
    ...MINOR_ARTICLES,
    ...more,
  ]
    .flatMap((subject) => subject.entity ?? []);
  const linked = new Set(JSON.stringify(described).match(/(?<=")Q\d+(?=")/g));
  for (const { id } of described) linked.delete(id);
  return [...described, ...[...linked].map((id) => entity({ id }))];
}
