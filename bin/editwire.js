#!/usr/bin/env node
// The installed command: finds the Deno that npm fetched, and hands over to it.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { runnableCopy } from "./runnable_copy.js";

/**
 * The path of the Deno binary that npm installed, or else "deno" from the PATH. The wrapper in the
 * `deno` package is skipped, because it does not pass signals on.
 */
function findDeno() {
  const { platform, arch } = process;
  const name = `@deno/${platform}-${arch}${
    platform === "linux" ? "-glibc" : ""
  }`;
  try {
    const deno = createRequire(import.meta.url).resolve("deno/package.json");
    const manifest = createRequire(deno).resolve(`${name}/package.json`);
    return join(dirname(manifest), platform === "win32" ? "deno.exe" : "deno");
  } catch {
    return "deno";
  }
}

function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

let root;
try {
  root = runnableCopy();
} catch (error) {
  fail(
    `Cannot prepare Editwire's cache (${error.message}). Set XDG_CACHE_HOME to a folder you can write to`,
  );
}

const env = {
  DENO_NO_UPDATE_CHECK: "1",
  // npx sets npm_command; without it the command is on the PATH.
  EDITWIRE_COMMAND_PREFIX: process.env.npm_command
    ? "npx editwire"
    : "editwire",
  ...process.env,
};
const child = spawn(findDeno(), [
  "run",
  "-A",
  readFileSync(join(root, "cli", "v8_flags.txt"), "utf8").trim(),
  `--config=${join(root, "deno.json")}`,
  join(root, "cli", "launch.ts"),
  ...process.argv.slice(2),
], { stdio: "inherit", env });

for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  // Windows can only kill outright, and gives Ctrl-C to Deno itself.
  process.on(name, () => process.platform === "win32" || child.kill(name));
}
child.on(
  "error",
  (error) =>
    fail(
      `Cannot start Deno (${error.message}). Install Editwire with its optional dependencies, or put deno on the PATH`,
    ),
);
child.on(
  "exit",
  (code, signal) => process.exit(code ?? 128 + constants.signals[signal]),
);
