import { parseIsoTime } from "../../shared/time/time.ts";

/** GDELT's `YYYYMMDDHHMMSS`, in UTC. */
export function parseStamp(stamp: string): Date | null {
  if (!/^[1-9]\d{13}$/.test(stamp)) return null;
  const time = parseIsoTime(
    stamp.replace(/(....)(..)(..)(..)(..)(..)/, "$1-$2-$3T$4:$5:$6"),
  );
  return time === null ? null : new Date(time);
}

export function eventsFileName(time: number, translated: boolean): string {
  const stamp = new Date(time).toISOString().replace(/\D/g, "").slice(0, 14);
  return `${stamp}${translated ? ".translation" : ""}.export.CSV.zip`;
}

export function listName(
  list: "lastupdate" | "masterfilelist",
  translated: boolean,
): string {
  return `${list}${translated ? "-translation" : ""}.txt`;
}

const LISTED =
  /^\d+ ([0-9a-f]{32}) \S*\/(\d{14})(?:\.translation)?\.export\.CSV\.zip\s*$/i;

/** An events file in a list's line of `size md5 url`. Its address is never followed: GDELT_URL alone is asked. */
export function parseListed(
  line: string,
): { time: number; md5: string } | null {
  const [, md5, stamp = ""] = LISTED.exec(line) ?? [];
  const time = parseStamp(stamp)?.getTime();
  return md5 && time ? { time, md5 } : null;
}
