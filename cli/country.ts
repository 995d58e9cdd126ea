import { COUNTRY_CODES } from "../shared/countries.ts";
import { UsageError } from "../shared/errors.ts";

/** The value of `--country` in upper case, if it was given. */
export function checkedCountry(given: string | undefined): string | undefined {
  const code = given?.toUpperCase();
  if (code === undefined || COUNTRY_CODES.includes(code)) return code;
  throw new UsageError(
    `Unknown country "${given}": use a two-letter ISO code such as US or GB`,
  );
}
