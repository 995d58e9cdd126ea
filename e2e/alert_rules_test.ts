import assert from "node:assert/strict";
import { metricsResponse } from "../shared/telemetry/prometheus.ts";

Deno.test("every metric in the alert rules is served, and only counters are rated", async () => {
  const rules = Deno.readTextFileSync(
    new URL("../deploy/alerts.yml", import.meta.url),
  );
  const served = await (await metricsResponse([])).text();
  const expressions = [...rules.matchAll(/expr: (.+)/g)].map(([, text]) =>
    text
  );
  assert.equal(expressions.length, rules.match(/- alert:/g).length);
  const uses = [
    ...expressions.join("\n").matchAll(/(rate\(|increase\()?(editwire_\w+)/g),
  ];
  assert.ok(uses.length > 0);
  for (const [, rated, name] of uses) {
    assert.ok(
      served.includes(`# TYPE ${name} ${rated ? "counter" : ""}`),
      name,
    );
  }
});
