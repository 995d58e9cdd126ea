import assert from "node:assert/strict";
import { sentenceFor } from "./sentence.ts";

Deno.test("only a weak link is set against its being unlikely to be chance", () => {
  const wording = { subject: "editing", against: "DAX", trading: true };
  const said = (r) =>
    sentenceFor(wording, "day", {
      n: 200,
      found: true,
      best: { target: "return", lag: 0, r },
    });
  assert.match(said(0.2), /weak \(r = 0.20\) but unlikely/);
  assert.match(said(-0.4), /moderate \(r = -0.40\) and unlikely/);
  assert.match(said(0.54), /strong \(r = 0.54\) and unlikely/);
});
