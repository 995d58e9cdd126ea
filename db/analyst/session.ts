import { SECOND } from "../../shared/time/time.ts";
import { connect, type Sql } from "../postgres/connect.ts";

export const TIME_LIMIT = 15 * SECOND;

/**
 * The analyst's views under the names of the tables behind them, so that the store's usual queries
 * work unchanged.
 */
const STAND_INS = {
  wm_edit:
    "select *, editor as user_text, null::bigint as hidden_editor from analyst_edit",
  wm_minute: "table analyst_minute",
  wm_hour: "table analyst_hour",
  wm_day: "table analyst_day",
  wm_topic: "table analyst_topic",
  wm_gap: "table analyst_gap",
  wm_expired_day: "table analyst_expired_day",
  wm_spike: "table analyst_alert",
  wm_spike_withdrawn: "table analyst_alert_withdrawn",
  wm_addition: "table analyst_addition",
  wm_bulletin: "table analyst_bulletin",
  wm_item_category: "table analyst_category",
  wm_watch: "table analyst_watch",
  wm_followed: "table analyst_followed",
  wm_store: "table analyst_store",
  market_symbol: "table analyst_market",
  market_price: "table analyst_price",
  gdelt_count: "table analyst_news_count",
  gdelt_quarter: "table analyst_news_quarter",
};

export interface SessionOptions {
  signal?: AbortSignal;
  /** In milliseconds. */
  timeLimit?: number;
}

async function prepare(sql: Sql, timeLimit: number): Promise<void> {
  const [found] = await sql`
    select set_config('search_path', relnamespace::regnamespace::text, false),
      set_config('statement_timeout', ${String(timeLimit)}, false),
      set_config('max_parallel_workers_per_gather', '0', false), set_config('jit', 'off', false),
      -- Ends a query whose caller has gone. Not every system has it.
      case when version() ~ 'linux' then set_config('client_connection_check_interval', '1s', false) end
    from pg_class where relname = 'analyst_edit' and has_table_privilege(oid, 'select') limit 1`;
  if (!found) {
    throw new Error(
      "this login may not read the analyst views. Run mcp without ANALYST_DATABASE_URL, and it makes a login or prints the grants that one needs",
    );
  }
  await sql.unsafe(
    Object.entries(STAND_INS)
      .map(([name, query]) => `create temporary view ${name} as ${query};`)
      .join("") + "set default_transaction_read_only = on",
  );
}

/**
 * Runs `use` on a new read-only connection and then closes it, so that no session state outlives
 * the call.
 */
export async function inAnalystSession<T>(
  url: string,
  use: (sql: Sql) => Promise<T>,
  { signal, timeLimit = TIME_LIMIT }: SessionOptions = {},
): Promise<T> {
  signal?.throwIfAborted();
  const sql = connect(url, 1);
  const stopped = Promise.withResolvers<never>();
  const cancel = () => stopped.reject(signal?.reason);
  signal?.addEventListener("abort", cancel);
  // Postgres limits each statement; this timer limits the whole session, and so fires first.
  const timer = setTimeout(() =>
    stopped.reject(
      new Error(
        `Stopped after ${
          timeLimit / SECOND
        } s. Ask about a shorter period, or use the hourly or daily counts`,
      ),
    ), timeLimit);
  try {
    return await Promise.race([
      prepare(sql, timeLimit).then(() => use(sql)),
      stopped.promise,
    ]);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", cancel);
    await sql.end({ timeout: 0 });
  }
}

/** Refuses a login that, as itself or as any role it could become, reaches past the views. */
export function checkRights(url: string): Promise<void> {
  return inAnalystSession(url, async (sql) => {
    const [excess] = await sql<{ login: string; power: string }[]>`
      with mine as (select * from pg_roles where pg_has_role(session_user, oid, 'member'))
      select session_user as login, power from (
        select 'administer the server' as power from mine
        where rolsuper or rolcreaterole or rolreplication or rolname ~ '^pg_.*(server_|signal_)'
        union all
        select 'use ' || relname from mine, pg_class c
        where relnamespace = current_schema()::regnamespace and relkind in ('r', 'p', 'v', 'm')
          and relname ~ '^(wm|wikidata|market|gdelt|pageview)_'
          and (has_any_column_privilege(mine.oid, c.oid, 'select, insert, update')
            or has_table_privilege(mine.oid, c.oid, 'delete, truncate'))
      ) as powers limit 1`;
    if (!excess) return;
    throw new Error(
      `the login ${excess.login} can ${excess.power}, and mcp runs only under one that sees the analyst views alone`,
    );
  });
}

export interface DescribedView {
  view: string;
  description: string;
  /** Each as `name type`, with its meaning if that is not plain. */
  columns: string[];
}

export async function describeViews(sql: Sql): Promise<DescribedView[]> {
  const rows = await sql<DescribedView[]>`
    select relname as view, obj_description(c.oid, 'pg_class') as description, array(
      select attname || ' ' || replace(format_type(atttypid, null), 'timestamp with time zone', 'timestamptz')
        || coalesce(' (' || col_description(c.oid, attnum) || ')', '')
      from pg_attribute where attrelid = c.oid and attnum > 0 order by attnum
    ) as columns
    from pg_class c
    where relkind = 'v' and relname like 'analyst\\_%' and pg_table_is_visible(c.oid)
      and has_table_privilege(c.oid, 'select')
    order by c.oid`;
  return [...rows];
}
