import { countLinks } from "../../../db/dumps/pages.ts";
import { isSimulated } from "../../../db/demo/simulated.ts";
import {
  readStale,
  STALE_COLUMNS,
  type StaleQuery,
  staleWikis,
} from "../../../db/dumps/stale.ts";
import { openStore } from "../../../db/postgres/store.ts";
import { showProgress } from "../../../shared/telemetry/progress.ts";
import { settingsForCommand } from "../../context.ts";
import { type Format, printMarkedRows } from "../../output.ts";

export async function stale(
  { format, ...query }: StaleQuery & { format: Format },
): Promise<void> {
  await using store = await openStore(settingsForCommand());
  {
    // An interrupted import may have stored pages without counting them.
    using _ = showProgress(() => "Counting links");
    await countLinks(store.sql);
  }
  const wikis = await staleWikis(store.sql);
  if (!wikis.includes(query.wiki)) {
    const others = wikis.length > 0
      ? ` There are articles of ${wikis.join(", ")}.`
      : "";
    throw new Error(
      `No articles of ${query.wiki} are imported; run "import pages" first.${others}`,
    );
  }
  await printMarkedRows(
    await readStale(store.sql, query),
    format,
    STALE_COLUMNS,
    await isSimulated(store.sql),
  );
}
