import { resolve } from "node:path";
import { externalUrl } from "../../../db/postgres/connect.ts";
import { openUnmigrated } from "../../../db/postgres/store.ts";
import { hasTurns, wikimediaBudget } from "../../../db/wikimedia/budget.ts";
import { WikimediaBudget } from "../../../shared/net/wikimedia_budget.ts";
import { checkPostgres } from "../../../maintenance/doctor/postgres.ts";
import {
  type Finding,
  ok,
  problem,
} from "../../../maintenance/doctor/finding.ts";
import { checkDiskForecast } from "../../../maintenance/disk_check.ts";
import { checkKafka } from "../../../maintenance/doctor/kafka.ts";
import { checkFolder, checkPort } from "../../../maintenance/doctor/machine.ts";
import { checkSpelling } from "../../../maintenance/doctor/spelling.ts";
import {
  checkContact,
  checkRevisions,
  checkStream,
  checkWikidata,
} from "../../../maintenance/doctor/wikimedia.ts";
import {
  loadVariables,
  type Settings,
} from "../../../shared/settings/settings.ts";
import { printable } from "../../../shared/text/clean.ts";
import { settingsForCommand } from "../../context.ts";
import { type Format, print, printRows } from "../../output.ts";

/** If the store is sound, the requests count against the limit that its running workers share. */
async function checkApis(
  settings: Settings,
  postgres: Finding[],
): Promise<Finding[]> {
  // Only a server that runs has its migrations checked, and a stopped one is not to be started.
  const sound = postgres.some(({ check }) => check === "migrations") &&
    postgres.every(({ status }) => status !== "problem");
  await using store = sound ? await openUnmigrated(settings) : null;
  const budget = store && await hasTurns(store.sql)
    ? wikimediaBudget(store.sql, settings)
    : new WikimediaBudget(settings);
  return [
    await checkWikidata(settings, budget),
    await checkRevisions(settings, budget),
  ];
}

async function examine(): Promise<Finding[]> {
  let settings: Settings;
  try {
    settings = settingsForCommand();
  } catch (error) {
    return [
      problem(
        "settings",
        error,
        "Correct it in the environment or .env; the other checks need it.",
      ),
    ];
  }
  const { EDITWIRE_DATA_DIR, EDITWIRE_ARCHIVE_DIR, HOST, PORT, HEALTH_PORT } =
    settings;
  const postgres = checkPostgres(settings);
  const findings = await Promise.all([
    ok("settings", "Valid"),
    checkSpelling(Object.keys(loadVariables())),
    externalUrl(settings)
      ? []
      : checkFolder("data folder", "EDITWIRE_DATA_DIR", EDITWIRE_DATA_DIR),
    EDITWIRE_ARCHIVE_DIR
      ? checkFolder(
        "archive",
        "EDITWIRE_ARCHIVE_DIR",
        resolve(EDITWIRE_ARCHIVE_DIR),
      )
      : [],
    checkDiskForecast(settings),
    postgres,
    settings.KAFKA_BOOTSTRAP
      ? checkKafka(settings)
      : ok("kafka", "Not used: KAFKA_BOOTSTRAP is unset"),
    checkStream(settings),
    postgres.then((found) => checkApis(settings, found)),
    checkContact(settings),
    checkPort("PORT", HOST, PORT),
    HEALTH_PORT ? checkPort("HEALTH_PORT", HOST, HEALTH_PORT) : [],
  ]);
  return findings.flat();
}

/** A fix is too long for a column, so it goes under its finding. */
function describe({ check, status, detail, fix }: Finding): string {
  const label = status.padEnd(9) + check.padEnd(13);
  return `${label}${printable(detail)}\n` +
    (fix ? `${" ".repeat(label.length)}Fix: ${fix}\n` : "");
}

export async function doctor({ format }: { format: Format }): Promise<void> {
  const findings = await examine();
  if (format === "table") await print(findings.map(describe).join(""));
  else await printRows(findings, format);
  const failed = findings.filter(({ status }) => status === "problem");
  if (failed.length > 0) {
    throw new Error(
      `Needs fixing: ${failed.map(({ check }) => check).join(", ")}`,
    );
  }
}
