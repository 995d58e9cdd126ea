import { z } from "zod";
import { dumpWikiNamed } from "../../../shared/domain/wikis.ts";

const WIKI_RULE = "must name a wiki, such as enwiki";

export const dumpWiki = z.string(WIKI_RULE).transform(dumpWikiNamed).pipe(
  z.string(WIKI_RULE),
);
