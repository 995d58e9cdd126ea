import type { Hit } from "./lexicon.ts";

/** One reason to give an article a topic, such as `class:Q178561` or `title:battle of`. */
export interface Evidence {
  topic: string;
  reason: string;
}

/** `vetoed`: the article is fiction, a game, sport, music, a place or the like. */
export type Verdict = Evidence[] | "vetoed";

export function isVeto(section: string): boolean {
  return section === "never" || section === "place";
}

export function evidenceOf(source: string, hits: Hit[]): Evidence[] {
  return hits.map(({ term }) => ({
    topic: term.section,
    reason: `${source}:${term.text.replace(/[#=^$]/g, "")}`,
  }));
}

/** Reads a phrase that says what something is, where one word such as "film" outweighs the rest. */
export function verdictOf(source: string, hits: Hit[]): Verdict {
  return hits.some(({ term }) => isVeto(term.section))
    ? "vetoed"
    : evidenceOf(source, hits);
}
