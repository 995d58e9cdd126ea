import assert from "node:assert/strict";
import { countriesInTitle } from "./title_countries.ts";

function check(cases) {
  assert.deepEqual(
    cases.map((
      [wiki, title],
    ) => [wiki, title, countriesInTitle({ wiki, title }).join()]),
    cases,
  );
}

Deno.test("a title names countries in its own language", () =>
  check([
    ["enwiki", "2031 Chile earthquake", "CL"],
    ["enwiki", "2031 India–Pakistan standoff", "IN,PK"],
    ["enwiki", "2031 South Sudanese general election", "SS"],
    ["enwiki", "Floods in Papua New Guinea", "PG"],
    ["enwiki", "Protests in Jordan", "JO"],
    ["dewiki", "Erdbeben in der Türkei 2031", "TR"],
    ["frwiki", "Inondations au Brésil", "BR"],
    ["ruwiki", "Землетрясение в Японии (2031)", "JP"],
    ["jawiki", "2031年ネパール地震", "NP"],
    ["zhwiki", "2031年法國總統選舉", "FR"],
    ["ukwiki", "Вибори в Польщі", "PL"],
  ]));

Deno.test("what only looks like a country is not taken for one", () =>
  check([
    ["enwiki", "Michael Jordan", ""],
    ["enwiki", "Chad Smith (drummer)", ""],
    ["enwiki", "Indiana", ""],
    ["enwiki", "German Shepherd", ""],
    ["enwiki", "Guinea pig", ""],
    ["enwiki", "2031 Indian Ocean earthquake", ""],
    ["enwiki", "2031 New Mexico wildfires", "US"],
    ["enwiki", "Northern Ireland Assembly", "GB"],
  ]));
