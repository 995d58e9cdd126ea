// Do not use this in an island: importing the list of countries would put their
// borders in the browser's bundle.
import { COUNTRY_CODES, countryName } from "../../shared/domain/countries.ts";
import { type Option, Select } from "./FilterForm.tsx";

/** Codes and names, by name. */
export const COUNTRIES = COUNTRY_CODES.map((
  code,
): Option => [code, countryName(code)])
  .sort(([, a], [, b]) => a.localeCompare(b, "en"));

export function CountrySelect(
  { value, required }: { value?: string; required?: boolean },
) {
  return (
    <Select
      name="country"
      label="Country"
      value={value}
      options={required ? COUNTRIES : [["", "All countries"], ...COUNTRIES]}
    />
  );
}
