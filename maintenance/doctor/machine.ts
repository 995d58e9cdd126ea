import { accessSync, constants, existsSync, statfsSync } from "node:fs";
import { dirname } from "node:path";
import { abortableFetch } from "../../shared/net/http.ts";
import { SECOND } from "../../shared/time/time.ts";
import { type Finding, ok, problem, warning } from "./finding.ts";

const GIGABYTE = 1e9;
/** Postgres alone may write 2 GB of log between checkpoints. */
const TOO_LITTLE_SPACE = 2 * GIGABYTE;
const LITTLE_SPACE = 10 * GIGABYTE;

/** Whether the folder that `setting` names can be written, or made, and has room. */
export function checkFolder(
  check: string,
  setting: string,
  path: string,
): Finding[] {
  let nearest = path;
  while (!existsSync(nearest) && nearest !== dirname(nearest)) {
    nearest = dirname(nearest);
  }
  try {
    if (!Deno.statSync(nearest).isDirectory) {
      throw new Error(`${nearest} is a file`);
    }
    accessSync(nearest, constants.W_OK);
  } catch (error) {
    return [
      problem(
        check,
        error,
        `Set ${setting} to a folder that you can write to.`,
      ),
    ];
  }
  const { bavail, bsize } = statfsSync(nearest);
  return [
    ok(check, nearest === path ? path : `${path} will be made on first use`),
    checkSpace(bavail * bsize, setting),
  ];
}

export function checkSpace(freeBytes: number, setting: string): Finding {
  const detail = `${(freeBytes / GIGABYTE).toFixed(1)} GB free for ${setting}`;
  const fix =
    `Free some space, move ${setting} to a larger disk, or shorten EDITWIRE_KEEP_EDITS.`;
  if (freeBytes < TOO_LITTLE_SPACE) return problem("disk", detail, fix);
  return freeBytes < LITTLE_SPACE
    ? warning("disk", detail, fix)
    : ok("disk", detail);
}

/** Asks `/healthz`, the one address that answers without EDITWIRE_TOKEN. */
async function isEditwire(host: string, port: number): Promise<boolean> {
  const name = /^(0\.0\.0\.0|::)$/.test(host) ? "localhost" : host;
  try {
    const response = await abortableFetch(
      `http://${name.includes(":") ? `[${name}]` : name}:${port}/healthz`,
      { signal: AbortSignal.timeout(3 * SECOND) },
    );
    return typeof (await response.json()).healthy === "boolean";
  } catch {
    return false;
  }
}

export async function checkPort(
  setting: string,
  host: string,
  port: number,
): Promise<Finding> {
  if (port === 0) return ok("port", `${setting} is 0: any free port is taken`);
  try {
    Deno.listen({ hostname: host, port }).close();
    return ok("port", `${host}:${port} is free`);
  } catch (error) {
    if (!(error instanceof Deno.errors.AddrInUse)) {
      return problem(
        "port",
        error,
        `Set HOST to an address of this machine, and ${setting} to 1024 or more.`,
      );
    }
    return await isEditwire(host, port)
      ? ok("port", `Editwire is serving on ${host}:${port}`)
      : problem(
        "port",
        `Another program is using ${host}:${port}`,
        `Set ${setting} to another port.`,
      );
  }
}
