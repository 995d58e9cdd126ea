// Checks of flag values that several commands share. They run in a command's action, after parsing.
import { COUNTRY_CODES } from "../shared/domain/countries.ts";
import { UsageError } from "../shared/errors.ts";
import { wikiNamed } from "../shared/domain/wikis.ts";

/** The value of `--country` in upper case, if it was given. */
export function checkedCountry(given: string | undefined): string | undefined {
  const code = given?.toUpperCase();
  if (code === undefined || COUNTRY_CODES.includes(code)) return code;
  throw new UsageError(
    `Unknown country "${given}": use a two-letter ISO code such as US or GB`,
  );
}

/** The id of the Wikipedia that `--wiki` names. */
export function checkedWiki(given: string): string {
  const wiki = wikiNamed(given);
  if (wiki) return wiki;
  throw new UsageError(
    `Unknown wiki "${given}": name a Wikipedia, such as enwiki or de`,
  );
}

export function checkOrder<T extends Date | string>(from?: T, to?: T): void {
  if (from && to && from > to) {
    throw new UsageError("--from is later than --to");
  }
}
