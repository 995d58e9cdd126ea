import type { Topic } from "../db/topics.ts";
import type { PlacedEdit } from "../shared/placement.ts";
import { PhraseIndex, tokenize } from "../shared/tokens.ts";

/** Gives an edit's topics, in the order of their keys. */
export type Dictionary = (placed: PlacedEdit) => string[];

/** A keyword matches whole tokens of the title or the comment, in any language. */
export function compileDictionary(topics: Topic[]): Dictionary {
  const index = new PhraseIndex<string>();
  for (const { key, keywords } of topics) {
    for (const keyword of keywords.flat()) index.add(keyword, key);
  }
  return ({ edit }) => {
    const matches = [edit.title, edit.comment ?? ""].flatMap((text) =>
      index.find(tokenize(text))
    );
    return [...new Set(matches.map((match) => match.value))].sort();
  };
}
