import { z } from "zod";
import { dumpWiki } from "./dump_parameters.ts";
import { keyText, listOf, listParameters, wholeNumber } from "./parameters.ts";

const EPSILON_RULE = "must be kilometres, such as 0.1";

// Clustering blocks the server while it runs, so the limits are lower than the command's.
export const originParameters = {
  words: listOf(keyText).optional(),
  no_words: listOf(keyText).optional(),
  k: wholeNumber(1, 50).optional(),
  iterations: wholeNumber(1, 100).optional(),
  epsilon: z.coerce.number(EPSILON_RULE).min(0, EPSILON_RULE).optional(),
  seed: wholeNumber(0, 2 ** 32 - 1).optional(),
  wiki: dumpWiki.optional(),
  from: listParameters.from,
  to: listParameters.to,
};
