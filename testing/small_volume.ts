import { join } from "node:path";
import { scratchFolder } from "./cli.ts";

async function succeeds(program, ...args) {
  try {
    return (await new Deno.Command(program, { args }).output()).success;
  } catch {
    return false;
  }
}

/**
 * A folder on a 600 MB volume of its own, which `whileFull` fills for a while.
 * Mounting takes root on Linux; elsewhere it is a plain folder, without `whileFull`.
 */
export async function smallVolume() {
  const folder = scratchFolder();
  const mounted = await succeeds(
    "mount",
    "-t",
    "tmpfs",
    "-o",
    "size=600m",
    "editwire-test",
    folder.path,
  );
  async function whileFull(action) {
    const ballast = join(folder.path, "ballast");
    {
      using file = await Deno.create(ballast);
      const block = new Uint8Array(1 << 22);
      while (await file.write(block).catch(() => 0) > 0);
    }
    await action();
    await Deno.remove(ballast);
  }
  return {
    path: folder.path,
    whileFull: mounted ? whileFull : null,
    async [Symbol.asyncDispose]() {
      if (mounted) await succeeds("umount", "--lazy", folder.path);
      folder[Symbol.dispose]();
    },
  };
}
