import {
  type BulletinQuery,
  readBulletins,
  type StoredBulletin,
} from "../../../db/bulletins/reads.ts";
import { isSimulated } from "../../../db/demo/simulated.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import { openStore } from "../../../db/postgres/store.ts";
import { expandFilter } from "../../../db/spikes/filter.ts";
import {
  BULLETIN_FIELDS,
  BULLETIN_TABLE,
  flatBulletin,
  publishedBulletin,
} from "../../../outputs/published.ts";
import { bulletinQuotation, utcMinute } from "../../../outputs/quotation.ts";
import { QUOTE_CREDIT } from "../../../shared/domain/addition.ts";
import { noticeFor } from "../../../shared/domain/simulated_notice.ts";
import type { Row } from "../../../shared/files/csv.ts";
import { COMMAND_PREFIX } from "../../../shared/settings/command_prefix.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import { printable } from "../../../shared/text/clean.ts";
import { settingsForCommand } from "../../context.ts";
import { type Format, print, printBatches } from "../../output.ts";
import { askedFilter, type FilterFlags, knownFilter } from "./filter_flags.ts";

const PAGE = 1000;
const SHOWN = 50;

const log = createLogger("bulletins");

async function* pages(
  sql: Sql,
  query: BulletinQuery,
): AsyncGenerator<StoredBulletin[]> {
  let after: StoredBulletin | undefined;
  for (let left = query.limit; left > 0; left -= PAGE) {
    const rows = await readBulletins(sql, {
      ...query,
      after,
      limit: Math.min(left, PAGE),
    });
    yield rows;
    after = rows[PAGE - 1];
    if (!after) return;
  }
}

/** A paragraph, since a table's cell would cut the quote short. */
function paragraph(bulletin: StoredBulletin, simulated: boolean): string {
  const { dt, title, standing, symbols } = bulletin;
  const quote = bulletinQuotation(bulletin);
  const hosts = quote?.sources.map(({ host }) => host).join(", ");
  const heading = [
    utcMinute(dt),
    simulated && "Simulated",
    !standing && "Reverted",
    symbols.join(", "),
    title,
  ].filter(Boolean).join(" · ");
  const lines = quote
    ? [
      `“${quote.text}”`,
      `${hosts ? `Source: ${hosts}` : "Unsourced"} · ${quote.url}`,
    ]
    : [];
  return `${[heading, ...lines].map(printable).join("\n  ")}\n\n`;
}

async function printParagraphs(
  sql: Sql,
  query: BulletinQuery,
  simulated: boolean,
): Promise<void> {
  const { limit } = query;
  const rows = await readBulletins(sql, { ...query, limit: limit + 1 });
  if (rows.length === 0) {
    return log.info(
      `No bulletin matches. They come from listed companies and from what you follow: ${COMMAND_PREFIX} watch add BA`,
    );
  }
  for (const row of rows.slice(0, limit)) {
    await print(paragraph(row, simulated));
  }
  await print(`Each bulletin rests on one edit. ${QUOTE_CREDIT.text}.\n`);
  if (rows.length > limit) log.info("There are more: raise --limit");
}

export async function bulletins(
  { format, limit, ...flags }: FilterFlags & { format: Format; limit?: number },
): Promise<void> {
  const asked = askedFilter(flags);
  await using store = await openStore(settingsForCommand());
  const { sql } = store;
  const query = {
    ...await expandFilter(sql, await knownFilter(sql, asked)),
    from: flags.from,
    to: flags.to,
    limit: limit ?? (format === "table" ? SHOWN : Infinity),
  };
  const simulated = await isSimulated(sql);
  if (format === "table") return await printParagraphs(sql, query, simulated);
  const notice = noticeFor(simulated);
  const columns = [
    ...format === "csv" ? BULLETIN_TABLE : BULLETIN_FIELDS,
    ...Object.keys(notice),
  ];
  async function* batches(): AsyncGenerator<unknown[][]> {
    for await (const rows of pages(sql, query)) {
      yield rows.map(publishedBulletin).map((bulletin) => {
        const row: Row = {
          ...format === "csv" ? flatBulletin(bulletin) : bulletin,
          ...notice,
        };
        return columns.map((column) => row[column]);
      });
    }
  }
  await printBatches(columns, batches(), format);
}
