import assert from "node:assert/strict";
import { timeZoneName } from "./zones.ts";

Deno.test("only a named zone is a time zone", () => {
  assert.deepEqual(["europe/berlin", "+02:00", "Mars"].map(timeZoneName), [
    "Europe/Berlin",
    null,
    null,
  ]);
});
