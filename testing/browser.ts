import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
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

/** The npm build, with the libraries and the font that a bare machine lacks. */
async function packagedChromium() {
  // Test files run side by side, and one must not start a program that another is still unpacking.
  using unpacking = await Deno.open(
    join(tmpdir(), `editwire-test-chromium-${Deno.uid()}.lock`),
    { create: true, write: true },
  );
  await unpacking.lock(true);
  const { default: build, inflate } = await import("@sparticuz/chromium");
  const executablePath = await build.executablePath();
  const entry = import.meta.resolve("@sparticuz/chromium");
  const archive = fileURLToPath(new URL("../bin/al2023.tar.br", entry));
  const env = Deno.env.toObject();
  env.LD_LIBRARY_PATH = join(await inflate(archive), "lib");
  if (!existsSync("/etc/fonts")) env.FONTCONFIG_PATH = join(tmpdir(), "fonts");
  return { executablePath, env };
}

/** Chromium from PATH, or else the build that ships inside an npm package. */
export async function launchBrowser() {
  return await chromium.launch({
    ...installed ? { executablePath: installed } : await packagedChromium(),
    args: ["--disable-gpu", "--disable-quic"],
  });
}

/** Why browser tests are skipped here, or null. Under CI they never are. */
export const browserMissing = available || Deno.env.get("CI") === "true"
  ? null
  : "no Chromium on PATH";
