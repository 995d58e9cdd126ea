import assert from "node:assert/strict";
import { quietStage } from "../../testing/stages.ts";
import { sleep } from "../async/waiting.ts";

Deno.test("a stage reports each trouble beside its own, until that ends or lapses", async () => {
  const stage = quietStage();
  const health = () => [stage.report().state, stage.report().detail];
  stage.setState("degraded", "Slow.");
  stage.setTrouble("archive", "No archive.");
  stage.setTrouble("limit", "No limit.", 1);
  await sleep(5);
  assert.deepEqual(health(), ["degraded", "No archive. Slow."]);
  stage.setState("ok");
  assert.deepEqual(health(), ["degraded", "No archive."]);
  stage.setTrouble("archive", null);
  assert.deepEqual(health(), ["ok", null]);
});
