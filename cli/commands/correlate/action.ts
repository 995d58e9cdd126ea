import type { Sql } from "../../../db/postgres/connect.ts";
import { isSimulated } from "../../../db/demo/simulated.ts";
import { openStore } from "../../../db/postgres/store.ts";
import { UsageError } from "../../../shared/errors.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import { studyAlerts } from "../../../signals/markets/around_alerts.ts";
import { examine, judge } from "../../../signals/markets/findings.ts";
import {
  correlate,
  correlateRolling,
  scan,
} from "../../../signals/markets/from_store.ts";
import { pairGiven } from "../../../signals/markets/given_series.ts";
import type { Question } from "../../../signals/markets/question.ts";
import {
  rollingCorrelation,
  type RollingOptions,
} from "../../../signals/markets/rolling.ts";
import {
  effectTable,
  findingTable,
  profileTable,
  rollingTable,
  type Table,
} from "../../../signals/markets/tables.ts";
import { settingsForCommand, shutdownSignal } from "../../context.ts";
import { type Format, printMarkedRows } from "../../output.ts";
import {
  givenAttention,
  type InputFlags,
  marketInFile,
  marketInStore,
  type Run,
} from "./inputs.ts";

interface Flags extends InputFlags {
  scan?: boolean;
  profile?: boolean;
  rolling?: number | true;
  lag?: number;
  events?: boolean;
  format: Format;
}

const log = createLogger("correlate");

function rollingOptions({ rolling, lag }: Flags): RollingOptions {
  return { window: rolling === true ? undefined : rolling, lag };
}

/** Series that share their prices share those warnings, which are given once. */
function warnOf(tests: { warnings?: string[] }[]): void {
  for (const warning of new Set(tests.flatMap((one) => one.warnings ?? []))) {
    log.warn(warning);
  }
}

async function fromStore(
  sql: Sql,
  flags: Flags,
  signal: AbortSignal,
): Promise<Table> {
  const question = flags as Question;
  if (flags.events) {
    const study = await studyAlerts(sql, question);
    log.info(study.sentence);
    return effectTable(study);
  }
  if (flags.rolling) {
    return rollingTable(
      await correlateRolling(sql, question, rollingOptions(flags)),
    );
  }
  const named = flags.country || flags.topic || flags.symbol;
  const findings = flags.scan || !named
    ? await scan(sql, question, signal)
    : [await correlate(sql, question)];
  if (!flags.scan && named) warnOf(findings);
  if (findings.length === 0) {
    log.warn(
      "No market has prices to test against: run `feeds`, or `import prices`",
    );
  }
  return flags.profile ? profileTable(findings) : findingTable(findings);
}

async function fromGiven(
  sql: Sql | null,
  run: Run & { flags: Flags },
): Promise<Table> {
  const { flags } = run;
  const market = sql
    ? await marketInStore(sql, run)
    : await marketInFile(flags.prices ?? "", flags);
  const series = await givenAttention(sql, market, run);
  const pairings = pairGiven(series, market, flags);
  warnOf(pairings);
  if (flags.rolling) {
    return rollingTable(
      pairings.flatMap((one) => rollingCorrelation(one, rollingOptions(flags))),
    );
  }
  const findings = judge(pairings.map(examine));
  return flags.profile ? profileTable(findings) : findingTable(findings);
}

/** A table is for reading, so its fractions keep three digits. */
function shortened(row: object): object {
  return Object.fromEntries(
    Object.entries(row).map(([key, value]) => [
      key,
      typeof value === "number" && !Number.isInteger(value)
        ? Number(value.toPrecision(Math.abs(value) < 1e-4 ? 1 : 3))
        : value,
    ]),
  );
}

function checkUsage(flags: Flags, given: boolean): void {
  if (flags.lag !== undefined && !flags.rolling) {
    throw new UsageError(
      "--lag goes with --rolling; --profile shows every lag",
    );
  }
  if (flags.prices && !given) {
    throw new UsageError("--prices goes with --attention or --article");
  }
  if (flags.realMove && !given) {
    throw new UsageError(
      "--real-move goes with --attention or --article; for stored prices, pass it to `markets add`",
    );
  }
  if (!given) return;
  if (flags.measure && (flags.measure !== "views" || flags.attention)) {
    throw new UsageError(
      `--measure ${flags.measure} does not go with ${
        flags.attention ? "--attention" : "--article"
      }`,
    );
  }
  if (!(flags.prices || flags.symbol || flags.country || flags.topic)) {
    throw new UsageError(
      "Name the market to test against, with --prices FILE or --symbol",
    );
  }
}

export async function correlateCommand(flags: Flags): Promise<void> {
  const given = Boolean(
    flags.attention || flags.article || flags.measure === "views",
  );
  checkUsage(flags, given);
  const settings = settingsForCommand();
  const signal = shutdownSignal();
  await using store = flags.prices ? null : await openStore(settings);
  const simulated = store !== null && await isSimulated(store.sql);
  const { rows, columns } = store && !given
    ? await fromStore(store.sql, flags, signal)
    : await fromGiven(store?.sql ?? null, { flags, settings, signal });
  if (flags.rolling && rows.length === 0) {
    log.warn("Too little data to fill a window");
  }
  const shown = flags.format === "table" ? rows.map(shortened) : rows;
  await printMarkedRows(shown, flags.format, columns, simulated);
}
