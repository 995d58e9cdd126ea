// Results as flat rows, the same from the command line and the API.
import { EFFECT_COLUMNS, type EventStudy } from "./event_study.ts";
import { type Finding, FINDING_COLUMNS } from "./findings.ts";
import type { RollingPoint } from "./rolling.ts";

export interface Table {
  columns: string[];
  rows: object[];
}

const ESTIMATE = ["target", "lag", "n", "r", "r_low", "r_high"];

export function findingTable(findings: Finding[]): Table {
  const stored = "country_code" in (findings[0] ?? {});
  return {
    columns: FINDING_COLUMNS.flatMap((name) =>
      name === "sentence" && stored
        ? ["country_code", "topic", "symbol", name]
        : name
    ),
    rows: findings,
  };
}

export function profileTable(findings: Finding[]): Table {
  return {
    columns: ["series", ...ESTIMATE, "z", "p_alone", "p"],
    rows: findings.flatMap(({ series, profile }) =>
      profile.map((test) => ({ series, ...test }))
    ),
  };
}

export function rollingTable(rows: RollingPoint[]): Table {
  return { columns: ["series", "time", ...ESTIMATE], rows };
}

export function effectTable({ days, after }: EventStudy): Table {
  return { columns: EFFECT_COLUMNS, rows: [...days, ...after] };
}
