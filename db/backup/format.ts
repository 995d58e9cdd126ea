// A backup is gzipped JSON Lines: a header; for each table a line that names it and its columns,
// then its rows as arrays of Postgres's text forms; and last, the SHA-256 of all before it.
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { z } from "zod";
import { type ByteOptions, readBytes } from "../../shared/files/bytes.ts";
import { FileError } from "../../shared/files/errors.ts";

export const FORMAT = "editwire-backup";
export const FORMAT_VERSION = 1;

/** Far above any row that the pipeline stores. */
const MAX_LINE_BYTES = 64e6;
const BATCH_BYTES = 1e6;
const [LINE_FEED, OPENING_BRACKET] = [0x0a, 0x5b];

const headerSchema = z.object({
  format: z.literal(FORMAT),
  version: z.literal(FORMAT_VERSION),
  created_at: z.iso.datetime(),
  migrations: z.array(z.string()).min(1),
  sequences: z.array(
    z.object({ name: z.string(), next: z.string().regex(/^-?\d+$/) }),
  ),
});
const tableSchema = z.object({
  table: z.string(),
  columns: z.array(z.string()).min(1),
});
const markSchema = z.union([tableSchema, z.object({ sha256: z.string() })]);

export type Header = z.infer<typeof headerSchema>;

/** Some rows of a table, each as JSON. Every table has one batch at least, though it be empty. */
export type Batch = z.infer<typeof tableSchema> & { rows: string[] };

/** The text of a backup, before compression. */
export async function* encodeBackup(
  header: Header,
  batches: AsyncIterable<Batch>,
): AsyncGenerator<Uint8Array> {
  const hash = createHash("sha256");
  const lines = (texts: string[]) => {
    const bytes = Buffer.from(`${texts.join("\n")}\n`);
    hash.update(bytes);
    return bytes;
  };
  yield lines([JSON.stringify(header)]);
  let current: string | undefined;
  for await (const { table, columns, rows } of batches) {
    if (table !== current) yield lines([JSON.stringify({ table, columns })]);
    current = table;
    if (rows.length > 0) yield lines(rows);
  }
  yield lines([JSON.stringify({ sha256: hash.copy().digest("hex") })]);
}

/** Lines with their endings, in batches, byte for byte as they were hashed. */
async function* readLines(
  path: string,
  options: ByteOptions,
): AsyncGenerator<Buffer[]> {
  let unfinished: Uint8Array[] = [];
  let waiting = 0;
  for await (const chunk of readBytes(path, options)) {
    const lines: Buffer[] = [];
    let start = 0;
    for (
      let end;
      (end = chunk.indexOf(LINE_FEED, start) + 1) > 0;
      start = end
    ) {
      lines.push(Buffer.concat([...unfinished, chunk.subarray(start, end)]));
      [unfinished, waiting] = [[], 0];
    }
    unfinished.push(chunk.subarray(start));
    waiting += chunk.length - start;
    if (waiting > MAX_LINE_BYTES) {
      throw new FileError(
        path,
        "it has a line of over 64 MB, which no backup does",
      );
    }
    yield lines;
  }
  if (waiting > 0) yield [Buffer.concat(unfinished)];
}

function parseJson(line: Buffer): unknown {
  try {
    return JSON.parse(line.toString());
  } catch {
    return null;
  }
}

function parseHeader(path: string, line: Buffer): Header {
  const json = parseJson(line);
  const header = headerSchema.safeParse(json).data;
  if (header) return header;
  const later = z.object({
    format: z.literal(FORMAT),
    version: z.number().gt(FORMAT_VERSION),
  })
    .safeParse(json).data;
  throw new FileError(
    path,
    later
      ? `it is in backup format ${later.version}, from a newer Editwire; upgrade Editwire to restore it`
      : "it is not an Editwire backup",
  );
}

/** The header, then the rows. Only a run that ends without throwing has proved the file whole. */
export async function* decodeBackup(
  path: string,
  options: ByteOptions,
): AsyncGenerator<Header | Batch> {
  const hash = createHash("sha256");
  let batch: Batch | undefined;
  let [number, size, ended] = [0, 0, false];
  const corrupt = () => new FileError(path, `it is corrupt at line ${number}`);
  for await (const lines of readLines(path, options)) {
    for (const line of lines) {
      if (++number === 1) yield parseHeader(path, line);
      else if (ended) throw corrupt();
      else if (batch && line[0] === OPENING_BRACKET) {
        batch.rows.push(line.toString());
        if ((size += line.length) > BATCH_BYTES) {
          yield batch;
          [batch, size] = [{ ...batch, rows: [] }, 0];
        }
      } else {
        const mark = markSchema.safeParse(parseJson(line)).data;
        if (!mark) throw corrupt();
        if (batch) yield batch;
        if ("table" in mark) batch = { ...mark, rows: [] };
        else if (mark.sha256 === hash.copy().digest("hex")) ended = true;
        else throw new FileError(path, "it is corrupt: its checksum is wrong");
      }
      hash.update(line);
    }
  }
  if (!ended) throw new FileError(path, "it is cut short");
}
