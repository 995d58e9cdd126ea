import { dirname, join } from "node:path";

/**
 * The unprivileged user that runs Postgres when Editwire runs as root, since Postgres refuses to
 * run as root.
 */
export interface Account {
  uid: number;
  gid: number;
}

const NOBODY: Account = { uid: 65534, gid: 65534 };

/** Null for an ordinary user, who runs the server as themselves. */
export function serverAccount(): Account | null {
  if (Deno.build.os === "windows" || Deno.uid() !== 0) return null;
  const users = Deno.readTextFileSync("/etc/passwd");
  const [, uid, gid] = /^postgres:[^:]*:(\d+):(\d+):/m.exec(users) ?? [];
  return uid ? { uid: Number(uid), gid: Number(gid) } : NOBODY;
}

/** Whether other users may pass through `folder` and every folder above it. */
export function isOpenToOthers(folder: string): boolean {
  for (let path = Deno.realPathSync(folder);; path = dirname(path)) {
    if (((Deno.statSync(path).mode ?? 0) & 0o001) === 0) return false;
    if (path === dirname(path)) return true;
  }
}

/** `path` and everything below it, parents first, without following links. */
export function* walk(path: string): Generator<string> {
  yield path;
  if (!Deno.lstatSync(path).isDirectory) return;
  for (const { name } of Deno.readDirSync(path)) yield* walk(join(path, name));
}

/** Gives a tree to `account`, as a store restored from a copy needs. */
export function handOver(folder: string, account: Account): void {
  if (Deno.statSync(folder).uid === account.uid) return;
  // The top folder goes last, so that an interrupted run is done again.
  for (const path of [...walk(Deno.realPathSync(folder))].reverse()) {
    if (!Deno.lstatSync(path).isSymlink) {
      Deno.chownSync(path, account.uid, account.gid);
    }
  }
}
