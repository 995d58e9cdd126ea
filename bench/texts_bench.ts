// Reads /proc and needs xz. BENCH_PARTS=live,cost runs some parts; BENCH_SHOW=1 prints the quotes.
import { existsSync } from "node:fs";
import { realFile } from "../testing/real_data.ts";
import { report } from "./report.ts";
import { dumpFigures, pathologicalFigures } from "./texts_cost.ts";
import { latencyFigures } from "./texts_live.ts";

const parts = (Deno.env.get("BENCH_PARTS") ?? "real,live,cost").split(",");

if (parts.includes("real") && !existsSync(realFile("texts"))) {
  console.log("Skipping the real histories: ../shared/data/texts is absent");
} else if (parts.includes("real")) {
  const { bulletinFigures, headlineFigures } = await import(
    "./texts_histories.ts"
  );
  await report("Headlines and bulletins, on real histories", [
    ...await bulletinFigures(),
    ...await headlineFigures(),
  ]);
}
if (parts.includes("live")) {
  await report(
    "Headlines and bulletins, on simulated edits at the live rate",
    await latencyFigures(),
  );
}
if (parts.includes("cost")) {
  await report("The cost of reading texts", [
    ...await dumpFigures(),
    ...pathologicalFigures(),
  ]);
}
