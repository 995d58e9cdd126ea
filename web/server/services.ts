import { connect, externalUrl, type Sql } from "../../db/connect.ts";
import { isSimulated } from "../../db/simulated.ts";
import { parseSettings } from "../../shared/settings.ts";
import { ChangeFeed } from "./change_feed.ts";
import { HttpError, promptly } from "./errors.ts";

/** What the requests of one server share. */
export class Services {
  readonly sql: Sql;
  readonly changes: ChangeFeed;
  /** As last known. Once true it stays so, like the store's own mark. */
  simulated: boolean;

  constructor(sql: Sql, simulated: boolean) {
    this.sql = sql;
    this.simulated = simulated;
    this.changes = new ChangeFeed(sql, () => this.simulated);
  }

  /** Throws a 503 when the database is away, so that nothing goes out unmarked. */
  async checkStore(): Promise<void> {
    if (await promptly(isSimulated(this.sql))) this.simulated = true;
  }
}

let fromEnvironment: Services | undefined;

/** For an entry that hands none in. Made at the first request, since a build has no DATABASE_URL. */
export function servicesFromEnvironment(): Services {
  if (fromEnvironment) return fromEnvironment;
  const url = externalUrl(parseSettings(Deno.env.toObject()));
  if (!url) {
    throw new HttpError(503, "Set DATABASE_URL to Editwire's Postgres.");
  }
  return fromEnvironment = new Services(connect(url), false);
}
