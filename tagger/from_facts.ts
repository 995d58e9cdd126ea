import type { ItemFacts } from "../shared/domain/place_fields.ts";
import { type Evidence, isVeto, type Verdict, verdictOf } from "./evidence.ts";
import type { Hit } from "./lexicon.ts";
import { CLASS_SECTIONS } from "./vocabulary/classes.ts";
import { descriptionLexicon } from "./vocabulary/mod.ts";
import { splitWords } from "./words.ts";

const HUMAN = "Q5";
// A conglomerate lists many industries, the main ones first.
const MAX_INDUSTRIES = 3;
const NEXT_ROLE = /[,;/(]| and | & | turned | who /;
const END_OF_HEAD =
  /[;(]|, (?:an?|the|also|now|\d)| (?:of|in|on|at|by|for|from|to|with|near|about|between|during|that|which|who|where|based|located|used|made|named|held|founded|owned|headquartered|\w{4,}ing (?:the|an?)) /;
// A head such as "branch of" or "company that" leaves it to the rest to say what is meant.
const EMPTY_HEAD =
  /\b(?:type|kind|form|class|group|family|series|line|range|model|branch|field|study|aspect|overview|history|part|unit|member|head|leader|company|corporation|firm|manufacturer|producer|maker|provider|supplier|operator|developer|chain|agency|organi[sz]ation|institution|body|system|process|method|theory|practice|measure|substance|compound|device|position|office|title|event)s?$/;

export function isPerson(facts: ItemFacts): boolean {
  return facts.classes.includes(HUMAN) || facts.occupations.length > 0;
}

function known(source: string, ids: string[]): Evidence[] {
  return ids.flatMap((id) => {
    const topic = CLASS_SECTIONS.get(id);
    return topic ? [{ topic, reason: `${source}:${id}` }] : [];
  });
}

function topical(evidence: Evidence[]): Evidence[] {
  return evidence.filter(({ topic }) => !isVeto(topic));
}

function termsIn(description: string): Hit[] {
  return descriptionLexicon().find(splitWords(description), "describing");
}

/** A place word in a person's description, as in "mayor of Mexico City", does not rule out a topic. */
function fromRole(role: string): Verdict {
  const hits = termsIn(role).filter(({ term }) => term.section !== "place");
  return verdictOf("description", hits);
}

/** Only the nearest known ancestor counts: further up, a video game is software. */
function fromSuperclasses({ superclasses }: ItemFacts): Verdict {
  const [nearest] = known("superclass", superclasses);
  if (!nearest) return [];
  return isVeto(nearest.topic) ? "vetoed" : [nearest];
}

/** Occupations list all that someone ever did, while the description says what they are known for. */
function aboutPerson(facts: ItemFacts): Verdict {
  const roles = (facts.description ?? "").split(NEXT_ROLE).map(fromRole);
  const described = roles.flatMap((role) => role === "vetoed" ? [] : role);
  if (described.length > 0) return described;
  if (roles.includes("vetoed")) return "vetoed";
  const occupations = known("occupation", facts.occupations);
  const [main] = occupations;
  if (!main) return fromSuperclasses(facts);
  return isVeto(main.topic) ? "vetoed" : topical(occupations);
}

/** The head of a description decides: "2019 war film" is a film, and "village in the Gaza war zone" a village. */
function fromDescription(description: string): Verdict {
  const head = description.split(END_OF_HEAD, 1)[0] ?? "";
  const hits = termsIn(description);
  // A term may run past the end of the head: "ministry of", "house of commons".
  const length = splitWords(head).length;
  const inHead = hits.filter(({ start }) => start < length);
  const saysLittle = inHead.length === 0 && EMPTY_HEAD.test(head.trim());
  return verdictOf("description", saysLittle ? hits : inHead);
}

function aboutThing(facts: ItemFacts): Verdict {
  const classes = known("class", facts.classes);
  if (classes.some(({ topic }) => topic === "never")) return "vetoed";
  // A hospital or a power station is a building too.
  const direct = topical(classes);
  if (direct.length === 0 && classes.length > 0) return "vetoed";
  const described = fromDescription(facts.description ?? "");
  if (described === "vetoed") return direct.length > 0 ? direct : described;
  const industries = known("industry", facts.industries)
    .slice(0, MAX_INDUSTRIES);
  const isEntertainment = industries[0]?.topic === "never";
  const found = [
    ...direct,
    ...described,
    ...isEntertainment ? [] : topical(industries),
  ];
  if (found.length > 0) return found;
  return isEntertainment ? "vetoed" : fromSuperclasses(facts);
}

/** What Wikidata says an article is about, in whatever language it is written. */
export function fromFacts(facts: ItemFacts): Verdict {
  const verdict = isPerson(facts) ? aboutPerson(facts) : aboutThing(facts);
  if (verdict === "vetoed") return verdict;
  // A cryptocurrency is also a currency and software, which says nothing more.
  const crypto = verdict.filter(({ topic }) => topic === "crypto");
  return crypto.length > 0 ? crypto : verdict;
}
