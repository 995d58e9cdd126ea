import { turnsSchema } from "../../shared/net/request_turns.ts";
import {
  type BudgetSettings,
  type TurnStore,
  WikimediaBudget,
} from "../../shared/net/wikimedia_budget.ts";
import type { Stage } from "../../shared/telemetry/stage.ts";
import type { Sql } from "../postgres/connect.ts";

/** The turns in Postgres, on its clock. No lock is held, so a frozen worker holds nobody up. */
export function turnStore(sql: Sql): TurnStore {
  return {
    async update(change) {
      for (;;) {
        const [row] = await sql<
          [{ now: number; version: number; turns: unknown }]
        >`
          select (extract(epoch from clock_timestamp()) * 1000)::float8 as now,
            coalesce(version, 0) as version, turns
          from (select) one left join wikimedia_budget on true`;
        const turns = turnsSchema.safeParse(row.turns).data ??
          turnsSchema.parse({});
        const result = change(turns, row.now);
        const written = await sql`
          insert into wikimedia_budget as old (version, turns)
          values (${row.version + 1}, ${sql.json(result.turns)})
          on conflict (only_row) do update set version = excluded.version, turns = excluded.turns
          where old.version = ${row.version}`;
        if (written.count > 0) return result;
      }
    },
  };
}

/** The budget that all processes on this store share. Make one for each worker or command. */
export function wikimediaBudget(
  sql: Sql,
  settings: BudgetSettings,
  stage?: Stage,
): WikimediaBudget {
  return new WikimediaBudget(settings, turnStore(sql), stage);
}

/** False for a store that has not been migrated yet, or that this user cannot write. */
export async function hasTurns(sql: Sql): Promise<boolean> {
  const [row] = await sql`
    select has_table_privilege(to_regclass('wikimedia_budget'), 'update') as writable`;
  return row?.writable === true;
}
