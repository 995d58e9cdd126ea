import postgres from "postgres";
import { UsageError } from "../../shared/errors.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import { splitTls, withTlsSettings } from "./tls.ts";

export type Sql = postgres.Sql;
export type Transaction = postgres.TransactionSql;

/** The address of the user's own Postgres; null when the embedded one is to be used. */
export function externalUrl(settings: Settings): string | null {
  const url = givenUrl(settings);
  return url && withTlsSettings(url, settings);
}

function givenUrl(settings: Settings): string | null {
  if (settings.DATABASE_URL) return settings.DATABASE_URL;
  const { PG_HOST, PG_PORT, PG_DB, PG_USER, PG_PASS } = settings;
  if (!(PG_HOST || PG_PORT || PG_DB || PG_USER || PG_PASS)) return null;
  const login = [PG_USER ?? "postgres", ...PG_PASS ? [PG_PASS] : []]
    .map(encodeURIComponent).join(":");
  const database = encodeURIComponent(PG_DB ?? "editwire");
  return `postgres://${login}@${PG_HOST ?? "127.0.0.1"}:${
    PG_PORT ?? 5432
  }/${database}`;
}

/** Past 2^53 a number would be silently rounded, so such a value stays text. */
function exactNumber(text: string): number | string {
  const value = Number(text);
  return /^-?\d+$/.test(text) && !Number.isSafeInteger(value) ? text : value;
}

const ZONELESS_TIME = /^\d{4}-\d\d-\d\d [\d:.]+$/;

const CUT_PASSWORD = /^\w+:\/\/[^/?#:]*:[^/?#]*[/?#].*@/;

const POOL_SIZE = 16;

const addresses = new WeakMap<Sql, string>();

interface PoolOptions {
  session?: Partial<postgres.ConnectionParameters>;
  /** Called whenever a connection ends, for whatever reason. */
  onClose?(): void;
}

/** A lazy pool. `bigint` and `numeric` arrive as numbers, `date` as `YYYY-MM-DD`, times in UTC. */
export function connect(
  url: string,
  poolSize = POOL_SIZE,
  { session, onClose }: PoolOptions = {},
): Sql {
  const { address, tls } = splitTls(url);
  try {
    // A password with an unescaped character can cut the address short. Its rest would be taken for
    // the database's name, and shown in errors.
    if (CUT_PASSWORD.test(address)) throw new URIError();
    const sql = postgres(address, {
      ...tls,
      max: poolSize,
      // A Date or a boolean has its type wherever it stands in a query.
      infer: true,
      connect_timeout: 10,
      // A single connection is there to hold a session, and is not recycled.
      ...poolSize === 1 ? { max_lifetime: null } : { idle_timeout: 60 },
      // Callers retry on their own terms; the driver's wait grows to 20 s.
      backoff: () => 0.1,
      onnotice: () => {},
      onclose: onClose,
      connection: { application_name: "editwire", TimeZone: "UTC", ...session },
      types: {
        wide: {
          to: 20,
          from: [20, 1700],
          serialize: String,
          parse: exactNumber,
        },
        day: {
          to: 1082,
          from: [1082],
          serialize: (day: string | Date) =>
            day instanceof Date ? day.toISOString().slice(0, 10) : day,
          parse: (day: string) => day,
        },
        zoneless: {
          to: 1114,
          from: [1114],
          serialize: (time: string | Date) =>
            time instanceof Date ? time.toISOString() : time,
          parse: (time: string) =>
            new Date(ZONELESS_TIME.test(time) ? `${time}Z` : time),
        },
      },
    }) as unknown as Sql;
    addresses.set(sql, url);
    return sql;
  } catch (error) {
    throw new UsageError(
      "Bad setting: DATABASE_URL is not a valid address; percent-encode any special characters in the password",
      { cause: error instanceof Error ? error.name : undefined },
    );
  }
}

/** A lazy pool on which Postgres refuses writes, and cancels a statement after `timeoutMs`. */
export function connectReadOnly(url: string, timeoutMs: number): Sql {
  return connect(url, POOL_SIZE, {
    session: {
      default_transaction_read_only: true,
      statement_timeout: timeoutMs,
      // A plan kept from earlier values cannot tell an hour from a year, and may take 100 times as long.
      plan_cache_mode: "force_custom_plan",
    },
  });
}

/** Whether Postgres cancelled a statement, as it does one that runs too long. */
export function isCancelled(error: unknown): boolean {
  return error instanceof postgres.PostgresError && error.code === "57014";
}

export function addressOf(sql: Sql): string {
  const url = addresses.get(sql);
  if (!url) {
    throw new TypeError("Cannot copy a pool that `connect` did not make");
  }
  return url;
}

/** One more connection to the database of `sql`, for state that belongs to a session. */
export function connectLike(sql: Sql, onClose?: () => void): Sql {
  return connect(addressOf(sql), 1, { onClose });
}

/** Whether Postgres refused the data itself, so that trying it again cannot help. */
export function isDataError(error: unknown): boolean {
  return error instanceof postgres.PostgresError &&
    /^(22|23|54)/.test(error.code);
}

/** Advisory lock keys, in one place so that they stay distinct. */
export const LOCKS = {
  migration: 0x45570001,
  editWriter: 0x45570002,
  bridge: 0x45570003,
  upkeep: 0x45570004,
  dayKeeper: 0x45570020,
  spikes: 0x45570005,
  pageRound: 0x45570051,
  regionRound: 0x45570052,
  prices: 0x45570006,
  news: 0x45570007,
  webhooks: 0x45570013,
  texts: 0x45570022,
  bulletins: 0x45570023,
  history: 0x45570024,
  dumpPages: 0x45570090,
  linkCount: 0x45570091,
} as const;
