import assert from "node:assert/strict";
import { Lexicon, parseTerms } from "../lexicon.ts";
import { VOCABULARIES } from "./mod.ts";
import { NAMES } from "./names.ts";

const TOPICS =
  "politics war economics finance crypto technology healthcare energy consumer disaster"
    .split(" ");
const ALL = [...VOCABULARIES, ["names", NAMES]];

Deno.test("every vocabulary covers all ten topics, and has no unknown section", () => {
  for (const [language, vocabulary] of ALL) {
    const sections = new Set(
      parseTerms(vocabulary).map((term) => term.section),
    );
    const topics = sections.difference(new Set(["never", "place", "neutral"]));
    // No disaster has a name that is the same in every language.
    if (language === "names") topics.add("disaster");
    assert.deepEqual(topics, new Set(TOPICS), language);
  }
});

Deno.test("every entry can match: none is empty, or has a wildcard on under three letters", () => {
  const dead = ALL.flatMap(([language, vocabulary]) =>
    parseTerms(vocabulary).filter((term) => {
      const words = term.words.map((word) =>
        word.replace("*", "xyz").replace("%", "7")
      );
      const findable = { ...term, section: "war", describing: false };
      return new Lexicon([findable]).find(words, "event").length === 0;
    }).map((term) => `${language}: ${term.text}`)
  );
  assert.deepEqual(dead, []);
});
