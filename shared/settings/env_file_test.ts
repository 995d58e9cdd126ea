import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { scratchFolder } from "../../testing/cli.ts";

const TEXT = "# Editwire\nPORT=8123\nEDITWIRE_ARCHIVE_DIR=données\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

// In a process of its own, since tests that run side by side share one current folder.
const PROGRAM = `
  import { describeError } from "${import.meta.resolve("../errors.ts")}";
  import { loadVariables } from "${import.meta.resolve("./settings.ts")}";
  Deno.env.delete("PORT");
  Deno.env.delete("EDITWIRE_ARCHIVE_DIR");
  Deno.chdir(Deno.args[0]);
  for (const hex of Deno.args.slice(1)) {
    Deno.writeFileSync(".env", Uint8Array.fromHex(hex));
    try {
      const { PORT, EDITWIRE_ARCHIVE_DIR } = loadVariables();
      console.log(PORT, EDITWIRE_ARCHIVE_DIR);
    } catch (error) {
      console.log(describeError(error));
    }
  }`;

Deno.test(".env reads the same however it was saved, or says how to save it", async () => {
  using folder = scratchFolder();
  const files = [
    `\ufeff${TEXT.replaceAll("\n", "\r\n")}`,
    TEXT.replaceAll("\n", "\r"),
    utf16(`\ufeff${TEXT}`),
    utf16(`\ufeff${TEXT}`).swap16(),
    Buffer.from(TEXT, "latin1"),
    utf16(TEXT),
  ].map((content) => Buffer.from(content).toString("hex"));
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", PROGRAM, folder.path, ...files],
    cwd: import.meta.dirname,
    stderr: "inherit",
  }).output();
  assert.deepEqual(new TextDecoder().decode(stdout).trim().split(/\r?\n/), [
    ...Array(4).fill("8123 données"),
    "Cannot read .env: EDITWIRE_ARCHIVE_DIR is not UTF-8; save the file as UTF-8",
    "Cannot read .env: it is not text; save it as UTF-8",
  ]);
});
