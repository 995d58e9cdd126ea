import { Buffer } from "node:buffer";
import { type CityResponse, Reader } from "mmdb-lib";
import { LRUCache } from "lru-cache";
import type { OriginPlace } from "../../db/dumps/origins.ts";
import { describeError } from "../../shared/errors.ts";
import { readBytes } from "../../shared/files/bytes.ts";
import { FileError } from "../../shared/files/errors.ts";
import { readWhole } from "../../shared/files/whole.ts";
import type { TextOptions } from "../../shared/files/text.ts";
import { type Address, formatAddress } from "./address.ts";
import { readIp2Location } from "./ip2location.ts";

/** Null for an address that the user's tables do not place. */
export type Locator = (address: Address) => OriginPlace | null;

const MAXMIND_MARK = Buffer.from("\xab\xcd\xefMaxMind.com", "latin1");
/** A MaxMind file is held whole in memory, unpacked. */
const MAX_MAXMIND_BYTES = 1e9;
const MAXMIND_METADATA_BYTES = 128 * 1024;

/** MaxMind's marker is near the end of the file, so the first bytes do not identify it. */
async function isMaxMind(path: string): Promise<boolean> {
  if (/\.mmdb(\.gz)?$/i.test(path)) return true;
  try {
    using file = await Deno.open(path);
    const { size } = await file.stat();
    const tail = Buffer.alloc(Math.min(size, MAXMIND_METADATA_BYTES));
    await file.seek(size - tail.length, Deno.SeekMode.Start);
    await file.read(tail);
    return tail.includes(MAXMIND_MARK);
  } catch {
    // The IP2Location reader is tried next, and reports why the file cannot be opened.
    return false;
  }
}

async function readMaxMind(
  path: string,
  options: TextOptions,
): Promise<Locator> {
  const bytes = await readWhole(
    path,
    readBytes(path, options),
    MAX_MAXMIND_BYTES,
    "use a City database",
  );
  const orCorrupt = <T>(read: () => T): T => {
    try {
      return read();
    } catch (error) {
      throw new FileError(
        path,
        `the MaxMind data is cut short or corrupt (${describeError(error)})`,
      );
    }
  };
  const cache = new LRUCache<string | number, object>({ max: 50_000 });
  const reader = orCorrupt(() => new Reader<CityResponse>(bytes, { cache }));
  const { databaseType, ipVersion } = reader.metadata;
  if (/country|asn/i.test(databaseType)) {
    throw new FileError(
      path,
      `${databaseType} has no coordinates; use a City database`,
    );
  }
  return (address) => {
    if (typeof address === "bigint" && ipVersion === 4) return null;
    const { location, country, city } =
      orCorrupt(() => reader.get(formatAddress(address))) ?? {};
    if (
      !Number.isFinite(location?.latitude) ||
      !Number.isFinite(location?.longitude)
    ) return null;
    return location
      ? {
        country_code: country?.iso_code ?? null,
        city: city?.names?.en ?? null,
        lat: location.latitude,
        lon: location.longitude,
      }
      : null;
  };
}

/** Loads IP2Location and MaxMind files. The first that knows an address places it. */
export async function openLocator(
  paths: string[],
  options: TextOptions = {},
): Promise<Locator> {
  const locators: Locator[] = [];
  for (const path of paths) {
    locators.push(
      await (await isMaxMind(path) ? readMaxMind : readIp2Location)(
        path,
        options,
      ),
    );
  }
  return (address) =>
    locators.reduce<OriginPlace | null>(
      (place, locate) => place ?? locate(address),
      null,
    );
}
