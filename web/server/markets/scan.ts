// What the Markets page shows: the scan, or one pairing in depth.
import { LRUCache } from "lru-cache";
import type { Sql } from "../../../db/postgres/connect.ts";
import { perStore } from "../../../db/postgres/per_store.ts";
import { describeError } from "../../../shared/errors.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import { DAY, HOUR, SECOND } from "../../../shared/time/time.ts";
import { studyAlerts } from "../../../signals/markets/around_alerts.ts";
import type { EventStudy } from "../../../signals/markets/event_study.ts";
import {
  correlate,
  correlateRolling,
  scan,
  type StoredFinding,
} from "../../../signals/markets/from_store.ts";
import { FEWEST_STEPS } from "../../../signals/markets/lag_profile.ts";
import type { Question } from "../../../signals/markets/question.ts";
import type {
  RollingOptions,
  RollingPoint,
} from "../../../signals/markets/rolling.ts";
import { scopeOf } from "../../../signals/markets/scope.ts";
import { isLink } from "../../components/markets/LeadLag.tsx";
import { inTurn, sharedScan } from "./analysis.ts";
import { briefCache } from "../brief_cache.ts";
import { HttpError } from "../http/errors.ts";

const log = createLogger("web");

/** After this long the page goes out without the scan, which carries on. */
const MAX_WAIT = 2 * SECOND;

export interface PairingInDepth {
  /** The market's name. */
  name: string;
  finding: StoredFinding;
  /** Of the rolling correlation: as asked, or else that of the link found. */
  lag: number;
  rolling: RollingPoint[];
  study: EventStudy;
}

const remembered = briefCache(32);

export interface FinishedScan {
  findings: StoredFinding[];
  made: Date;
}

const lastScansOf = perStore(() =>
  new LRUCache<string, FinishedScan>({ max: 16, ttl: HOUR })
);

/** The page lists only what was tested, so a period that is too short for any test is not scanned. */
async function scanIfLongEnough(
  sql: Sql,
  question: Question,
): Promise<StoredFinding[]> {
  const { period } = await scopeOf(sql, question);
  return period.to - period.from < FEWEST_STEPS * DAY
    ? []
    : await scan(sql, question);
}

/**
 * A scan takes seconds and moves by the day, so the last one is shown while the next is made.
 * Null while the first is still running.
 */
export function loadScan(
  sql: Sql,
  question: Question,
): Promise<FinishedScan | null> {
  const key = JSON.stringify(question);
  const kept = lastScansOf(sql);
  const last = kept.get(key);
  const next = sharedScan(
    sql,
    `page ${key}`,
    () => scanIfLongEnough(sql, question),
  )
    .then((findings) => {
      const known = kept.get(key);
      if (known?.findings === findings) return known;
      const finished = { findings, made: new Date() };
      kept.set(key, finished);
      return finished;
    });
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(last ?? null), last ? 0 : MAX_WAIT);
    // The page may have gone out already, and then only the log can tell of a failure.
    const fail = (error: unknown) => {
      if (!(error instanceof HttpError)) {
        log.warn(`The scan of markets failed: ${describeError(error)}`);
      }
      reject(error);
    };
    next.then(resolve, fail).finally(() => clearTimeout(timer));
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
        const finding = await correlate(sql, question);
        // Where no link was found the strongest lag is only chance, so 0 is used.
        const lag = options.lag ??
          (isLink(finding.verdict) && finding.lag || 0);
        const [rolling, study] = await Promise.all([
          correlateRolling(sql, question, { ...options, lag }),
          studyAlerts(sql, question),
        ]);
        return { name: market.name, finding, lag, rolling, study };
      }),
  );
}
