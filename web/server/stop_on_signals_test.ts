import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { addressOf } from "../../db/postgres/connect.ts";
import { testDatabase } from "../../testing/database.ts";

const ENTRY = fileURLToPath(new URL("../testing/served.ts", import.meta.url));

Deno.test({
  name:
    "under deno serve, SIGTERM ends the process although an event stream is open",
  ignore: Deno.build.os === "windows",
}, async () => {
  await using db = await testDatabase();
  await using server = new Deno.Command(Deno.execPath(), {
    args: ["serve", "-A", "--host=127.0.0.1", "--port=0", ENTRY],
    env: { DATABASE_URL: addressOf(db.sql), NO_COLOR: "1" },
    stderr: "piped",
    signal: AbortSignal.timeout(60_000),
  }).spawn();
  let url;
  for await (const text of server.stderr.pipeThrough(new TextDecoderStream())) {
    url = /http:\/\/127\.0\.0\.1:\d+/.exec(text)?.[0];
    if (url) break;
  }
  const { body } = await fetch(url);
  server.kill("SIGTERM");
  await body.pipeTo(new WritableStream()).catch(() => {});
  assert.equal((await server.status).code, 0);
});
