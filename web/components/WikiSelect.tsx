import { hostOfWiki } from "../../shared/domain/wikis.ts";
import { languageName } from "../client/languages.ts";
import { Select } from "./FilterForm.tsx";

export function WikiSelect(
  { wikis, value }: { wikis: string[]; value: string },
) {
  return (
    <Select
      name="wiki"
      label="Wiki"
      value={value}
      options={[...new Set([...wikis, value])].map((
        wiki,
      ) => [wiki, hostOfWiki(wiki) ? languageName(wiki) : wiki])}
    />
  );
}
