import { connectReadOnly, type Sql } from "../../db/postgres/connect.ts";
import { isSimulated } from "../../db/demo/simulated.ts";
import { describeForecast, readDiskForecast } from "../../db/status/disk.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import { SECOND } from "../../shared/time/time.ts";
import { ChangeFeed } from "./stream/change_feed.ts";
import { promptly } from "./http/errors.ts";
import { Gate } from "./http/gate.ts";

export const QUERY_TIMEOUT = 30 * SECOND;

/** What the requests of one server share. */
export class Services {
  /** Postgres refuses any write through this pool. */
  readonly sql: Sql;
  readonly changes: ChangeFeed;
  readonly gate: Gate;
  /** The dashboard's address from outside, where a request does not show it. */
  readonly publicOrigin?: string;
  /** As last known. Once true it stays so, like the store's own mark. */
  simulated: boolean;
  /** When the disk will be full, in a sentence or two. */
  readonly forecastDisk: () => Promise<string>;

  constructor(databaseUrl: string, settings: Settings) {
    this.sql = connectReadOnly(databaseUrl, QUERY_TIMEOUT);
    this.simulated = settings.simulated;
    this.changes = new ChangeFeed(this.sql, () => this.simulated);
    this.forecastDisk = () =>
      readDiskForecast(this.sql, settings).then(describeForecast);
    this.gate = new Gate(settings);
    this.publicOrigin = settings.EDITWIRE_PUBLIC_ORIGIN;
  }

  /**
   * Checks whether the store is simulated. Throws a 503 when the database
   * cannot be reached, so that simulated data never goes out unmarked.
   */
  async checkStore(): Promise<void> {
    if (await promptly(isSimulated(this.sql))) this.simulated = true;
  }
}
