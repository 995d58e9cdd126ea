import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../../testing/cli.ts";
import { eventually } from "../../testing/eventually.ts";
import { connect } from "../postgres/connect.ts";
import { runningServer } from "./cluster.ts";
import { attachEmbedded } from "./server.ts";

async function query(server, text) {
  const sql = connect(server.url, 1);
  try {
    return [...await sql.unsafe(text)];
  } finally {
    await sql.end({ timeout: 0 });
  }
}

Deno.test("the embedded server, in a folder closed to other users", async (t) => {
  using folder = scratchFolder();
  const dataDir = join(folder.path, "my störe");
  const cluster = join(dataDir, "postgres");

  await t.step("is shared, and stopped by the last to leave", async () => {
    const [first, second] = await Promise.all([
      attachEmbedded(dataDir),
      attachEmbedded(dataDir),
    ]);
    await first.release();
    await query(second, "create table kept as select 7 as n");
    await second.release();
    assert.equal(runningServer(cluster), null);
  });

  await t.step("is started again when it is killed", async () => {
    const server = await attachEmbedded(dataDir);
    const pid = parseInt(
      Deno.readTextFileSync(join(cluster, "postmaster.pid")),
    );
    Deno.kill(pid, "SIGKILL");
    await eventually(async () => {
      assert.ok(runningServer(cluster));
      assert.deepEqual(await query(server, "table kept"), [{ n: 7 }]);
    });
    await server.release();
  });

  await t.step(
    "opens from a copy whose lock file names a process that is no server",
    async () => {
      const copy = join(folder.path, "copy");
      cpSync(dataDir, copy, { recursive: true });
      Deno.writeTextFileSync(
        join(copy, "postgres", "postmaster.pid"),
        `${Deno.pid}\n`,
      );
      const server = await attachEmbedded(copy);
      assert.deepEqual(await query(server, "table kept"), [{ n: 7 }]);
      await server.release();
    },
  );
});
