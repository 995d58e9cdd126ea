// A backup is gzipped JSON Lines: a header; for each table a line that names it and its columns,
// then its rows as arrays of Postgres's text forms; and last, the SHA-256 of all before it.
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { z } from "zod";
import type { ByteOptions } from "../../shared/files/bytes.ts";
import { FileError } from "../../shared/files/errors.ts";
import { splitLines } from "../../shared/files/lines.ts";
import { readText } from "../../shared/files/text.ts";

export const FORMAT = "editwire-backup";
export const FORMAT_VERSION = 1;

/** Far above any row that the pipeline stores. */
const MAX_LINE_LENGTH = 64e6;
const BATCH_LENGTH = 1e6;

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

function parseJson(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return null;
  }
}

function parseHeader(path: string, line: string): Header {
  const json = parseJson(line);
  const header = headerSchema.safeParse(json).data;
  if (header) return header;
  const ours = z.object({ format: z.literal(FORMAT), version: z.unknown() })
    .safeParse(json).data;
  if (!ours) throw new FileError(path, "it is not an Editwire backup");
  throw new FileError(
    path,
    typeof ours.version === "number" && ours.version > FORMAT_VERSION
      ? `it is in backup format ${ours.version}, from a newer Editwire; upgrade Editwire to restore it`
      : "it is corrupt: its header was altered",
  );
}

/**
 * The header, then the rows. Only a run that ends without throwing has proved the file whole.
 * The checksum is of the lines as they were written, whatever encoding and endings they have since been given.
 */
export async function* decodeBackup(
  path: string,
  options: ByteOptions,
): AsyncGenerator<Header | Batch> {
  const hash = createHash("sha256");
  const text = readText(path, { ...options, assumesUtf8: true });
  let batch: Batch | undefined;
  let [size, begun, ended] = [0, false, false];
  for await (const lines of splitLines(text, MAX_LINE_LENGTH)) {
    for (const item of lines) {
      const fault = (problem: string) =>
        new FileError(path, `line ${item.line}: ${problem}`);
      if ("problem" in item) throw fault(item.problem);
      const line = item.text;
      if (!line.trim()) continue;
      if (!begun) yield parseHeader(path, line);
      else if (ended) throw fault("it goes on after its checksum");
      else if (batch && line[0] === "[") {
        batch.rows.push(line);
        if ((size += line.length) > BATCH_LENGTH) {
          yield batch;
          [batch, size] = [{ ...batch, rows: [] }, 0];
        }
      } else {
        const mark = markSchema.safeParse(parseJson(line)).data;
        if (!mark) throw fault("it is corrupt or cut short");
        if (batch) yield batch;
        if ("table" in mark) batch = { ...mark, rows: [] };
        else if (mark.sha256 === hash.copy().digest("hex")) ended = true;
        else {
          throw new FileError(
            path,
            "it is corrupt or was edited: its checksum is wrong",
          );
        }
      }
      begun = true;
      hash.update(`${line}\n`);
    }
  }
  if (!ended) {
    throw new FileError(path, begun ? "it is cut short" : "it is empty");
  }
}

/** Whether a file has a header that this version can read. */
export async function startsAsBackup(path: string): Promise<boolean> {
  try {
    for await (const _header of decodeBackup(path, {})) return true;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
  }
  return false;
}
