import { createHash } from "node:crypto";
import { zipSync } from "fflate";
import { type FileServer, serveFiles } from "./file_server.ts";

export interface SimulatedEvent {
  id: number;
  /** The quarter-hour that lists it. */
  time: Date;
  /** A FIPS code, as GDELT has it: GM for Germany. */
  fips?: string;
  place?: string;
  actor?: string;
  /** A CAMEO code such as `141`. */
  code?: string;
  tone?: number;
  url?: string;
}

function stampOf(time: Date): string {
  return time.toISOString().replace(/\D/g, "").slice(0, 14);
}

/** The 61 columns of an event, as a line of an events file. */
export function eventLine(event: SimulatedEvent): string {
  const { id, time, fips, place, actor, code = "010", tone = 0, url } = event;
  const stamp = stampOf(time);
  const root = code.slice(0, 2);
  const cells: Record<number, string | number | undefined> = {
    0: id,
    1: stamp.slice(0, 8),
    2: stamp.slice(0, 6),
    3: stamp.slice(0, 4),
    6: actor,
    25: 1,
    26: code,
    27: code.slice(0, 3),
    28: root,
    29: 1 + [6, 10, 15].filter((first) => Number(root) >= first).length,
    31: 1,
    32: 1,
    33: 1,
    34: tone,
    35: 0,
    43: 0,
    51: fips ? 1 : 0,
    52: place,
    53: fips,
    59: stamp,
    60: url ?? `https://news.example/${id}`,
  };
  return `${Array.from({ length: 61 }, (_, i) => cells[i] ?? "").join("\t")}\n`;
}

export interface GdeltServer extends FileServer {
  /** For GDELT_URL. */
  url: string;
  /** Adds a quarter-hour's file to the lists, and returns its path. */
  publish(time: Date, content: string, translated?: boolean): string;
}

/** A stand-in for GDELT's file server. */
export function serveGdelt(): GdeltServer {
  const server = serveFiles();
  const url = `${server.origin}/gdeltv2`;
  const publish = (time: Date, content: string, translated = false) => {
    const name = `${stampOf(time)}${
      translated ? ".translation" : ""
    }.export.CSV`;
    const zip = zipSync({ [name]: new TextEncoder().encode(content) });
    const md5 = createHash("md5").update(zip).digest("hex");
    const entry = `${zip.length} ${md5} ${url}/${name}.zip\n`;
    const suffix = translated ? "-translation.txt" : ".txt";
    const master = `/gdeltv2/masterfilelist${suffix}`;
    server.files.set(`/gdeltv2/${name}.zip`, zip)
      .set(`/gdeltv2/lastupdate${suffix}`, entry)
      .set(master, `${server.files.get(master) ?? ""}${entry}`);
    return `/gdeltv2/${name}.zip`;
  };
  return Object.assign(server, { url, publish });
}
