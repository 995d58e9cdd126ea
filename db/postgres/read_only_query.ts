import postgres from "postgres";
import type { Sql } from "./connect.ts";

const ROWS_PER_FETCH = 1000;

export interface QueryResult {
  columns: string[];
  batches: AsyncIterable<unknown[][]>;
}

function explain(error: unknown): unknown {
  if (!(error instanceof postgres.PostgresError)) return error;
  const place = error.position ? ` at character ${error.position}` : "";
  return new Error(
    `The query failed${place}: ${error.message}${
      error.hint ? `. ${error.hint}` : ""
    }`,
  );
}

/** Runs one statement in a read-only transaction, and streams its rows to `use`. */
export async function readOnlyQuery(
  sql: Sql,
  text: string,
  use: (result: QueryResult) => Promise<void>,
): Promise<void> {
  try {
    await sql.begin("read only", async (tx) => {
      // Describing takes a single statement, so that none can follow a COMMIT.
      const { columns } = await tx.unsafe(text).describe();
      if (!columns?.length) {
        throw new Error(
          "Only a query that returns rows can be run here: it is read-only",
        );
      }
      await use({
        columns: columns.map((column) => column.name),
        batches: tx.unsafe(text).values().cursor(ROWS_PER_FETCH),
      });
    });
  } catch (error) {
    throw explain(error);
  }
}
