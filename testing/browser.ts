import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
];
const MAC_CHROME =
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

const installed = [
  ...(Deno.env.get("PATH") ?? "").split(delimiter).flatMap((folder) =>
    NAMES.map((name) => join(folder, name))
  ),
  MAC_CHROME,
].find((path) => existsSync(path));

const available = installed !== undefined ||
  (Deno.build.os === "linux" && Deno.build.arch === "x86_64");

/** Chromium from PATH, or else the build that ships inside an npm package. */
export async function launchBrowser() {
  const executablePath = installed ??
    await (await import("@sparticuz/chromium")).default.executablePath();
  return await chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic"],
  });
}

/** Why browser tests are skipped here, or null. Under CI they never are. */
export const browserMissing = available || Deno.env.get("CI") === "true"
  ? null
  : "no Chromium on PATH";
