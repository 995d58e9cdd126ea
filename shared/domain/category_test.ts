import assert from "node:assert/strict";
import { categoryOf } from "./category.ts";
import { NO_FACTS } from "./place_fields.ts";

const [ACTOR, SINGER, FOOTBALLER, POLITICIAN, ENTREPRENEUR] = [
  "Q33999",
  "Q177220",
  "Q937857",
  "Q82955",
  "Q131524",
];
const person = (description, ...occupations) => ({
  classes: ["Q5"],
  description,
  occupations,
});
const thing = (description, ...classes) => ({ description, classes });

const CASES = [
  [person("French footballer", FOOTBALLER), "sport"],
  [person(null, FOOTBALLER), "sport"],
  [person("British biathlete", "Q9001"), "sport"],
  [{ ...person(null, "Q9001"), superclasses: ["Q2066131"] }, "sport"],
  [person("American actor and wrestler", "Q13474373", ACTOR), "entertainment"],
  [
    person("Barbadian singer and businesswoman", SINGER, ENTREPRENEUR),
    "entertainment",
  ],
  [person("president of Ukraine since 2019", ACTOR), null],
  [person("American actor", ACTOR, POLITICIAN), null],
  [
    person("American businessman and film producer", "Q3282637", ENTREPRENEUR),
    null,
  ],
  [person("British cosmologist", "Q9001", "Q9002", ACTOR), null],
  [person("American film critic", "Q9001"), null],
  [thing("football match", "Q16466010"), "sport"],
  [thing("stadium in Amsterdam", "Q483110"), "sport"],
  [{ ...thing(null, "Q9001"), superclasses: ["Q11424"] }, "entertainment"],
  [thing("2016 disaster film", "Q11424"), "entertainment"],
  [thing(null, "Q16466010", "Q106673346"), null],
  [thing("1989 crowd crush at a football match", "Q16466010"), null],
  [{ ...thing(null, "Q16466010", "Q9001"), superclasses: ["Q3839081"] }, null],
  [thing("football club", "Q476028", "Q891723"), null],
  [{ ...thing("game maker", "Q4830453"), superclasses: ["Q7889"] }, null],
  [thing("earthquake", "Q7944"), null],
];

Deno.test("sport and entertainment are marked, and news that only touches them is not", () => {
  for (const [facts, expected] of CASES) {
    assert.equal(
      categoryOf({ ...NO_FACTS, ...facts }),
      expected,
      JSON.stringify(facts),
    );
  }
});
