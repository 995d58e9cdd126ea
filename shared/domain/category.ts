// Whether an item is sport or entertainment. Users hide what is marked, so doubt leaves it unmarked.
import { CATEGORY_OF_CLASS } from "./category_classes.ts";
import type { Category } from "./companies.ts";
import type { ItemFacts } from "./place_fields.ts";

const HUMAN = "Q5";

const words = (list: string) =>
  new RegExp(`\\b(?:${list.trim().split(/\s*,\s*/).join("|")})s?\\b`, "i");

const SPORT = words(`
  \\w*ball(?:er)?, soccer, rugby, cricket(?:er)?, hockey, tennis, golf(?:er)?, boxer, boxing, wrestl(?:er|ing),
  \\w*athlet(?:e|ic), sport(?:sm[ae]n|swoman|sperson|ing)?, cyclist, cycling, swimmer, sprinter, hurdler, jumper, runner, skier, skater,
  gymnast, jockey, judoka, rower, fencer, racer, racing, formula one, chess, snooker, martial artist, quarterback,
  olympi(?:c|ad), paralympic, stadium, racehorse`);
const ENTERTAINMENT = words(`
  actor, actress, singer, songwriter, musician, rapper, guitarist, drummer, pianist, composer, dj, comedian,
  entertainer, dancer, youtuber, filmmaker, screenwriter, film, movie, sitcom, anime, manga, album, song,
  video game, (?:television|tv) (?:series|show|program(?:me)?|presenter|host|personality),
  (?:rock|pop|metal|boy|punk) band, (?:musical|girl) group, fictional`);

/** Words for a person whose news may matter, whatever else they do. */
const PUBLIC_ROLE = words(`
  politic(?:ian|al), president, minister, senator, governor, mayor, diplomat, states(?:man|woman), congress\\w*,
  member of \\w* ?(?:parliament|congress), first lady, king, queen, prince(?:ss)?, duke, duchess, emir, pope,
  activist, dissident, revolutionary, terrorist, military, army, economist, banker, billionaire, magnate,
  tycoon, oligarch, investor, ceo, chief executive, scientist, physicist, astronaut`);
const BUSINESS_ROLE = words(
  `business\\w*, entrepreneur, executive, industrialist`,
);
/** Words for an event that is news, wherever it happened. */
const SERIOUS_EVENT = words(`
  disaster, tragedy, crush, stampede, collapse, fire, explosion, bombing, attack, shooting, massacre, riot,
  crash, accident, strike, boycott, protest, scandal, corruption, lawsuit, cyberattack, acquisition, merger,
  assassination, murder, killing`);

function kindsOf(ids: string[]): string[] {
  return ids.flatMap((id) => CATEGORY_OF_CLASS.get(id) ?? []);
}

function isCategory(kind: string | undefined): kind is Category {
  return kind === "sport" || kind === "entertainment";
}

/** The category that a description names first. */
function described(description: string): Category | null {
  const sport = SPORT.exec(description)?.index ?? Infinity;
  const entertainment = ENTERTAINMENT.exec(description)?.index ?? Infinity;
  if (sport === entertainment) return null;
  return sport < entertainment ? "sport" : "entertainment";
}

/** Occupations list all that someone ever did, while the description says what they are known for. */
function ofPerson(facts: ItemFacts): Category | null {
  const description = facts.description ?? "";
  const kinds = kindsOf(facts.occupations);
  if (
    kinds.includes("serious") || PUBLIC_ROLE.test(description) ||
    BUSINESS_ROLE.test(description.split(/,| and /, 1)[0] ?? "")
  ) return null;
  const known = kinds.filter(isCategory);
  const inherited = kindsOf(facts.superclasses);
  const knownFor = described(description);
  if (knownFor) {
    // Words alone would take a "film critic" or a "sports physician" for a star.
    const endsInRole = described(
      description.split(/ \(|,| and /, 1)[0]?.split(" ").at(-1) ?? "",
    );
    const agreed = known.length > 0 || inherited.includes(knownFor) ||
      endsInRole;
    return agreed ? knownFor : null;
  }
  if (kinds.includes("business")) return null;
  // Many a scholar has once acted, so without the description's word most occupations must agree.
  if (2 * known.length > facts.occupations.length) return known[0] ?? null;
  const [nearest] = inherited;
  return facts.occupations.length === 1 && isCategory(nearest) ? nearest : null;
}

function ofThing(facts: ItemFacts): Category | null {
  const own = kindsOf(facts.classes);
  if (own.includes("serious")) return null;
  const [direct] = own.filter(isCategory);
  // A film about a disaster is still a film.
  if (
    direct === "entertainment" && ENTERTAINMENT.test(facts.description ?? "")
  ) {
    return direct;
  }
  const inherited = kindsOf(facts.superclasses);
  if (
    inherited.includes("serious") || SERIOUS_EVENT.test(facts.description ?? "")
  ) {
    return null;
  }
  if (direct) return direct;
  // The superclasses of a firm include those of its industry.
  if (facts.industries.length > 0 || own.includes("business")) return null;
  return isCategory(inherited[0]) ? inherited[0] : null;
}

export function categoryOf(facts: ItemFacts): Category | null {
  const person = facts.classes.includes(HUMAN) ||
    (facts.classes.length === 0 && facts.occupations.length > 0);
  return person ? ofPerson(facts) : ofThing(facts);
}
