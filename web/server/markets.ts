// What the Markets page shows: the scan, or one pairing in depth.
import type { Sql } from "../../db/connect.ts";
import { SECOND } from "../../shared/time.ts";
import { studyAlerts } from "../../signals/markets/around_alerts.ts";
import type { EventStudy } from "../../signals/markets/event_study.ts";
import {
  correlate,
  correlateRolling,
  scan,
  type StoredFinding,
} from "../../signals/markets/from_store.ts";
import type { Question } from "../../signals/markets/question.ts";
import type {
  RollingOptions,
  RollingPoint,
} from "../../signals/markets/rolling.ts";
import { scopeOf } from "../../signals/markets/scope.ts";
import { inTurn, sharedScan } from "./analysis.ts";
import { briefCache } from "./brief_cache.ts";

/** After this long the page goes out without the scan, which carries on. */
const PATIENCE = 2 * SECOND;

export interface PairingInDepth {
  /** The market's name. */
  name: string;
  finding: StoredFinding;
  rolling: RollingPoint[];
  study: EventStudy;
}

const remembered = briefCache(32);

/** Null while the scan is still running. */
export function loadScan(
  sql: Sql,
  question: Question,
): Promise<StoredFinding[] | null> {
  const key = JSON.stringify(question);
  const findings = sharedScan(sql, key, () => scan(sql, question));
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(null), PATIENCE);
    findings.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Null when no market stands for what was asked. */
export function loadPairing(
  sql: Sql,
  question: Question,
  options: RollingOptions,
): Promise<PairingInDepth | null> {
  return remembered(
    sql,
    JSON.stringify([question, options]),
    () =>
      inTurn(async () => {
        const { market } = await scopeOf(sql, question);
        if (!market) return null;
        const [finding, rolling, study] = await Promise.all([
          correlate(sql, question),
          correlateRolling(sql, question, options),
          studyAlerts(sql, question),
        ]);
        return { name: market.name, finding, rolling, study };
      }),
  );
}
