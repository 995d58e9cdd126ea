import { writeEdits } from "../db/edits/writes.ts";
import { importNewsFile } from "../feeds/gdelt/import.ts";
import { eventLine } from "../simulator/gdelt.ts";
import { scratchFolder } from "./cli.ts";
import { anEditRow } from "./edits.ts";

const at = (clock) => `2026-03-01T${clock}:00.000Z`;

/** Seven edits in three minutes, and an hour of news: three protests in Germany and a fight in France. */
export async function storeQuestionData(sql) {
  const edits = [
    { dt: at("09:00"), user: "<i>Ann</i>", countries: ["DE"] },
    { dt: at("09:01"), user: "Bo", wiki: "dewiki" },
    { dt: at("14:30"), user: "<i>Ann</i>" },
    ...Array(3).fill({ dt: at("14:30"), user: "Robot", bot: true }),
    { dt: at("14:30"), user: "Cy" },
  ];
  await writeEdits(sql, edits.map((edit) => anEditRow(edit)));
  const lines = ["00", "15", "30", "45"].map((minute, i) =>
    eventLine({
      id: i + 1,
      time: new Date(at(`09:${minute}`)),
      ...i ? { fips: "GM", code: "141" } : { fips: "FR", code: "190" },
    })
  );
  using folder = scratchFolder();
  await importNewsFile(sql, folder.write("events", lines.join("")));
}
