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
      ["stopped", {}, 900, ["The pipeline is not running."]],
      ["ok", { prices: "stopped" }, 1, ["The price feed is not running."]],
      ["ok", { upkeep: "degraded" }, 1, ["The upkeep stage is degraded."]],
      ["ok", { prices: "degraded" }, 900, ["The bridge is catching up."]],
      ["ok", { prices: "stopped", tagger: "down" }, 900, [
        "The tagger is down.",
      ]],
      ["stopped", { prices: "ok" }, 900, [
        "The bridge and 4 other stages are not running.",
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
