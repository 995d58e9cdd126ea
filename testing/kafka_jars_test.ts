import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { serveOnLoopback } from "../simulator/loopback.ts";
import { scratchFolder } from "./cli.ts";
import { kafkaJars } from "./kafka_jars.ts";

const sha256 = createHash("sha256").update("genuine").digest("hex");
const jars = [{ path: "org/example/1/example-1.jar", sha256 }];

Deno.test("a jar is fetched once, again when damaged, and refused when its checksum differs", async () => {
  const bodies = ["altered", "genuine", "genuine"];
  await using mirror = serveOnLoopback(() => new Response(bodies.shift()));
  using folder = scratchFolder();
  const cache = folder.path;
  const options = { jars, repository: mirror.origin, cache, localMaven: cache };
  await assert.rejects(kafkaJars(options), /does not match its checksum/);
  const [path] = await kafkaJars(options);
  await kafkaJars(options);
  assert.equal(bodies.length, 1);
  await Deno.writeTextFile(path, "damaged");
  await kafkaJars(options);
  assert.equal(await Deno.readTextFile(path), "genuine");
});
