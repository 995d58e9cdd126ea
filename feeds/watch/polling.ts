import type { Sql } from "../../db/postgres/connect.ts";
import {
  markPolled,
  readUnpolled,
  releaseUnfollowed,
} from "../../db/watch/polled.ts";
import { trackMarket } from "../prices/catalogue.ts";

/** Makes the price feed poll what the lists follow, and no longer what they have dropped. */
export async function pollFollowed(sql: Sql): Promise<void> {
  for (const { symbol, name, tracked } of await readUnpolled(sql)) {
    if (!tracked) await trackMarket(sql, { symbol, name: name ?? undefined });
    await markPolled(sql, symbol, tracked);
  }
  await releaseUnfollowed(sql);
}
