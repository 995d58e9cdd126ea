import { checkedSite } from "../../../bridge/recordings/names.ts";
import { EVERYTHING } from "../../../db/log_events/hidden_revisions.ts";
import { hideRevisions } from "../../../db/log_events/hide.ts";
import { openStore } from "../../../db/postgres/store.ts";
import { counted } from "../../../shared/text/clean.ts";
import { settingsForCommand } from "../../context.ts";
import { print } from "../../output.ts";

export async function forget(
  flags: { wiki: string; revision: number[] },
): Promise<void> {
  const { wiki } = checkedSite(flags.wiki);
  const ids = [...new Set(flags.revision)];
  await using store = await openStore(settingsForCommand());
  const { edits, quotes } = await hideRevisions(
    store.sql,
    wiki,
    ids,
    EVERYTHING,
    "forget",
  );
  await print(
    `Forgot ${counted(ids.length, "revision")} of ${wiki}: blanked ${
      counted(edits, "edit")
    } and removed ${
      counted(quotes, "quote")
    }. Any later delivery is blanked too.\n` +
      "Archives, backups, Kafka's records and messages already sent are not changed.\n",
  );
}
