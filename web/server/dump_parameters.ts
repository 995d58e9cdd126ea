import { z } from "zod";
import { dumpWikiNamed } from "../../shared/wikis.ts";

const WIKI_RULE = "must name a wiki, such as enwiki";

export const dumpWiki = z.string(WIKI_RULE).transform(dumpWikiNamed).pipe(
  z.string(WIKI_RULE),
);

export function wholeNumber(least: number, most: number) {
  const rule = `must be a whole number from ${least} to ${most}`;
  return z.string().regex(/^\d+$/, rule).transform(Number).pipe(
    z.number(rule).min(least, rule).max(most, rule),
  );
}
