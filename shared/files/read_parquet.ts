import {
  type AsyncBuffer,
  type ColumnData,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type SchemaElement,
} from "hyparquet";
import { describeError } from "../errors.ts";
import type { ByteOptions } from "./bytes.ts";
import { DamagedFileError, FileError } from "./errors.ts";

const ROWS_PER_BATCH = 2000;
/** A row group is decoded whole, so these bound memory. Writers cut groups at about a million rows. */
const MAX_GROUP_ROWS = 5_000_000;
const MAX_GROUP_BYTES = 1e9;

export interface ParquetRow {
  /** The row's number, from 1. */
  line: number;
  record: Record<string, unknown>;
}

export interface ParquetOptions extends Pick<ByteOptions, "onProgress"> {
  /** Chooses among the file's column names. The others are not decoded. */
  columns?(names: string[]): string[];
  /** Refuses a file with more rows times columns than this, before decoding any. */
  maxValues?: number;
}

/** Whether a file starts as Parquet does. A pipe never counts, since Parquet is read from its end. */
export async function isParquet(path: string): Promise<boolean> {
  try {
    if (path === "-" || !(await Deno.stat(path)).isFile) return false;
    using file = await Deno.open(path);
    const head = new Uint8Array(5);
    await file.read(head);
    return new TextDecoder().decode(head) === "PAR1\x15";
  } catch {
    // The reader of text files says what is wrong with the path.
    return false;
  }
}

function bufferOf(file: Deno.FsFile, byteLength: number): AsyncBuffer {
  return {
    byteLength,
    // Not async, since slices that are asked for together share the file's position.
    slice(start, end = byteLength) {
      if (start < 0 || end > byteLength) throw new Error("it is cut short");
      const bytes = new Uint8Array(end - start);
      file.seekSync(start, Deno.SeekMode.Start);
      for (let filled = 0; filled < bytes.length;) {
        const length = file.readSync(bytes.subarray(filled));
        if (!length) throw new Error("it is cut short");
        filled += length;
      }
      return bytes.buffer;
    },
  };
}

/** How much of a column's times to spell: a date, a time without a zone, or a time in UTC. */
function timeLength({ converted_type, logical_type }: SchemaElement): number {
  if (converted_type === "DATE" || logical_type?.type === "DATE") return 10;
  return logical_type?.type === "TIMESTAMP" && !logical_type.isAdjustedToUTC
    ? 23
    : 24;
}

function plain(value: unknown, length: number): unknown {
  if (typeof value === "bigint") {
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  }
  if (value === undefined || Number.isNaN(value)) return null;
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Date) return value.toJSON()?.slice(0, length) ?? null;
  if (Array.isArray(value)) return value.map((item) => plain(item, length));
  if (ArrayBuffer.isView(value)) return null;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, plain(item, length)]),
  );
}

async function readFooter(
  path: string,
  file: AsyncBuffer,
): Promise<FileMetaData> {
  const metadata = await parquetMetadataAsync(file).catch((cause) => {
    throw new FileError(
      path,
      `it is a Parquet file that is cut short or damaged (${
        describeError(cause)
      })`,
    );
  });
  for (const { num_rows, total_byte_size } of metadata.row_groups) {
    if (num_rows > MAX_GROUP_ROWS || total_byte_size > MAX_GROUP_BYTES) {
      throw new FileError(
        path,
        "one of its row groups is over the limit of 5 million rows or 1 GB; write it again with smaller groups",
      );
    }
  }
  return metadata;
}

/**
 * The rows of a Parquet file in batches, keyed by the file's own column names. Values are those of
 * JSON: a missing one is null, and dates and times are ISO 8601 text, which ends in `Z` only if the
 * file says that it is UTC.
 *
 * It throws a `FileError` if the file cannot be opened, and a `DamagedFileError` after the row
 * groups that were sound.
 */
export async function* readParquet(
  path: string,
  options: ParquetOptions = {},
): AsyncGenerator<ParquetRow[]> {
  using opened = await Deno.open(path);
  const file = bufferOf(opened, (await opened.stat()).size);
  const metadata = await readFooter(path, file);
  const { compressors } = await import("hyparquet-compressors");
  const lengths = new Map(
    parquetSchema(metadata).children.map((
      { element },
    ) => [element.name, timeLength(element)]),
  );
  const columns = options.columns?.([...lengths.keys()]) ?? [...lengths.keys()];
  const { maxValues = Infinity } = options;
  if (Number(metadata.num_rows) * columns.length > maxValues) {
    throw new FileError(
      path,
      `it is over the limit of ${maxValues / 1e6} million values; split it`,
    );
  }

  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    const chunks: ColumnData[] = [];
    await parquetRead({
      ...{ file, metadata, compressors, columns, rowStart, rowEnd },
      onChunk: (chunk) => void chunks.push(chunk),
    }).catch((cause) => {
      throw new DamagedFileError(
        path,
        `its rows from ${rowStart + 1} on cannot be decoded (${
          describeError(cause)
        })`,
      );
    });
    for (let from = rowStart; from < rowEnd; from += ROWS_PER_BATCH) {
      const rows = Array.from(
        { length: Math.min(ROWS_PER_BATCH, rowEnd - from) },
        (_, i): ParquetRow => ({
          line: from + i + 1,
          record: Object.fromEntries(columns.map((name) => [name, null])),
        }),
      );
      for (const { columnName, columnData, rowStart: first } of chunks) {
        if (first >= from + rows.length) continue;
        if (first + columnData.length <= from) continue;
        const length = lengths.get(columnName) ?? 24;
        for (const { line, record } of rows) {
          const value = columnData[line - 1 - first];
          if (value !== undefined) record[columnName] = plain(value, length);
        }
      }
      const share = (from + rows.length) / Number(metadata.num_rows);
      options.onProgress?.(share * file.byteLength, file.byteLength);
      yield rows;
    }
    rowStart = rowEnd;
  }
}
