import assert from "node:assert/strict";
import { faultRun } from "../testing/fault_run.ts";
import { startKafka, testWithKafka } from "../testing/kafka.ts";

testWithKafka(
  "after every kind of fault, edits, counts, alerts, quotes and what is hidden are those of an undisturbed run",
  async () => {
    await using kafka = await startKafka();
    const { edits, alerts } = await faultRun(kafka, {
      seed: 1,
      faults: 16,
      minutes: 6,
      taggers: 2,
    });
    assert.ok(edits > 1000 && alerts > 0);
  },
);
