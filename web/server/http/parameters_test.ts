import assert from "node:assert/strict";
import fc from "fast-check";
import { z } from "zod";
import { damaged } from "../../../testing/damage.ts";
import {
  countries,
  cursorOf,
  listParameters,
  parseQuery,
} from "./parameters.ts";

const SHAPE = {
  ...listParameters,
  country: countries.optional(),
  after: cursorOf(z.tuple([z.string()])),
};
const parse = (query) =>
  parseQuery(
    Object.assign(new URL("http://localhost"), { search: query }),
    SHAPE,
  );
const cursor = (key) =>
  new TextEncoder().encode(JSON.stringify(key)).toBase64({
    alphabet: "base64url",
  });

Deno.test("any sound query reads back", () => {
  fc.assert(
    fc.property(
      fc.record({
        from: fc.date({
          min: new Date(0),
          max: new Date("9999-01-01"),
          noInvalidDate: true,
        }),
        limit: fc.integer({ min: 1, max: 10_000 }),
        format: fc.constantFrom("json", "csv"),
        country: fc.subarray(["UA", "RU", "*"], { minLength: 1 }),
        after: fc.tuple(fc.string({ unit: "grapheme" })),
      }),
      (given) => {
        const query = new URLSearchParams({
          ...given,
          from: given.from.toISOString(),
          after: cursor(given.after),
        });
        assert.deepEqual(parse(String(query)), { ...given });
      },
    ),
    { seed: 1 },
  );
});

Deno.test("a damaged query is taken within its bounds, or is the client's fault", () => {
  const sound =
    `from=2026-03-01T12:00+02:00&to=9999-01-01&limit=50&country=ua,ru&after=${
      cursor(["a"])
    }`;
  fc.assert(
    fc.property(damaged(sound), (bytes) => {
      let query;
      try {
        query = parse(bytes.toString());
      } catch (error) {
        return assert.equal(error.status, 400);
      }
      assert.ok(
        query.limit >= 1 && query.limit <= 10_000 &&
          !Number.isNaN(+(query.from ?? 0)),
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});
