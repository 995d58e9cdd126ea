import { MINUTE } from "../time/time.ts";
import { tokenize } from "../text/tokens.ts";

/** GDELT publishes every quarter of an hour. */
export const QUARTER = 15 * MINUTE;

/** GDELT drops a file now and then, which should not cost a whole day. */
export const LEAST_NEWS_COVERAGE = 0.9;

/** CAMEO's root codes, from 01 to 20. */
const EVENT_TYPES =
  "public statement|appeal|intent to cooperate|consultation|diplomatic cooperation|material cooperation|aid|yielding|investigation|demand|disapproval|rejection|threat|protest|force posture|reduced relations|coercion|assault|fighting|mass violence"
    .split("|");

/** Null for a code that CAMEO does not have. */
export function eventTypeName(rootCode: string): string | null {
  return /^\d\d$/.test(rootCode) && EVENT_TYPES[Number(rootCode) - 1] || null;
}

const FILLER = new Set(
  "the and for with from after over into list new news article articles story html htm php aspx www der die das und des les del los las una della van von"
    .split(" "),
);

/** The words that a story and a title are compared on: without accents, numbers, filler or a plural's s. */
export function newsWords(text: string): string[] {
  const plain = text.normalize("NFD").replace(/[\u0300-\u036f]/g, "");
  const words = tokenize(plain)
    .filter((word) =>
      word.length > 2 && word.length < 30 && !/\d/.test(word) &&
      !FILLER.has(word)
    )
    .map((word) => word.replace(/(?<=.{3}[^s])s$/, ""));
  return [...new Set(words)];
}

/** The words of an address's path, which for most sites is the headline. */
export function headlineWords(url: string | null): string[] {
  const path = URL.parse(url ?? "")?.pathname ?? "";
  try {
    return newsWords(decodeURIComponent(path));
  } catch {
    return newsWords(path);
  }
}
