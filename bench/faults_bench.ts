import { faultRun } from "../testing/fault_run.ts";
import { startKafka } from "../testing/kafka.ts";
import { type Figure, report } from "./report.ts";

const FAULTS = Number(Deno.env.get("BENCH_FAULTS") ?? 200);
const COMINGS_AND_GOINGS = ["tagger joins", "tagger leaves"];

await using kafka = await startKafka();

async function figure(measure: string, options: object): Promise<Figure> {
  const target = "equal to an undisturbed run";
  try {
    const { edits, alerts, happened } = await faultRun(kafka, {
      seed: 7,
      ...options,
    });
    const kinds = new Set(happened).size;
    return {
      measure,
      value: `${edits} edits, ${alerts} alerts, ${kinds} kinds of fault`,
      target,
      met: true,
    };
  } catch (error) {
    console.error(error);
    return { measure, value: "different", target, met: false };
  }
}

const figures = [];
for (const taggers of [1, 2, 4]) {
  const options = { taggers, faults: 4, minutes: 10, only: COMINGS_AND_GOINGS };
  figures.push(
    await figure(`From ${taggers} taggers, joining and leaving`, options),
  );
}
figures.push(
  await figure(`${FAULTS} faults`, { taggers: 2, faults: FAULTS, minutes: 40 }),
);
await report("Faults and scale, on simulated edits", figures);
