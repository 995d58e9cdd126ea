import { asyncBufferFromFile, parquetMetadataAsync } from "hyparquet";
import { z } from "zod";
import { timeZoneName } from "../time/zones.ts";

const pandasSchema = z.object({
  columns: z.array(z.object({
    field_name: z.string(),
    metadata: z.object({ timezone: z.string().nullish() }).nullish(),
  })),
});

/**
 * The time zones that pandas noted for a sound Parquet file's columns. Parquet itself keeps times
 * in UTC, where a midnight east of Greenwich falls on the day before.
 */
export async function readParquetZones(
  path: string,
): Promise<Map<string, string>> {
  const footer = await parquetMetadataAsync(await asyncBufferFromFile(path));
  const note = footer.key_value_metadata?.find(({ key }) => key === "pandas");
  let json: unknown;
  try {
    json = JSON.parse(note?.value ?? "null");
  } catch {
    // The note is optional, and without it the times are still right in UTC.
  }
  const columns = pandasSchema.safeParse(json).data?.columns ?? [];
  return new Map(columns.flatMap(({ field_name, metadata }) => {
    const zone = metadata?.timezone && timeZoneName(metadata.timezone);
    return zone ? [[field_name, zone]] : [];
  }));
}
