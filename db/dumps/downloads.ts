import type { Sql } from "../postgres/connect.ts";

export interface DumpDownload {
  purpose: "pages" | "history";
  checksum: string;
  name: string;
}

export async function wasImported(
  sql: Sql,
  { purpose, checksum }: DumpDownload,
): Promise<boolean> {
  const rows =
    await sql`select from wm_dump_download where purpose = ${purpose} and checksum = ${checksum}`;
  return rows.count > 0;
}

export async function noteImported(
  sql: Sql,
  download: DumpDownload,
): Promise<void> {
  await sql`insert into wm_dump_download ${
    sql(download)
  } on conflict do nothing`;
}
