import type { Topic } from "../db/topics/topics.ts";
import type { Edit } from "../shared/domain/edit.ts";
import type { ItemFacts } from "../shared/domain/place_fields.ts";
import type { Placement } from "../shared/domain/placement.ts";
import { PhraseIndex } from "../shared/text/tokens.ts";
import type { Evidence } from "./evidence.ts";
import { fromFacts, isPerson } from "./from_facts.ts";
import { fromComment, fromQualifier, fromTitle } from "./from_text.ts";
import { lexiconOfWiki } from "./vocabulary/mod.ts";

/** All that an edit's topics depend on. */
export interface Taggable {
  edit: Pick<Edit, "wiki" | "title" | "comment">;
  placement: Pick<Placement, "page_qid" | "page_facts">;
}

export interface Tags {
  /** In the order of their keys. */
  topics: string[];
  /** The strongest reason for each; null without a topic. */
  topic_reasons: string[] | null;
}

export type Dictionary = (edit: Taggable) => Tags;

/** Asks Wikidata, then the title, then the comment, and stops at the first answer or veto. */
function fromVocabulary(
  { wiki, title, comment }: Taggable["edit"],
  facts: ItemFacts | null,
): Evidence[] {
  const stated = facts ? fromFacts(facts) : [];
  if (stated === "vetoed") return [];
  if (stated.length > 0) return stated;
  const lexicon = lexiconOfWiki(wiki);
  // The words of a person's name mean nothing.
  const read = facts && isPerson(facts) ? fromQualifier : fromTitle;
  const named = read(title, lexicon);
  if (named === "vetoed") return [];
  if (named.length > 0 || facts?.description || !comment) return named;
  return fromComment(comment, lexicon);
}

/** A keyword matches whole tokens of the title or the comment, in any language. */
export function compileKeywords(
  topics: Pick<Topic, "key" | "keywords">[],
): (edit: Taggable["edit"]) => Evidence[] {
  const index = new PhraseIndex<Evidence>();
  for (const { key, keywords } of topics) {
    for (const keyword of keywords) {
      index.add(keyword, { topic: key, reason: `keyword:${keyword}` });
    }
  }
  return ({ title, comment }) =>
    index.valuesIn(title).concat(index.valuesIn(comment ?? ""));
}

function compileClasses(
  topics: Topic[],
): (placement: Taggable["placement"]) => Evidence[] {
  const named = Map.groupBy(
    topics.flatMap(({ key, classes }) =>
      classes.map((id) => ({ id: id.trim().toUpperCase(), key }))
    ),
    ({ id }) => id,
  );
  if (named.size === 0) return () => [];
  return ({ page_qid, page_facts: facts }) =>
    [
      page_qid ?? "",
      ...facts?.classes ?? [],
      ...facts?.occupations ?? [],
      ...facts?.industries ?? [],
      ...facts?.superclasses ?? [],
    ].flatMap((id) => named.get(id) ?? [])
      .map(({ id, key }) => ({ topic: key, reason: `class:${id}` }));
}

/** Tags edits with `topics` alone: the vocabulary of any other topic is switched off. */
export function compileDictionary(topics: Topic[]): Dictionary {
  const enabled = new Set(topics.map((topic) => topic.key));
  const fromKeywords = compileKeywords(topics);
  const fromClasses = compileClasses(topics);
  return ({ edit, placement }) => {
    const evidence = fromClasses(placement).concat(
      fromVocabulary(edit, placement.page_facts),
      fromKeywords(edit),
    );
    const reasons = new Map<string, string>();
    for (const { topic, reason } of evidence) {
      if (enabled.has(topic) && !reasons.has(topic)) reasons.set(topic, reason);
    }
    if (reasons.size === 0) return { topics: [], topic_reasons: null };
    const sorted = [...reasons].sort(([a], [b]) => a < b ? -1 : 1);
    return {
      topics: sorted.map(([topic]) => topic),
      topic_reasons: sorted.map(([, reason]) => reason),
    };
  };
}
