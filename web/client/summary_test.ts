import assert from "node:assert/strict";
import { plainSummary } from "./summary.ts";

Deno.test("a summary is shown without wikitext", () => {
  for (
    const [comment, plain] of [
      ["/* Early life */ fix [[WP:TYPO|a typo]]", "Early life: fix a typo"],
      ["/* Death */", "Death"],
      ["/*  */ '''bold''' {{cn}}", "bold cn"],
      ["see [https://a.example/b the report]", "see the report"],
      ["[[WP:AES|←]]Created page with '[[Chile", "←Created page with 'Chile"],
      ["2 < 3 and a/b", "2 < 3 and a/b"],
      [null, ""],
    ]
  ) assert.equal(plainSummary(comment), plain);
});
