import { existsSync } from "node:fs";
import { join } from "node:path";
import { runningServer } from "../db/embedded/cluster.ts";
import { connect, externalUrl } from "../db/postgres/connect.ts";
import {
  describeForecast,
  type DiskForecast,
  readDiskForecast,
} from "../db/status/disk.ts";
import { describeError } from "../shared/errors.ts";
import type { Settings } from "../shared/settings/settings.ts";
import { type Finding, ok, warning } from "./doctor/finding.ts";

/** A disk that fills sooner than this is worth a warning. */
export const FEW_DAYS = 30;
export const DISK_REMEDY =
  "Free some space, or shorten EDITWIRE_KEEP_EDITS or EDITWIRE_KEEP_NEWS.";

export function judgeForecast(forecast: DiskForecast, remark = ""): Finding {
  const detail = describeForecast(forecast) + remark;
  return (forecast.daysLeft ?? Infinity) < FEW_DAYS
    ? warning("forecast", detail, DISK_REMEDY)
    : ok("forecast", detail);
}

/** The forecast as a finding of `doctor`, which starts no server. */
export async function checkDiskForecast(settings: Settings): Promise<Finding> {
  const folder = join(settings.EDITWIRE_DATA_DIR, "postgres");
  try {
    const url = externalUrl(settings) ??
      (existsSync(folder) && runningServer(folder) &&
        Deno.readTextFileSync(join(settings.EDITWIRE_DATA_DIR, "database-url"))
          .trim());
    if (!url) {
      const remark = existsSync(folder)
        ? " (as for a new store, since this one is not running)"
        : "";
      return judgeForecast(await readDiskForecast(null, settings), remark);
    }
    const sql = connect(url, 1);
    return judgeForecast(
      await readDiskForecast(sql, settings).finally(() =>
        sql.end({ timeout: 1 })
      ),
    );
  } catch (error) {
    return warning(
      "forecast",
      `None: ${describeError(error)}`,
      "See the findings on Postgres and the data folder.",
    );
  }
}
