// Runs SQL that an assistant wrote. Grants keep it from the tables; this file also refuses the
// functions with side effects that any role may call.
import postgres from "postgres";
import type { Sql, Transaction } from "../postgres/connect.ts";

const HARMLESS = ["random", "clock_timestamp", "gen_random_uuid"];

export interface QueryLimits {
  rows: number;
  /** A row longer than this, as JSON, is never sent by the server. */
  rowBytes: number;
}

export interface AnalystRows {
  columns: string[];
  /** One more than the limit, when there are more. */
  rows: unknown[][];
}

/**
 * Locks, settings, signals and SQL made from text are all reached through volatile functions.
 * They are sought in Postgres's own parse of the query, so that spelling makes no difference.
 */
async function refuseSideEffects(tx: Transaction): Promise<void> {
  const [called] = await tx<{ proname: string }[]>`
    select proname from pg_rewrite,
      regexp_matches(ev_action::text, ':(?:funcid|opfuncid|aggfnoid|winfnoid) ([0-9]+)', 'g') as found,
      pg_proc p
    where ev_class = 'pg_temp.asked'::regclass and p.oid = found[1]::oid
      and (pronamespace <> 'pg_catalog'::regnamespace
        or provolatile = 'v' and proname <> all (${HARMLESS}::text[]))
    limit 1`;
  if (!called) return;
  throw new Error(
    `${called.proname}() is not allowed: only built-in functions without side effects are`,
  );
}

async function run(
  tx: Transaction,
  query: string,
  limits: QueryLimits,
): Promise<AnalystRows> {
  // The line breaks end a trailing comment. Describing takes a single statement.
  const source = `(\n${query}\n) as given`;
  const { columns } = await tx.unsafe(`select * from ${source}`).describe();
  // Defining a view parses the query without running any of it.
  await tx.unsafe(
    `create temporary view asked as
    select (select json_agg(value) from json_each(to_json(given.*)))::text as line from ${source}`,
  );
  await refuseSideEffects(tx);
  await tx`set transaction read only`;
  const lines = await tx<{ line: string | null }[]>`
    select case when octet_length(line) <= ${limits.rowBytes} then line end as line
    from (select coalesce(line, '[]') as line from pg_temp.asked limit ${
    limits.rows + 1
  }) as kept`;
  return {
    columns: (columns ?? []).map(({ name }) => name),
    rows: lines.map(({ line }) => {
      if (line !== null) return JSON.parse(line);
      throw new Error(
        `A row is over ${limits.rowBytes} bytes. Select fewer or shorter columns`,
      );
    }),
  };
}

const ADVICE: Record<string, string> = {
  "42501": "Only the analyst_ views can be read; the schema tool lists them",
  "42P01": "The schema tool lists the views",
  "42703": "The schema tool lists the columns",
  "42601": "Give one SELECT statement",
};

/** Runs one SELECT in a session of `inAnalystSession`. */
export async function analystQuery(
  sql: Sql,
  text: string,
  limits: QueryLimits,
): Promise<AnalystRows> {
  const query = text.trimEnd().replace(/;[ \t]*(--[^\n']*)?$/, "");
  try {
    return await sql.begin("read write", (tx) => run(tx, query, limits));
  } catch (error) {
    if (!(error instanceof postgres.PostgresError)) throw error;
    const advice = error.hint ?? ADVICE[error.code];
    throw new Error(
      `The query failed: ${error.message}${advice ? `. ${advice}` : ""}`,
    );
  }
}
