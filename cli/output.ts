import { csvLine, type Row } from "../shared/files/csv.ts";
import { noticeFor } from "../shared/domain/simulated_notice.ts";

export type Format = "table" | "json" | "csv";

const encoder = new TextEncoder();

/** Writes to standard output, waiting for a slow reader. */
export async function print(content: string | Uint8Array): Promise<void> {
  let bytes = typeof content === "string" ? encoder.encode(content) : content;
  while (bytes.length > 0) {
    bytes = bytes.subarray(await Deno.stdout.write(bytes));
  }
}

type Batches = AsyncIterable<unknown[][]> | Iterable<unknown[][]>;

/** Column widths come from the first batch, so that the rest can stream. */
async function printTable(columns: string[], batches: Batches): Promise<void> {
  // Loaded here, so that commands that print no table do not load Unicode's width rules.
  const { layOutTable } = await import("./table_layout.ts");
  let line: ((row: unknown[]) => string) | undefined;
  const begin = async (rows: unknown[][]) => {
    const layout = layOutTable(columns, rows);
    await print(layout.header);
    return layout.line;
  };
  for await (const rows of batches) {
    line ??= await begin(rows.slice(0, 1000));
    await print(rows.map(line).join(""));
  }
  if (!line) await begin([]);
}

async function printJson(columns: string[], batches: Batches): Promise<void> {
  // An object would keep only the last of two columns with one name.
  const keys = columns.map((name, i) =>
    columns.indexOf(name) === i ? name : `${name}_${i + 1}`
  );
  let before = "[\n";
  for await (const rows of batches) {
    if (rows.length === 0) continue;
    const objects = rows.map((row) =>
      JSON.stringify(Object.fromEntries(keys.map((key, i) => [key, row[i]])))
    );
    await print(before + objects.join(",\n"));
    before = ",\n";
  }
  await print(before === "[\n" ? "[]\n" : "\n]\n");
}

/** Prints rows as they come. */
export async function printBatches(
  columns: string[],
  batches: Batches,
  format: Format,
): Promise<void> {
  if (format === "table") return await printTable(columns, batches);
  if (format === "json") return await printJson(columns, batches);
  await print(csvLine(columns));
  for await (const rows of batches) await print(rows.map(csvLine).join(""));
}

/** Prints objects. Pass `columns` to get a header even without rows. */
export function printRows(
  rows: readonly object[],
  format: Format,
  columns: string[] = Object.keys(rows[0] ?? {}),
): Promise<void> {
  return printBatches(columns, [
    rows.map((row) => columns.map((name) => (row as Row)[name])),
  ], format);
}

/** As `printRows`, with a last column that says so when the rows are simulated. */
export function printMarkedRows(
  rows: readonly object[],
  format: Format,
  columns: string[],
  simulated: boolean,
): Promise<void> {
  const notice = noticeFor(simulated);
  return printRows(
    rows.map((row) => ({ ...row, ...notice })),
    format,
    [...columns, ...Object.keys(notice)],
  );
}
