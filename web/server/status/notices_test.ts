import assert from "node:assert/strict";
import { saveStageReports } from "../../../db/status/stages.ts";
import { testDatabase } from "../../../testing/database.ts";
import { loadNotices } from "./notices.ts";

const STAGES = ["bridge", "wikidata", "tagger", "spikes", "prices", "upkeep"];

Deno.test("the banner is one line, about the worst trouble", async () => {
  await using db = await testDatabase();
  for (
    const [usual, states, lag_seconds, expected] of [
      ["ok", {}, 1, []],
      ["stopped", {}, 900, ["Editwire is not recording."]],
      ["ok", { prices: "stopped" }, 1, ["Prices are not being updated."]],
      ["ok", { upkeep: "degraded" }, 1, ["Rankings may be out of date."]],
      ["ok", { prices: "degraded" }, 900, ["Editwire is catching up."]],
      ["ok", { prices: "stopped", tagger: "down" }, 900, [
        "No edits are stored.",
      ]],
      ["stopped", { prices: "ok" }, 900, [
        "No new edits are arriving from Wikipedia.",
      ]],
    ]
  ) {
    await saveStageReports(
      db.sql,
      STAGES.map((stage) => ({
        stage,
        instance: "a",
        state: states[stage] ?? usual,
        detail: null,
        lag_seconds,
        metrics: {},
      })),
    );
    const notices = await loadNotices(db.sql);
    assert.deepEqual(notices.map(({ headline }) => headline), expected);
  }
});
