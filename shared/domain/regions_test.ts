import assert from "node:assert/strict";
import { COUNTRY_CODES } from "./countries.ts";
import {
  countriesIn,
  countriesOfRegion,
  regionName,
  regionNamed,
  REGIONS,
} from "./regions.ts";

Deno.test("every country but Antarctica is on exactly one continent", () => {
  assert.deepEqual(
    ["africa", "americas", "asia", "europe", "oceania"]
      .flatMap(countriesOfRegion).sort(),
    COUNTRY_CODES.filter((code) => code !== "AQ"),
  );
  assert.equal(countriesOfRegion("eu").length, 27);
});

Deno.test("a region is found by the name that it is shown under", () => {
  for (const key of REGIONS) assert.equal(regionNamed(regionName(key)), key);
  assert.equal(regionName("south-eastern-asia"), "South-eastern Asia");
  assert.equal(regionNamed("constructor"), null);
});

Deno.test("countries and regions add up", () => {
  assert.deepEqual(
    countriesIn({ country: ["JP", "FJ"], region: ["melanesia"] }),
    ["JP", "FJ", "NC", "PG", "SB", "VU"],
  );
  assert.equal(countriesIn({ country: ["*"], region: ["eu"] }), undefined);
});
