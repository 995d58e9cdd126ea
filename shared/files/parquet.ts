import { parquetWriteBuffer } from "hyparquet-writer";
import type { Row } from "./csv.ts";

const TYPES = {
  text: { type: "BYTE_ARRAY", converted_type: "UTF8" },
  integer: { type: "INT64" },
  number: { type: "DOUBLE" },
  boolean: { type: "BOOLEAN" },
  date: { type: "INT32", converted_type: "DATE" },
  time: { type: "INT64", converted_type: "TIMESTAMP_MILLIS" },
} as const;

/** `date` and `time` take a Date or ISO 8601 text; times are UTC. */
export type ParquetType = keyof typeof TYPES;

function stored(value: unknown, type: ParquetType): unknown {
  if (value === null || value === undefined) return null;
  if (type === "integer") return BigInt(value as number);
  return type === "date" || type === "time" ? new Date(value as string) : value;
}

/** A Parquet file with `columns` in the order given. Any value may be null. */
export function writeParquet(
  rows: readonly object[],
  columns: Record<string, ParquetType>,
  metadata: Record<string, string> = {},
): Uint8Array<ArrayBuffer> {
  const fields = Object.entries(columns);
  return new Uint8Array(parquetWriteBuffer({
    schema: [
      { name: "root", num_children: fields.length },
      ...fields.map(([name, type]) => ({
        name,
        repetition_type: "OPTIONAL" as const,
        ...TYPES[type],
      })),
    ],
    columnData: fields.map(([name, type]) => ({
      name,
      data: rows.map((row) => stored((row as Row)[name], type)),
    })),
    kvMetadata: Object.entries(metadata).map(([key, value]) => ({
      key,
      value,
    })),
  }));
}
