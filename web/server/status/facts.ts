import { LRUCache } from "lru-cache";
import type { Sql } from "../../../db/postgres/connect.ts";
import { newsCoverage, newsExtent } from "../../../db/feeds/news.ts";
import {
  readEditStatus,
  readGaps,
  readPriceStatus,
  readSetAside,
  readTableSizes,
} from "../../../db/status/status.ts";
import { QUARTER } from "../../../shared/domain/news.ts";
import type { StageReport } from "../../../shared/telemetry/stage.ts";
import { DAY, SECOND } from "../../../shared/time/time.ts";
import { readRegionalStatus } from "../../../signals/spikes/learning.ts";

const LISTED = 20;
const REUSED_FOR = 10 * SECOND;

/** Coverage is of the day up to the latest news. */
async function readNews(sql: Sql) {
  const to = (await newsExtent(sql))?.to;
  if (!to) return null;
  return {
    latest: new Date(+to - QUARTER),
    ...await newsCoverage(sql, { from: new Date(+to - DAY), to }),
  };
}

/** The queries run one after another, so as to take only one connection from the pool. */
async function readStore(sql: Sql) {
  return {
    edits: await readEditStatus(sql),
    regional: await readRegionalStatus(sql),
    prices: await readPriceStatus(sql),
    news: await readNews(sql),
    gaps: await readGaps(sql, LISTED),
    setAside: await readSetAside(sql, LISTED),
    tables: await readTableSizes(sql),
  };
}

type StoreFacts = Awaited<ReturnType<typeof readStore>>;
export type Facts = StoreFacts & { stages: StageReport[] };

/** However many tabs are open, the store is read once in a while. */
const recent = new LRUCache<Sql, StoreFacts>({
  max: 4,
  ttl: REUSED_FOR,
  ignoreFetchAbort: true,
  fetchMethod: (sql) => readStore(sql),
});

export function readStoreFacts(sql: Sql): Promise<StoreFacts> {
  return recent.forceFetch(sql);
}
