import type { Sql } from "../../db/postgres/connect.ts";
import {
  markPolled,
  readUnpolled,
  releaseUnfollowed,
} from "../../db/watch/polled.ts";
import { trackMarket } from "../prices/catalogue.ts";

/**
 * Makes the price feed poll what the lists follow, and no longer what they have dropped. A market
 * that the user has removed since stays removed, unless it is among those just `added`.
 */
export async function pollFollowed(
  sql: Sql,
  added: string[] = [],
): Promise<void> {
  for (const { symbol, name, tracked } of await readUnpolled(sql, added)) {
    if (!tracked) await trackMarket(sql, { symbol, name: name ?? undefined });
    await markPolled(sql, symbol, tracked);
  }
  await releaseUnfollowed(sql);
}
